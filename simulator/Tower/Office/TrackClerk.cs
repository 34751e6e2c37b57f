using System.Collections.Concurrent;
using System.Globalization;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Office;

/// <summary>Keeps the record's free lengths and closures as the board has them, and guards the closures that have an owner.</summary>
public sealed class TrackClerk(TowerSession session, YardRecord record)
{
    public const string ProtectReason = "nothing may roll at this wagon";

    /// <summary>A coasting cut changes its track's free length with every forecast, and each write goes to the disk.</summary>
    private const double LeastChangeM = 1;

    /// <summary>What the stream last said of each track that an order has changed since.</summary>
    private readonly ConcurrentDictionary<int, TrackView?> outdated = [];
    private (long Changes, IReadOnlyList<TrackEntry> Tracks, IReadOnlyList<ClosureEntry> Closures, bool Restarted) saved = (-1, [], [], false);

    private HumpView View => session.View;

    /// <summary>The room that a track has once all that has left the train stands. The board's own figure also counts cuts that it has only planned.</summary>
    public double FreeM(int track) => IsOutdated(track) || View.Tracks[track - 1] is not { } heard
        ? record.Board.Tracks().FirstOrDefault(entry => entry.Track == track)?.FreeM ?? 0
        : View.IsExpected(track) ? heard.FreeM : heard.StandingFreeM;

    /// <summary>Whether the board has a track closed, as far as the tower knows.</summary>
    public bool IsInForce(ClosureEntry closure) => IsOutdated(closure.Track) || View.Tracks.ElementAtOrDefault(closure.Track - 1)?.Closed == true;

    /// <summary>Lets no console line undo a closure that has an owner.</summary>
    /// <exception cref="RefusedException">It would.</exception>
    public void RequireAllowed(string[] words)
    {
        if (words is not (["open", _, ..] or ["release", ..]))
        {
            return;
        }

        foreach (ClosureEntry closure in record.Closures.Open().Where(closure => closure.Owner is not null))
        {
            string closed = $"Track {View.Yard.Tracks[closure.Track - 1].Label} is closed for {closure.Owner}";

            // A word that is no plain number or name may be any track to the board.
            if (words[0] == "open" && (TrackIn(words) ?? closure.Track) == closure.Track)
            {
                throw new RefusedException($"{closed} ({closure.Reason}). Lift that closure in the yard office.");
            }

            if (words[0] == "release" && !IsInForce(closure))
            {
                throw new RefusedException($"{closed}, but the board has it open. Close it again, or lift that closure in the yard office.");
            }
        }
    }

    /// <summary>Takes down at once what a console line has changed, since the stream shows it only later.</summary>
    public void Note(string[] words, string? who)
    {
        if (words is not ["close" or "open" or "free" or "redirect", ..] || TrackIn(words) is not { } track)
        {
            return;
        }

        ClosureEntry[] closures = [.. record.Closures.Open().Where(closure => closure.Track == track)];
        double.TryParse(words.ElementAtOrDefault(2), CultureInfo.InvariantCulture, out double value);
        Change(track, entry => words[0] switch
        {
            "free" => entry with { FreeM = value, Measured = true },
            "redirect" => entry with { CutsTo = TrackIn(words, 2) ?? entry.CutsTo },
            "open" => entry with { CutsTo = track },
            _ => entry,
        });
        if (words[0] == "close" && closures.Length == 0)
        {
            record.Closures.Add(track, null, null, who);
        }

        Array.ForEach(words[0] == "open" ? closures : [], closure => record.Closures.Lift(closure.Key, who));
    }

    /// <summary>The board has just been told something of a track.</summary>
    public void Change(int track, Func<TrackEntry, TrackEntry> change)
    {
        outdated[track] = View.Tracks[track - 1];
        record.Board.Save(change(record.Board.Tracks().First(entry => entry.Track == track)));
    }

    public void Attend()
    {
        if (saved.Changes != record.Database.Changes)
        {
            saved = (record.Database.Changes, record.Board.Tracks(), record.Closures.Open(), record.Board.Read()!.RestartedAt is not null);
        }

        foreach (TrackEntry entry in saved.Tracks.Where(entry => !IsOutdated(entry.Track)))
        {
            TrackView heard = View.Tracks[entry.Track - 1]!;
            FollowClosures(entry.Track, heard.Closed);

            // A board that has restarted knows no free length, and the record must keep those that it will offer back.
            bool measured = entry.Measured || heard.StandingFreeM > 0;
            double freeM = FreeM(entry.Track);
            if (!saved.Restarted && measured && (Math.Abs(freeM - entry.FreeM) >= LeastChangeM || heard.CutsTo != entry.CutsTo || !entry.Measured))
            {
                record.Board.Save(new TrackEntry(entry.Track, freeM, heard.CutsTo, measured));
            }
        }
    }

    private int? TrackIn(string[] words, int word = 1) =>
        int.TryParse(words.ElementAtOrDefault(word), CultureInfo.InvariantCulture, out int track) && track >= 1 && track <= View.Tracks.Count
            ? track
            : View.Yard.Tracks.FirstOrDefault(each => each.Name is not null && TrackNames.Fold(each.Name) == TrackNames.Fold(words.ElementAtOrDefault(word)?.TrimStart('@') ?? ""))?.Number;

    private bool IsOutdated(int track) => outdated.TryGetValue(track, out TrackView? before) && ReferenceEquals(before, View.Tracks.ElementAtOrDefault(track - 1));

    private void FollowClosures(int track, bool closed)
    {
        bool isProtected = closed && session.Protected.Contains(track);
        ClosureEntry[] closures = [.. saved.Closures.Where(closure => closure.Track == track)];
        if (closed && closures.Length == 0)
        {
            // The board closes a protect wagon's track as it is set aside, which the record may not show yet.
            WagonEntry? cause = record.Wagons.In(WagonState.Aside).Concat(record.Wagons.In(WagonState.Waiting).Where(entry => entry.Serial <= View.Head))
                .LastOrDefault(entry => entry.Wagon.Protect && entry.ListedTrack == track);
            record.Closures.Add(track, cause?.Wagon.Id, cause is null ? null : ProtectReason, null);
        }

        foreach (ClosureEntry closure in closures)
        {
            if (!closed && closure.Owner is null && !saved.Restarted)
            {
                record.Closures.Lift(closure.Key, null);
            }
            else if (isProtected != closure.ProtectedAt is not null)
            {
                record.Closures.SetProtected(closure.Key, isProtected);
            }
        }
    }
}
