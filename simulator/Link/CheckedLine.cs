using YardController.Firmware.Host.Terminal;

namespace YardController.Simulator.Link;

/// <summary>Gives a line the checksum that the firmware's <see cref="LineCheck"/> verifies.</summary>
public static class CheckedLine
{
    /// <summary>
    /// The commands that describe the list or name a cut, a track or a speed, where one wrong digit gives another valid line. Others
    /// are left as they are, since release 0.1.0 would take the checksum for a part of a yard's name.
    /// </summary>
    private static readonly HashSet<string> Commands = new(StringComparer.OrdinalIgnoreCase)
    {
        "train", "cut", "reroute", "insert", "replace", "remove", "waive", "resume", "abandon", "free", "care", "close", "open", "redirect", "override", "automatic",
    };

    /// <returns>The line as it goes to a board.</returns>
    public static string For(string line)
    {
        // The board edits a line with control codes in it, or refuses it, and a typist may have written a checksum already.
        string plain = line.Replace('\t', ' ');
        if (plain.Any(letter => letter is < ' ' or > '~') || plain.Length > LineReader.MaxLength || plain.StartsWith(LineCheck.Mark) || plain.Contains($";{LineCheck.Mark}", StringComparison.Ordinal))
        {
            return line;
        }

        string command = string.Join(' ', plain.Split(';')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries));
        bool fits = 1 + command.Length + LineCheck.EndingLength <= LineReader.MaxLength;

        // A yard's own checksum leaves out its labels.
        bool guarded = Commands.Contains(command.Split(' ', '/', '=')[0]) || command.StartsWith("yard label ", StringComparison.OrdinalIgnoreCase);
        return fits && guarded ? $"{LineCheck.Mark}{command};{LineCheck.Mark}{Checksum(command):x4}" : line;
    }

    private static int Checksum(string command) => command.Aggregate(0, (remainder, letter) => ((remainder << 8) + letter) % LineCheck.Modulus);
}
