namespace YardController.Simulator.Tower.BlackBox;

/// <summary>The minute of a tape in which something happened. Most of it lies before the moment, where the causes are.</summary>
internal sealed class Minute
{
    public const int BeforeMs = 45_000;
    public const int AfterMs = 15_000;

    /// <summary>A cut may take longer than a minute from the crest to its track, and is shown from a little before it left the train.</summary>
    private const int LongestRollMs = 150_000;
    private const int LeadMs = 5000;

    /// <summary>A cut that coasts is reported when it enters its track, and has come to rest within this time.</summary>
    private const int RunUpMs = 300_000;
    private const int FrameEveryMs = 200;

    /// <summary>The board sends its recording this late at most, and the tower notices a gap in it this soon.</summary>
    private const int InputsLagMs = 2000;

    /// <param name="endMs">The tape's time now.</param>
    /// <param name="wagonId">A wagon whose roll ended at that time.</param>
    /// <exception cref="RefusedException">The black box has nothing of it.</exception>
    public Minute(Shelf shelf, DateTimeOffset time, long endMs, string? wagonId)
    {
        (Tape, long) Find(Tape tape) => (tape, tape.TapeMsAt(time, tape.IsLatest ? endMs : null));
        Time = time;

        // A tower that was started just after the moment has the end of its minute.
        (Tape, MomentMs) = Find(Tape.At(shelf, time) ?? Tape.At(shelf, time.AddMilliseconds(AfterMs)) ?? throw TooOld(shelf));
        if (Tape.Lines[^1].TapeMs < MomentMs - BeforeMs && Tape.At(shelf, time.AddMilliseconds(AfterMs)) is { } next)
        {
            (Tape, MomentMs) = Find(next);
        }

        FromMs = MomentMs - (wagonId is null ? BeforeMs : LongestRollMs);
        Tape.Cover(FromMs - RunUpMs, MomentMs + BeforeMs);
        FromMs = wagonId is null ? FromMs : Math.Min(LeftMs(wagonId) - LeadMs, MomentMs - BeforeMs);
        (Inputs, WhyNoInputs) = Lines.Any() ? FindInputs() : throw Unheard();
    }

    public DateTimeOffset Time { get; }

    public Tape Tape { get; }

    public long MomentMs { get; }

    public long FromMs { get; }

    public long ToMs => MomentMs + AfterMs;

    public IEnumerable<ReelLine> Lines => Tape.Lines.Where(line => line.TapeMs >= FromMs && line.TapeMs <= ToMs);

    /// <summary>The board's recording that holds the most of this minute, if any holds some.</summary>
    public InputSpan? Inputs { get; }

    /// <summary>Why the rest of the minute has none, as a sentence.</summary>
    public string? WhyNoInputs { get; }

    public static RefusedException Unheard() => new("The black box has nothing of that minute: the tower was not running, or did not hear the board.");

    /// <summary>The scene some times a second and at each alarm, whenever the tower had one. It is one object, which changes from each to the next.</summary>
    public IEnumerable<(ReelLine Mark, PastScene Scene)> Scenes()
    {
        var scene = new PastScene(Tape.FromStart);
        long dueMs = FromMs;
        foreach (ReelLine line in Tape.Lines.TakeWhile(line => line.TapeMs <= ToMs))
        {
            scene.Take(line);
            bool alarm = line is { Kind: ReelLine.Heard, Text: ['!', ..] } && line.TapeMs >= FromMs;
            if ((alarm || (line.Kind == ReelLine.Mark && line.TapeMs >= dueMs)) && scene.Known)
            {
                dueMs = line.TapeMs + FrameEveryMs;
                yield return (line, scene);
            }
        }
    }

    private static RefusedException TooOld(Shelf shelf) => new(shelf.Reels is [var oldest, ..]
        ? $"The black box goes back only to {DateTimeOffset.FromUnixTimeMilliseconds(oldest.BeganMs).ToLocalTime():yyyy-MM-dd HH:mm:ss}."
        : "The black box is empty.");

    /// <returns>When a wagon was first seen off its train, or else the moment.</returns>
    private long LeftMs(string wagonId) =>
        Scenes().Where(each => each.Scene.Cuts.Any(cut => cut.Serial < each.Scene.View.Head && each.Scene.WagonIds(cut).Contains(wagonId)))
            .Select(each => each.Mark.TapeMs).FirstOrDefault(MomentMs);

    private (InputSpan?, string?) FindInputs()
    {
        List<(InputsNote Note, long FromMs)> changes = [];
        foreach (ReelLine line in Tape.Lines)
        {
            if (Notes.Read<InputsNote>(line, Notes.Inputs) is { } note && note != changes.LastOrDefault().Note)
            {
                changes.Add((note, line.TapeMs));
            }
        }

        var spans = changes.Select((change, index) => (change.Note, BeganMs: change.FromMs, FromMs: Math.Max(change.FromMs, FromMs), ToMs: Math.Min(
            index + 1 == changes.Count ? Tape.Lines[^1].TapeMs : changes[index + 1].FromMs - (change.Note.FirstReel is null ? 0 : InputsLagMs), ToMs + InputsLagMs)))
            .Where(span => span.ToMs > span.FromMs).OrderByDescending(span => span.ToMs - span.FromMs).ToList();
        return (
            spans.Where(span => span.Note.FirstReel is not null && span.ToMs - span.BeganMs > InputsLagMs)
                .Select(span => new InputSpan(span.Note.FirstReel!.Value, span.FromMs, span.ToMs, span.Note.ClockOffsetMs)).FirstOrDefault(),
            spans.Where(span => span.ToMs - span.FromMs > InputsLagMs).Select(span => span.Note.WhyNot).OfType<string>().FirstOrDefault());
    }
}

/// <summary>The part of a minute that a recording of the board's inputs holds, in the tape's time.</summary>
internal sealed record InputSpan(long FirstReel, long FromMs, long ToMs, int ClockOffsetMs);
