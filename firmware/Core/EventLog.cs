namespace YardController.Firmware.Core;

/// <summary>The latest events, kept as numbers. Turning them into text is left to a cycle with time to spare.</summary>
public sealed class EventLog(CycleClock clock)
{
    public const int Capacity = 64;
    public const int Mask = Capacity - 1;

    /// <summary>Time, <see cref="EventKind"/>, then the values for its text.</summary>
    public const int Width = 7;

    /// <summary>Event n starts at <c>(n &amp; Mask) * Width</c>.</summary>
    public readonly int[] Entries = new int[Capacity * Width];

    /// <summary>How many events there have ever been.</summary>
    public int Count;

    public void Add(int kind, int a = 0, int b = 0, int c = 0, int d = 0, int e = 0)
    {
        int[] entries = Entries;
        int at = (Count++ & Mask) * Width;
        entries[at] = clock.NowMs;
        entries[at + 1] = kind;
        entries[at + 2] = a;
        entries[at + 3] = b;
        entries[at + 4] = c;
        entries[at + 5] = d;
        entries[at + 6] = e;
    }
}
