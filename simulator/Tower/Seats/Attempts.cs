using System.Net;

namespace YardController.Simulator.Tower.Seats;

/// <summary>
/// Limits the guessing of passwords. The tight limits are for one computer, so that whoever guesses there
/// does not lock a signaller out of the tower's own.
/// </summary>
public sealed class Attempts(TimeProvider clock)
{
    public const int MostForNameAndComputer = 5;
    public const int MostForComputer = 20;
    public const int MostForName = 50;

    public static readonly TimeSpan Memory = TimeSpan.FromMinutes(5);

    private readonly List<(long At, string Name, IPAddress Computer)> failed = [];

    /// <summary>Counts an attempt as failed before it is checked, so that many at once are limited too.</summary>
    /// <returns>Null if it may go ahead, or else how long it must wait.</returns>
    public TimeSpan? Begin(string name, IPAddress computer)
    {
        name = name.ToUpperInvariant();
        lock (failed)
        {
            failed.RemoveAll(attempt => clock.GetElapsedTime(attempt.At) >= Memory);
            TimeSpan? wait = new[] { Wait(name, computer, MostForNameAndComputer), Wait(null, computer, MostForComputer), Wait(name, null, MostForName) }.Max();
            if (wait is null)
            {
                failed.Add((clock.GetTimestamp(), name, computer));
            }

            return wait;
        }
    }

    public void Succeed(string name, IPAddress computer)
    {
        lock (failed)
        {
            failed.RemoveAll(attempt => attempt.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && attempt.Computer.Equals(computer));
        }
    }

    private TimeSpan? Wait(string? name, IPAddress? computer, int most)
    {
        var alike = failed.FindAll(attempt => (name is null || attempt.Name == name) && (computer is null || attempt.Computer.Equals(computer)));
        return alike.Count < most ? null : Memory - clock.GetElapsedTime(alike[^most].At);
    }
}
