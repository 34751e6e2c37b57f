using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>The tower's picture as it was, put together again from a tape's lines in their order.</summary>
/// <param name="fromStart">Otherwise the first lines are from the middle of a stream.</param>
internal sealed class PastScene(bool fromStart) : IScene
{
    /// <summary>A busy board sends one sample in several lines, each of which may be nearly stale.</summary>
    private const int LongestSampleMs = 2 * TowerSession.StaleMs;

    /// <summary>The stream repeats all that the diagram shows within this time.</summary>
    private const int JoinMs = 30_000;

    /// <summary>Besides those in the diagram, so many cuts are shown behind the head of the train, and so many that have left it.</summary>
    private const int NextCuts = 3;
    private const int PastCuts = 12;

    private HumpView? view;
    private IReadOnlyList<int> protectedTracks = [];
    private Dictionary<int, IReadOnlyList<string>> wagons = [];
    private long? wholeFromMs;
    private long heardMs;
    private long nowMs;

    public HumpView View => view ?? throw new InvalidOperationException("The tape has not named its yard.");

    public string ViewId { get; private set; } = "";

    /// <summary>The board's reply to <c>layout</c>, which tells one yard from another.</summary>
    public string Layout { get; private set; } = "";

    public long AgeMs => nowMs - heardMs;

    /// <summary>The tower had a picture at this time, and the tape so far is enough to draw it.</summary>
    public bool Known => view is { Whole: true } && nowMs >= wholeFromMs && AgeMs < LongestSampleMs;

    public IReadOnlyList<AlarmView> Latched { get; private set; } = [];

    public IEnumerable<CutView> Cuts => View.Cuts.Where(cut => View.IsFollowed(cut) || (cut.Serial >= View.Head - PastCuts && cut.Serial <= View.Head + NextCuts));

    public bool IsProtected(int track) => protectedTracks.Contains(track);

    public IEnumerable<string> WagonIds(CutView cut) => wagons.GetValueOrDefault(cut.Serial) is { } ids && ids.Count == cut.Wagons ? ids : [];

    public void Take(ReelLine line)
    {
        nowMs = line.TapeMs;
        if (line.Kind == ReelLine.Heard && view is not null)
        {
            Hear(ConsoleLine.Parse(line.Text), view);
        }
        else if (line.Kind == ReelLine.Note)
        {
            Latched = Notes.Read<IReadOnlyList<AlarmView>>(line, Notes.Alarms) ?? Latched;
            protectedTracks = Notes.Read<IReadOnlyList<int>>(line, Notes.Protected) ?? protectedTracks;
            wagons = Notes.Read<Dictionary<int, IReadOnlyList<string>>>(line, Notes.Wagons) ?? wagons;
            if (Notes.Read<ViewNote>(line, Notes.View) is { Layout: not null, TrackNames: not null } note && note.Id != ViewId)
            {
                Begin(note);
            }
        }
    }

    private void Begin(ViewNote note)
    {
        wholeFromMs = nowMs + (wholeFromMs is null && !fromStart ? JoinMs : 0);
        (ViewId, Layout) = (note.Id, string.Join('\n', note.Layout));
        try
        {
            view = new HumpView(BoardLayout.Named(BoardLayout.Parse([.. note.Layout.Select(ConsoleLine.Parse)], "The black box"), note.TrackNames));
        }
        catch (LinkException)
        {
            view = null;
        }
    }

    private void Hear(ConsoleLine line, HumpView hearer)
    {
        // The tower asked for the list of alarms only a moment later, and the replay is opened at this one.
        if (line.Kind == LineKind.Alarm && int.TryParse(line.Fields.GetValueOrDefault("subject"), out int subject) && !Latched.Any(alarm => (alarm.Code, alarm.Subject) == (line.Code, subject)))
        {
            Latched = [.. Latched, new AlarmView(line.Code, subject, line.Message, "", Lasting: false, Group: 0, Cause: true, Danger: line.Fields.GetValueOrDefault("danger") == "1")];
        }

        long samples = hearer.Samples;
        try
        {
            hearer.Hear(line);
            heardMs = hearer.Samples != samples ? nowMs : heardMs;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            // If the line came so, the tower began a new view next. If the file is damaged, the stream mends the picture.
        }
    }
}
