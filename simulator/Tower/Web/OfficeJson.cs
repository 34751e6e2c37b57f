using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Web;

/// <summary>What the routes of the yard's record answer with. It reads the record, and needs no lock of the session.</summary>
internal sealed class OfficeJson(TowerSession session)
{
    private YardRecord Record => session.Record;

    public static LoadedBody Of(LoadedTrain loaded) =>
        new(loaded.Key, loaded.Train.Cuts.Count, loaded.Train.Cuts.Sum(cut => cut.Wagons.Count), loaded.Train.Warnings, loaded.Train.IgnoredColumns);

    public OfficeBody Office() => new(
        session.View.Yard.Name,
        $"{session.ViewId}-{Record.Database.Changes}",
        Record.Path,
        Record.KeepDays,
        session.Feeder.Problem,
        Offer(),
        Record.Log.Unread(),
        Record.Wagons.OfConcern().Count,
        BlackBox());

    public List<WagonBody> Wagons(IEnumerable<WagonEntry> entries)
    {
        Dictionary<long, string?> names = [];
        string? NameOf(long train) => names.TryGetValue(train, out string? name) ? name : names[train] = Record.Trains.Find(train)?.Name;
        return [.. entries.Select(entry => new WagonBody(
            entry.Key,
            entry.Wagon.Id,
            entry.State,
            entry.Track,
            entry.Wagon.Axles,
            entry.Wagon.LengthM,
            entry.Wagon.MassT,
            DepartureList.HandlingOf(entry.Wagon),
            entry.Block,
            entry.Train,
            NameOf(entry.Train),
            entry.Cut,
            entry.ListedTrack,
            entry.BoundFor,
            entry.Concern,
            entry.Pull,
            entry.ChangedAt,
            entry.Roll is not null))];
    }

    public HistoryBody History(WagonEntry wagon) => new([.. Record.Wagons.Stays(wagon.Wagon.Id).Select(stay => new StayBody(
        Wagons([stay])[0],
        Record.Trains.Find(stay.Train),
        stay.Roll is { } roll ? Record.Rolls.Find(roll) : null,
        Record.Log.OfWagon(stay.Key),
        stay.Pull is { } pull ? Record.Pulls.Find(pull) : null))]);

    public TracksBody Tracks()
    {
        ILookup<int?, WagonEntry> standing = Record.Wagons.In(WagonState.Standing).ToLookup(entry => entry.Track);
        ILookup<int, ClosureBody> closures = Record.Closures.Open().ToLookup(closure => closure.Track, closure => new ClosureBody(
            closure.Key, closure.Owner, closure.Reason, closure.ClosedAt, closure.ClosedBy, session.Clerk.Tracks.IsInForce(closure), session.Live ? closure.ProtectedAt : null));
        return new([.. session.View.Yard.Tracks.Zip(Record.Board.Tracks(), (track, saved) => new TrackBody(
            track.Number,
            track.Name,
            track.LengthM,
            Math.Round(saved.FreeM, 1),
            standing[track.Number].Count(),
            Math.Round(standing[track.Number].Sum(entry => entry.Wagon.LengthM), 2),
            Math.Round(standing[track.Number].Sum(entry => entry.Wagon.MassT), 2),
            [.. closures[track.Number]]))]);
    }

    public TrainsBody Trains() => new([.. Record.Trains.Queue().Select(train => Summary(train, Record.Wagons.OfTrain(train.Key)))]);

    public TrainBody Train(TrainEntry train)
    {
        IReadOnlyList<WagonEntry> wagons = Record.Wagons.OfTrain(train.Key);
        return new(Summary(train, wagons), Wagons(wagons));
    }

    public PullBody Pull(PullEntry? pull) => new(pull, pull is null ? [] : Wagons(Record.Wagons.OfPull(pull.Key)));

    private static TrainSummary Summary(TrainEntry train, IReadOnlyList<WagonEntry> wagons)
    {
        int Count(WagonState state) => wagons.Count(entry => entry.State == state);
        return new(train.Key, train.Name, train.LoadedAt, train.LoadedBy, wagons.Count, Count(WagonState.Held), Count(WagonState.Queued), Count(WagonState.Waiting));
    }

    private BlackBoxBody BlackBox()
    {
        Shelf shelf = session.Recorder.Shelf;
        DateTimeOffset? since = shelf.Reels is [var oldest, ..] ? DateTimeOffset.FromUnixTimeMilliseconds(oldest.BeganMs).ToLocalTime() : null;
        return new(shelf.Folder, shelf.MostBytes / Recorder.Megabyte, since, session.Recorder.Problem, session.Inputs.WhyNot);
    }

    private OfferBody? Offer()
    {
        if (Record.Board.Read() is not { RestartedAt: { } heardAt } board)
        {
            return null;
        }

        List<List<WagonEntry>> cuts = session.Clerk.Restarts.OfferedCuts();
        return new(
            heardAt,
            board.WindMPerS,
            board.Celsius,
            Record.Closures.Open(),
            Record.Board.Tracks(),
            Wagons(cuts.Select(cut => cut[0])));
    }

    /// <param name="Revision">It changes whenever anything in the record does.</param>
    /// <param name="Path">Null for a record that ends with the program.</param>
    /// <param name="Notices">Those that nobody has read.</param>
    public sealed record OfficeBody(
        string Yard, string Revision, string? Path, int KeepDays, string? Problem, OfferBody? Offer, IReadOnlyList<LogEntry> Notices, int WagonsOfConcern, BlackBoxBody BlackBox);

    /// <param name="Folder">Null for one that ends with the program.</param>
    /// <param name="Since">How far it goes back.</param>
    /// <param name="Problem">Why it is not being written.</param>
    /// <param name="WhyNoInputs">Why the board is not recording its inputs; null while it is.</param>
    public sealed record BlackBoxBody(string? Folder, long MostMb, DateTimeOffset? Since, string? Problem, string? WhyNoInputs);

    /// <param name="Cuts">The first wagon of each.</param>
    public sealed record OfferBody(
        DateTimeOffset LastHeardAt, double WindMPerS, int Celsius, IReadOnlyList<ClosureEntry> Closures, IReadOnlyList<TrackEntry> Tracks, IReadOnlyList<WagonBody> Cuts);

    /// <param name="Key">Of this stay in the yard. An id can come more than once.</param>
    /// <param name="Track">Null when it is in none.</param>
    public sealed record WagonBody(
        long Key,
        string Id,
        WagonState State,
        int? Track,
        int Axles,
        double LengthM,
        double MassT,
        string Handling,
        string? Block,
        long Train,
        string? TrainName,
        int Cut,
        int ListedTrack,
        int? BoundFor,
        string? Concern,
        long? Pull,
        DateTimeOffset ChangedAt,
        bool Rolled);

    /// <param name="More">A search has found more than it gives.</param>
    public sealed record WagonsBody(IReadOnlyList<WagonBody> Wagons, bool More = false);

    public sealed record StayBody(WagonBody Wagon, TrainEntry? Train, RollEntry? Roll, IReadOnlyList<LogEntry> Orders, PullEntry? Pull);

    public sealed record HistoryBody(IReadOnlyList<StayBody> Stays);

    /// <param name="InForce">The board has the track closed.</param>
    /// <param name="ProtectedAt">Since when people may enter. Null while they may not, or the board is not heard.</param>
    public sealed record ClosureBody(long Key, string? Owner, string? Reason, DateTimeOffset ClosedAt, string? ClosedBy, bool InForce, DateTimeOffset? ProtectedAt);

    public sealed record TrackBody(int Track, string? TrackName, double LengthM, double FreeM, int Wagons, double WagonsLengthM, double MassT, IReadOnlyList<ClosureBody> Closures);

    public sealed record TracksBody(IReadOnlyList<TrackBody> Tracks);

    /// <param name="Held">This and the next two count wagons.</param>
    public sealed record TrainSummary(long Key, string Name, DateTimeOffset LoadedAt, string? LoadedBy, int Wagons, int Held, int Queued, int Waiting);

    public sealed record TrainsBody(IReadOnlyList<TrainSummary> Trains);

    public sealed record TrainBody(TrainSummary Train, IReadOnlyList<WagonBody> Wagons);

    public sealed record LoadedBody(long Train, int Cuts, int Wagons, IReadOnlyList<string> Warnings, IReadOnlyList<string> IgnoredColumns);

    /// <param name="Pull">Null if the record had no wagon in the track.</param>
    public sealed record PullBody(PullEntry? Pull, IReadOnlyList<WagonBody> Wagons);

    public sealed record PullsBody(IReadOnlyList<PullEntry> Pulls);

    public sealed record BlocksBody(IReadOnlyList<BlockEntry> Blocks);

    public sealed record LogBody(IReadOnlyList<LogEntry> Entries);

    public sealed record DoneBody(bool Ok, IReadOnlyList<string> Remarks);

    public sealed record ClosedBody(bool Ok, long Closure, IReadOnlyList<string> Remarks);
}
