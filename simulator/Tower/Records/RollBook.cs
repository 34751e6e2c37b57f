namespace YardController.Simulator.Tower.Records;

/// <summary>The record's cuts that have rolled into a track.</summary>
public sealed class RollBook(Database database)
{
    /// <returns>Its key.</returns>
    public long Add(RollEntry roll) => database.Insert($"""
        INSERT INTO rolls (at, seen, train, cut, wagons, listed_track, track, push_ms, diversion, coupling_m_per_s)
        VALUES ({roll.At}, {roll.Seen}, {roll.Train}, {roll.Cut}, {roll.Wagons}, {roll.ListedTrack}, {roll.Track}, {roll.PushMs}, {roll.Diversion}, {roll.CouplingMPerS})
        """);

    public void SetCoupling(long key, double speedMPerS) => database.Run($"UPDATE rolls SET coupling_m_per_s = {speedMPerS} WHERE key = {key}");

    public RollEntry? Find(long key) => database.Rows($"SELECT * FROM rolls WHERE key = {key}", Read).FirstOrDefault();

    public IReadOnlyList<RollEntry> Between(DateTimeOffset from, DateTimeOffset to) => database.Rows($"SELECT * FROM rolls WHERE at BETWEEN {from} AND {to} ORDER BY at", Read);

    private static RollEntry Read(Row row) => new(
        row.Time("at")!.Value,
        row.Flag("seen"),
        row.Key("train")!.Value,
        row.Whole("cut")!.Value,
        row.Whole("wagons")!.Value,
        row.Whole("listed_track")!.Value,
        row.Whole("track")!.Value,
        row.Key("push_ms")!.Value,
        row.Text("diversion"),
        row.Real("coupling_m_per_s"));
}

/// <param name="Seen">Otherwise it rolled while the tower was away, and its time is that of the tower's return.</param>
/// <param name="PushMs">How long the signal had been clear since the roll before.</param>
/// <param name="Diversion">The board's word for why it did not take its listed track.</param>
/// <param name="CouplingMPerS">As the board predicted it when the cut left its track retarder.</param>
public sealed record RollEntry(
    DateTimeOffset At, bool Seen, long Train, int Cut, int Wagons, int ListedTrack, int Track, long PushMs, string? Diversion, double? CouplingMPerS);
