using YardController.Simulator.Link;

namespace YardController.Simulator.Rig;

/// <summary>The tower's own book of the closures and redirections that it has entered, for a board that has restarted.</summary>
internal sealed class ClosureBook
{
    private readonly Dictionary<(string Command, string Track), string> entries = [];

    public ClosureBook(HostTerminal terminal) => terminal.Received += answer =>
    {
        if (answer.Kind == LineKind.Ok && terminal.Asking is { } line)
        {
            Note(line);
        }
        else if (answer is { Kind: LineKind.Event, Name: "closing" })
        {
            Note($"close {answer.Fields["track"]}");
        }
    };

    /// <summary>The lines that enter them all again, and say that there are no others.</summary>
    public IReadOnlyList<string> Lines => [.. entries.OrderBy(entry => entry.Key).Select(entry => entry.Value), ConsoleLines.ClosuresComplete];

    private void Note(string line)
    {
        switch (line.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            case [("close" or "redirect") and var command, var track, ..]:
                entries[(command, track)] = line;
                break;
            case ["open", var track, ..]:
                entries.Remove(("close", track));
                entries.Remove(("redirect", track));
                break;
        }
    }
}
