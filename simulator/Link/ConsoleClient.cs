using System.Diagnostics;
using YardController.Firmware.Host.Terminal;

namespace YardController.Simulator.Link;

/// <summary>Talks to a console one line at a time, which can never overrun the board's input. Not thread-safe.</summary>
public sealed class ConsoleClient(ILink link)
{
    /// <summary>Checking and storing a large yard keeps a slow board silent for seconds.</summary>
    private static readonly TimeSpan ReplyPatience = TimeSpan.FromSeconds(20);

    /// <summary>Enough for the board to refuse what is left of a line.</summary>
    private static readonly TimeSpan RemnantPatience = TimeSpan.FromSeconds(2);

    /// <summary>Every line from the board, asked for or not, in order.</summary>
    public event Action<ConsoleLine>? Received;

    public ILink Link => link;

    /// <summary>Sends a line, with a checksum if it is of the list, and waits for its reply.</summary>
    /// <exception cref="LinkException">No final line came.</exception>
    public Reply Ask(string line, TimeSpan? patience = null)
    {
        var limit = patience ?? ReplyPatience;
        link.Send(CheckedLine.For(line));
        List<ConsoleLine> data = [];

        // A device that talks on and on, and never answers, must not hold us for ever either.
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < limit + ReplyPatience && Listen(limit) is { } answer)
        {
            if (answer.IsFinal)
            {
                if (answer.Code == ErrorCode.Damaged)
                {
                    SkipRemnant();
                }

                return new Reply(data, answer);
            }

            if (!answer.IsUnasked)
            {
                data.Add(answer);
            }
        }

        throw new LinkException($"{link.Name} did not answer '{line}'. Check the cable, the port, and that the board runs.");
    }

    /// <exception cref="LinkException">The line was refused.</exception>
    public IReadOnlyList<ConsoleLine> Require(string line)
    {
        var reply = Ask(line);
        return reply.IsOk ? reply.Data : throw new LinkException($"{link.Name} refused '{line}' with {reply.Final}");
    }

    /// <summary>Asks for a reply that holds a whole number under a key, and gives the line that has it.</summary>
    /// <exception cref="LinkException">The line was refused, or the reply came garbled.</exception>
    public ConsoleLine RequireLine(string line, string key) =>
        Require(line).FirstOrDefault(data => int.TryParse(data.Fields.GetValueOrDefault(key), out _))
        ?? throw new LinkException($"{link.Name} answered '{line}' without {key}. Check the cable, and try again.");

    /// <exception cref="LinkException">A line was refused, and the later ones were not sent.</exception>
    public void Require(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Require(line);
        }
    }

    /// <summary>Waits for one line, and passes it to <see cref="Received"/>.</summary>
    public ConsoleLine? Listen(TimeSpan patience)
    {
        if (link.Receive(patience) is not { } text)
        {
            return null;
        }

        var line = ConsoleLine.Parse(text);
        Received?.Invoke(line);
        return line;
    }

    /// <summary>
    /// A byte that noise has made a line end leaves a second line, whose answer must not be taken for that of our next.
    /// A reply that cannot be mistaken marks the place after it.
    /// </summary>
    private void SkipRemnant()
    {
        link.Send("version");
        bool marked = false;
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < ReplyPatience && link.Receive(RemnantPatience) is { } text;)
        {
            var line = ConsoleLine.Parse(text);
            if (line.IsUnasked)
            {
                Received?.Invoke(line);
            }
            else if (marked && line.IsFinal)
            {
                return;
            }

            marked |= line is { Kind: LineKind.Data, Name: "YardController" };
        }
    }
}
