using System.Text;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Office;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>
/// Writes every line that the board sends to the black box, on the session's thread. A shelf that cannot be written
/// is shown as a problem and tried again, and never holds up the hump.
/// </summary>
public sealed class Recorder(Shelf shelf, TimeProvider clock, Func<long> tapeMs) : IDisposable
{
    public const long Megabyte = 1_000_000;

    private const int MarkEveryMs = 100;

    /// <summary>More than can roll and coast at once, and more than the board plans ahead.</summary>
    private const int NamedPastCuts = 40;
    private const int NamedNextCuts = 6;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, string> notes = [];
    private (IReadOnlyList<AlarmView>? Alarms, Listing? Listing, int Head, long Protected) noted;
    private ReelName? reel;
    private long? firstReel;
    private long markedMs;
    private long failedAt;

    public Shelf Shelf => shelf;

    /// <summary>Why nothing is being written; null while all is well.</summary>
    public string? Problem { get; private set; }

    /// <summary>Grows with each failure to write, after which some lines are missing.</summary>
    public int Gaps { get; private set; }

    /// <summary>All that this run has written.</summary>
    public long Bytes { get; private set; }

    /// <param name="followed">The tower's picture takes it in.</param>
    public void Hear(ConsoleLine line, bool followed) => Put(followed ? ReelLine.Heard : ReelLine.Skipped, line.Raw);

    public void BeginView(string id, IEnumerable<ConsoleLine> layout, IReadOnlyList<string> trackNames) =>
        Note(Notes.View, new ViewNote(id, [.. layout.Select(line => line.Raw)], trackNames));

    /// <summary>Notes whatever has changed of what the tower shows and the stream does not say.</summary>
    public void Follow(TowerSession session)
    {
        HumpView view = session.View;
        Listing listing = session.Clerk.List.Listing;
        long protectedTracks = 0;
        for (int track = 1; track <= view.Tracks.Count; track++)
        {
            protectedTracks |= session.Protected.Contains(track) ? 1L << track : 0;
        }

        if (noted != (session.Alarms.All, listing, view.Head, protectedTracks))
        {
            noted = (session.Alarms.All, listing, view.Head, protectedTracks);
            Note(Notes.Alarms, session.Alarms.All);
            Note(Notes.Protected, Enumerable.Range(1, view.Tracks.Count).Where(session.Protected.Contains));
            Note(Notes.Wagons, listing.OnBoard.Where(cut => cut.Key >= view.Head - NamedPastCuts && cut.Key < view.Head + NamedNextCuts)
                .ToDictionary(cut => cut.Key, cut => cut.Value.Select(entry => entry.Wagon.Id)));
        }
    }

    public void Dispose() => shelf.Dispose();

    /// <summary>Begins a reel, so that a recording of the inputs is all the board's lines from the start of one.</summary>
    /// <returns>Whether it could.</returns>
    internal bool BeginInputs(int clockOffsetMs)
    {
        reel = null;
        notes.Remove(Notes.Inputs);
        Write("");
        Note(Notes.Inputs, new InputsNote(reel?.Number, clockOffsetMs));
        return reel is not null;
    }

    internal void EndInputs(string whyNot) => Note(Notes.Inputs, new InputsNote(null, WhyNot: whyNot));

    private void Note<T>(string name, T value)
    {
        string text = Notes.Text(name, value);
        if (notes.GetValueOrDefault(name) != text)
        {
            notes[name] = text;
            Put(ReelLine.Note, text);
        }
    }

    private void Put(char kind, string text) => Write($"{kind} {text}\n");

    private void Write(string lines)
    {
        if (Problem is not null && clock.GetElapsedTime(failedAt) < RetryAfter)
        {
            return;
        }

        try
        {
            string before = reel is null ? BeginReel() : tapeMs() - markedMs >= MarkEveryMs ? Mark() : "";
            byte[] bytes = Encoding.UTF8.GetBytes(before + lines);
            reel = shelf.Append(bytes) < Shelf.ReelBytes ? reel : null;
            Bytes += bytes.Length;
            Problem = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            (reel, failedAt, Problem) = (null, clock.GetTimestamp(), $"The black box cannot be written. {error.Message}");
            Gaps++;
        }
    }

    /// <returns>Its first lines.</returns>
    private string BeginReel()
    {
        reel = shelf.Begin(clock.GetUtcNow().ToUnixTimeMilliseconds());
        notes[Notes.Run] = Notes.Text(Notes.Run, firstReel ??= reel.Number);
        return $"{ReelLine.Heading}\n{Mark()}{string.Concat(notes.Values.Select(note => $"{ReelLine.Note} {note}\n"))}";
    }

    private string Mark() => $"{ReelLine.Mark} {clock.GetUtcNow().ToUnixTimeMilliseconds()} {markedMs = tapeMs()}\n";
}
