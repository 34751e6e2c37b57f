namespace YardController.Simulator.Tower.Records;

/// <summary>The record's pulls. Each is one departure list.</summary>
public sealed class PullBook(Database database, TimeProvider clock, WagonBook wagons)
{
    /// <returns>Its key.</returns>
    public long Add(int track, IEnumerable<WagonEntry> pulled, string? who) => database.Write(() =>
    {
        long key = database.Insert($"INSERT INTO pulls (at, who, track) VALUES ({clock.GetLocalNow()}, {who}, {track})");
        wagons.Save(pulled.Select(entry => entry with { State = WagonState.Pulled, Track = null, Pull = key }));
        return key;
    });

    public PullEntry? Find(long key) => database.Rows($"SELECT *, (SELECT count(*) FROM wagons WHERE pull = pulls.key) AS wagons FROM pulls WHERE key = {key}", Read).FirstOrDefault();

    /// <summary>The newest first.</summary>
    public IReadOnlyList<PullEntry> Latest(int most) =>
        database.Rows($"SELECT *, (SELECT count(*) FROM wagons WHERE pull = pulls.key) AS wagons FROM pulls ORDER BY key DESC LIMIT {most}", Read);

    public void SetHumpedAs(long key, long train) => database.Run($"UPDATE pulls SET humped_as = {train} WHERE key = {key}");

    private static PullEntry Read(Row row) =>
        new(row.Key("key")!.Value, row.Time("at")!.Value, row.Text("who"), row.Whole("track")!.Value, row.Whole("wagons")!.Value, row.Key("humped_as"));
}

/// <param name="HumpedAs">The train that was made of it, if any.</param>
public sealed record PullEntry(long Key, DateTimeOffset At, string? Who, int Track, int Wagons, long? HumpedAs);
