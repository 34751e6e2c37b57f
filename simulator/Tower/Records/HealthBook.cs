namespace YardController.Simulator.Tower.Records;

/// <summary>Each retarder's strength and each set of points' throw time, as they have changed.</summary>
public sealed class HealthBook(Database database, TimeProvider clock)
{
    public const string Retarder = "retarder";
    public const string Points = "points";

    /// <summary>Smaller changes are noise, and would fill the record.</summary>
    private const double LeastChange = 0.02;

    public void Add(IEnumerable<Reading> readings) => database.Write(() =>
    {
        DateTimeOffset now = clock.GetLocalNow();
        var known = At(now).ToDictionary(reading => (reading.Device, reading.Number), reading => reading.Value);
        foreach (var (device, number, value) in readings)
        {
            if (!known.TryGetValue((device, number), out double before) || Math.Abs(value - before) > LeastChange * before)
            {
                database.Run($"INSERT OR REPLACE INTO health (device, number, at, value) VALUES ({device}, {number}, {now}, {value})");
            }
        }
    });

    /// <summary>Each device's last reading up to a time, or else its first.</summary>
    public IReadOnlyList<Reading> At(DateTimeOffset time) => database.Rows(
        $"SELECT device, number, value, min(iif(at <= {time}, -at, at)) FROM health GROUP BY device, number",
        row => new Reading(row.Text("device")!, row.Whole("number")!.Value, row.Real("value")!.Value));

    /// <param name="Value">A retarder's force over its nominal force, or a throw's time in ms.</param>
    public sealed record Reading(string Device, int Number, double Value);
}
