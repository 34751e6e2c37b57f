using System.Security.Cryptography;
using System.Text;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tower.Records;

/// <summary>The record's trains, and their order in the queue.</summary>
public sealed class TrainBook(Database database, TimeProvider clock, WagonBook wagons)
{
    /// <summary>Adds a train at the end of the queue.</summary>
    /// <param name="blocks">The block of each wagon, where that is known.</param>
    public long Add(string name, IReadOnlyList<Cut> cuts, WagonState state, string? who, IReadOnlyList<string?>? blocks = null) => database.Write(() =>
    {
        long key = database.Insert($"INSERT INTO trains (name, fingerprint, loaded_at, loaded_by, place) VALUES ({name}, {Fingerprint(cuts)}, {clock.GetLocalNow()}, {who}, 0)");
        PutLast(key);
        wagons.Save(cuts.SelectMany(cut => cut.Wagons.Select(wagon => (cut, wagon)))
            .Select((each, place) => new WagonEntry(each.wagon, key, place, each.cut.Number, each.cut.Track, state) { Block = blocks?.ElementAtOrDefault(place) }));
        return key;
    });

    public TrainEntry? Find(long key) => database.Rows($"SELECT * FROM trains WHERE key = {key}", Read).FirstOrDefault();

    /// <summary>The latest train that was loaded with the same wagons in the same order, whatever its file was called.</summary>
    public TrainEntry? FindSame(IReadOnlyList<Cut> cuts) =>
        database.Rows($"SELECT * FROM trains WHERE fingerprint = {Fingerprint(cuts)} ORDER BY key DESC LIMIT 1", Read).FirstOrDefault();

    /// <summary>Those with a wagon that is not yet in its track, in their order.</summary>
    public IReadOnlyList<TrainEntry> Queue() =>
        database.Rows($"SELECT * FROM trains WHERE key IN (SELECT train FROM wagons WHERE state IN ('Held', 'Queued', 'Waiting', 'Rolling')) ORDER BY place", Read);

    /// <summary>No key is used twice, so this counts every train that there has been.</summary>
    public long LastKey() => database.Number($"SELECT seq FROM sqlite_sequence WHERE name = 'trains'");

    public void PutLast(long key) => database.Run($"UPDATE trains SET place = (SELECT max(place) + 1 FROM trains) WHERE key = {key}");

    public void Rename(long key, string name) => database.Run($"UPDATE trains SET name = {name} WHERE key = {key}");

    public void SetOffered(long key, bool offered) => database.Run($"UPDATE trains SET offered = {offered} WHERE key = {key}");

    public void EndOffers() => database.Run($"UPDATE trains SET offered = 0 WHERE offered = 1");

    /// <summary>Takes a train and its wagons out of the record for good.</summary>
    public void Erase(long key) => database.Run($"""
        DELETE FROM wagon_ids WHERE rowid IN (SELECT key FROM wagons WHERE train = {key} AND latest = 1);
        DELETE FROM wagons WHERE train = {key};
        DELETE FROM trains WHERE key = {key};
        """);

    private static string Fingerprint(IReadOnlyList<Cut> cuts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', cuts.SelectMany(cut => cut.Wagons).Select(wagon => WagonIds.Plain(wagon.Id))))));

    private static TrainEntry Read(Row row) => new(row.Key("key")!.Value, row.Text("name")!, row.Time("loaded_at")!.Value, row.Text("loaded_by"), row.Flag("offered"));
}

/// <param name="Offered">A restart took it off the board, and it is offered back.</param>
public sealed record TrainEntry(long Key, string Name, DateTimeOffset LoadedAt, string? LoadedBy, bool Offered);
