using YardController.Simulator.Lists;

namespace YardController.Simulator.Tower.Records;

/// <summary>The record's wagons.</summary>
public sealed class WagonBook(Database database, TimeProvider clock)
{
    private const int UnindexedStays = 50_000;

    /// <summary>Grows with each change of a wagon, so that a reader knows when its copy is old.</summary>
    public long Changes { get; private set; }

    /// <summary>Adds a stay, or writes over the one with its key.</summary>
    public WagonEntry Save(WagonEntry entry) => database.Write(() =>
    {
        Changes++;
        Wagon wagon = entry.Wagon;
        string plainId = WagonIds.Plain(wagon.Id);
        entry = entry with { ChangedAt = clock.GetLocalNow() };
        bool indexed = entry.Key != 0 && database.Number($"SELECT plain_id = {plainId} FROM wagons WHERE key = {entry.Key}") == 1;
        long added = database.Insert($"""
            INSERT OR REPLACE INTO wagons (
                key, id, plain_id, latest, axles, length_m, mass_t, handling, protect, block, train, place, cut, listed_track,
                state, changed_at, serial, bound_for, track, track_place, concern, roll, pull)
            VALUES (
                nullif({entry.Key}, 0), {wagon.Id}, {plainId}, coalesce((SELECT latest FROM wagons WHERE key = {entry.Key}), 1),
                {wagon.Axles}, {wagon.LengthM}, {wagon.MassT}, {wagon.Handling}, {wagon.Protect}, {entry.Block}, {entry.Train}, {entry.Place}, {entry.Cut}, {entry.ListedTrack},
                {entry.State}, {entry.ChangedAt}, {entry.Serial}, {entry.BoundFor}, {entry.Track}, {entry.TrackPlace}, {entry.Concern}, {entry.Roll}, {entry.Pull})
            """);
        if (!indexed)
        {
            database.Run($"INSERT OR REPLACE INTO wagon_ids (rowid, letters) VALUES ({added}, {WagonIds.Letters(plainId)})");
        }

        if (!indexed || entry.State is WagonState.Pulled or WagonState.Gone)
        {
            Supersede(plainId);
        }

        return entry with { Key = added };
    });

    public void Save(IEnumerable<WagonEntry> entries) => database.Write(() =>
    {
        foreach (WagonEntry entry in entries)
        {
            Save(entry);
        }
    });

    public WagonEntry? Find(long key) => database.Rows($"SELECT * FROM wagons WHERE key = {key}", Read).FirstOrDefault();

    /// <summary>The newest first. A wagon that has left and come again is given once.</summary>
    public IReadOnlyList<WagonEntry> Search(string text, int most)
    {
        string plain = WagonIds.Plain(text);
        IEnumerable<WagonEntry> Matches(IEnumerable<WagonEntry> rows) => rows.Where(entry => WagonIds.Holds(entry.Wagon.Id, text)).Take(most);

        // The index has no blanks and hyphens, and a search for those alone must not hold the record while it reads a year.
        return plain.Length == 0
            ? database.Rows($"SELECT * FROM wagons WHERE key > (SELECT max(key) FROM wagons) - {UnindexedStays} AND latest = 1 AND instr(id, {text}) > 0 ORDER BY key DESC", Read, Matches)
            : database.Rows(
                $"""
                SELECT wagons.* FROM wagon_ids CROSS JOIN wagons ON key = wagon_ids.rowid
                WHERE wagon_ids MATCH {WagonIds.Query(plain)} AND instr(plain_id, {plain}) > 0 ORDER BY wagon_ids.rowid DESC
                """,
                Read,
                Matches);
    }

    /// <summary>Every stay of the wagon with an id, the newest first.</summary>
    public IReadOnlyList<WagonEntry> Stays(string id) => database.Rows($"SELECT * FROM wagons WHERE plain_id = {WagonIds.Plain(id)} ORDER BY key DESC", Read);

    /// <summary>The furthest from the hump first.</summary>
    public IReadOnlyList<WagonEntry> InTrack(int track) => database.Rows($"SELECT * FROM wagons WHERE state = 'Standing' AND track = {track} ORDER BY track_place", Read);

    /// <summary>In the order of their trains.</summary>
    public IReadOnlyList<WagonEntry> In(WagonState state, int most = int.MaxValue) =>
        database.Rows($"SELECT wagons.* FROM wagons CROSS JOIN trains ON trains.key = train WHERE state = {state} ORDER BY trains.place, wagons.place LIMIT {most}", Read);

    public int CutsIn(WagonState state) => (int)database.Number($"SELECT count(*) FROM (SELECT DISTINCT train, cut FROM wagons WHERE state = {state})");

    public IReadOnlyList<WagonEntry> OfTrain(long train) => database.Rows($"SELECT * FROM wagons WHERE train = {train} ORDER BY place", Read);

    public IReadOnlyList<WagonEntry> OfPull(long pull) => database.Rows($"SELECT * FROM wagons WHERE pull = {pull} ORDER BY track_place", Read);

    public IReadOnlyList<WagonEntry> OfConcern() => database.Rows($"SELECT * FROM wagons WHERE concern IS NOT NULL ORDER BY key", Read);

    /// <summary>Those with a serial, in the board's order.</summary>
    public IReadOnlyList<WagonEntry> OnBoard() => database.Rows($"SELECT * FROM wagons WHERE serial IS NOT NULL ORDER BY serial, place", Read);

    /// <summary>The board will say no more of the cuts before a serial.</summary>
    public void ForgetSerials(int before) => database.Run($"UPDATE wagons SET serial = NULL WHERE serial < {before} AND state NOT IN ('Waiting', 'Rolling')");

    /// <summary>The board counts from 0 again, beginning with the cut that had this serial.</summary>
    public void Renumber(int first)
    {
        Changes++;
        database.Run($"UPDATE wagons SET serial = CASE WHEN serial >= {first} THEN serial - {first} END WHERE serial IS NOT NULL");
    }

    /// <summary>A place behind every wagon that stands in a track or is on its way to one.</summary>
    public double NextTrackPlace() =>
        1 + database.Number($"SELECT CAST(max(track_place) AS INTEGER) FROM wagons WHERE state IN ('Waiting', 'Rolling', 'Standing', 'Astray')");

    private static WagonEntry Read(Row row) => new(
        new Wagon(row.Text("id")!, row.Whole("axles")!.Value, row.Real("length_m")!.Value, row.Real("mass_t")!.Value, row.Choice<Handling>("handling"))
        {
            Protect = row.Flag("protect"),
        },
        row.Key("train")!.Value,
        row.Real("place")!.Value,
        row.Whole("cut")!.Value,
        row.Whole("listed_track")!.Value,
        row.Choice<WagonState>("state"))
    {
        Key = row.Key("key")!.Value,
        Block = row.Text("block"),
        ChangedAt = row.Time("changed_at")!.Value,
        Serial = row.Whole("serial"),
        BoundFor = row.Whole("bound_for"),
        Track = row.Whole("track"),
        TrackPlace = row.Real("track_place"),
        Concern = row.Text("concern"),
        Roll = row.Key("roll"),
        Pull = row.Key("pull"),
    };

    /// <summary>Takes a wagon's ended stays out of the search, once it has a later one or one that goes on.</summary>
    private void Supersede(string plainId)
    {
        List<(long Key, bool Ended)> stays = database.Rows(
            $"SELECT key, state IN ('Pulled', 'Gone') AS ended FROM wagons INDEXED BY wagons_by_id WHERE plain_id = {plainId} AND latest = 1 ORDER BY ended, key DESC",
            row => (row.Key("key")!.Value, row.Flag("ended")));
        foreach (var (key, _) in stays.Skip(1).Where(stay => stay.Ended))
        {
            database.Run($"UPDATE wagons SET latest = 0 WHERE key = {key}; DELETE FROM wagon_ids WHERE rowid = {key}");
        }
    }
}
