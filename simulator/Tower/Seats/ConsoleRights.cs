namespace YardController.Simulator.Tower.Seats;

/// <summary>What may be typed without having control. A command that is not named here needs it, as does any that the firmware gains.</summary>
public static class ConsoleRights
{
    private static readonly string[] Stops = ["stop", "emergency"];

    /// <summary>They change nothing that the hump does.</summary>
    public static IReadOnlyList<string> Readings { get; } =
    [
        "help", "explain", "version", "status", "tracks", "alarms", "log", "inputs", "cuts", "wagons", "health", "learned", "settings", "storage", "layout", "overrides",
    ];

    /// <summary>The firmware itself takes these only while the hump is idle, and those that move or change anything only with the maintenance key.</summary>
    public static IReadOnlyList<string> Maintenance { get; } = ["selftest", "save", "backup", "set", "forget", "lamps", "throw", "brake"];

    public static bool IsStop(string line) => Stops.Contains(CommandOf(line));

    public static bool IsTechnicians(string line) => Readings.Concat(Maintenance).Contains(CommandOf(line));

    /// <summary>The first word, as the firmware divides a line. A backspace or a second line could turn it into another.</summary>
    private static string? CommandOf(string line) => line.Any(letter => letter is < ' ' or > '~')
        ? null
        : line.Split(';')[0].Split([' ', '/', '='], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault()?.ToLowerInvariant();
}
