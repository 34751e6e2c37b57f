namespace YardController.Simulator.Tower.BlackBox;

/// <summary>The lines of one run of the tower around a moment, read from as few reels as hold them.</summary>
internal sealed class Tape
{
    private readonly Shelf shelf;
    private readonly IReadOnlyList<ReelName> reels;
    private readonly long? run;
    private readonly List<ReelLine> lines;
    private int first;
    private int last;

    private Tape(Shelf shelf, IReadOnlyList<ReelName> reels, int index, List<ReelLine> lines)
    {
        (this.shelf, this.reels, this.lines, first, last) = (shelf, reels, lines, index, index);
        run = RunOf(lines);
    }

    public IReadOnlyList<ReelLine> Lines => lines;

    /// <summary>The first line is the first that the tower heard in this run.</summary>
    public bool FromStart => reels[first].Number == run;

    /// <summary>No reel follows, so the tower may be writing this one.</summary>
    public bool IsLatest => last == reels.Count - 1;

    /// <returns>Null if the black box has nothing so old.</returns>
    public static Tape? At(Shelf shelf, DateTimeOffset time)
    {
        IReadOnlyList<ReelName> reels = shelf.Reels;
        for (int index = reels.Count - 1; index >= 0; index--)
        {
            if (reels[index].BeganMs <= time.ToUnixTimeMilliseconds() && ReelLine.ReadAll(shelf.Read(reels[index])) is [_, ..] lines)
            {
                return new Tape(shelf, reels, index, lines);
            }
        }

        return null;
    }

    /// <summary>Reads on in both directions, as far as the run goes.</summary>
    public void Cover(long fromMs, long toMs)
    {
        for (; lines[0].TapeMs > fromMs && Neighbour(first - 1) is { } earlier; first--)
        {
            lines.InsertRange(0, earlier);
        }

        for (; lines[^1].TapeMs <= toMs && Neighbour(last + 1) is { } later; last++)
        {
            lines.AddRange(later);
        }
    }

    /// <summary>A simulator may run at any speed or be paused, so the time of day counts only up to the next mark.</summary>
    /// <param name="endMs">Where the tape has got to, if the tower is still writing it.</param>
    public long TapeMsAt(DateTimeOffset time, long? endMs)
    {
        long wallMs = time.ToUnixTimeMilliseconds();
        Cover(long.MaxValue, lines[^1].WallMs <= wallMs ? lines[^1].TapeMs : long.MinValue);
        int before = Math.Max(0, lines.FindLastIndex(line => line.WallMs <= wallMs));
        return Math.Min(lines[before].TapeMs + wallMs - lines[before].WallMs, before + 1 < lines.Count ? lines[before + 1].TapeMs : endMs ?? long.MaxValue);
    }

    /// <returns>The time of day of the last mark up to a time, or null if the tape begins later.</returns>
    public DateTimeOffset? TimeAt(long tapeMs) =>
        lines.FindLastIndex(line => line.TapeMs <= tapeMs) is >= 0 and var index ? DateTimeOffset.FromUnixTimeMilliseconds(lines[index].WallMs).ToLocalTime() : null;

    private static long? RunOf(List<ReelLine> lines) => lines.Select(line => Notes.Read<long?>(line, Notes.Run)).FirstOrDefault(number => number is not null);

    private List<ReelLine>? Neighbour(int index) =>
        index >= 0 && index < reels.Count && reels[index].Number >= run && ReelLine.ReadAll(shelf.Read(reels[index])) is [_, ..] found && RunOf(found) == run ? found : null;
}
