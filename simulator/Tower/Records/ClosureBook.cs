namespace YardController.Simulator.Tower.Records;

/// <summary>The record's closures. A track can have several, as when two gangs work in it, and opens when the last is lifted.</summary>
public sealed class ClosureBook(Database database, TimeProvider clock)
{
    /// <returns>Its key.</returns>
    public long Add(int track, string? owner, string? reason, string? who) =>
        database.Insert($"INSERT INTO closures (track, owner, reason, closed_at, closed_by) VALUES ({track}, {owner}, {reason}, {clock.GetLocalNow()}, {who})");

    public IReadOnlyList<ClosureEntry> Open() => database.Rows($"SELECT * FROM closures WHERE lifted_at IS NULL ORDER BY track, key", row => new ClosureEntry(
        row.Key("key")!.Value, row.Whole("track")!.Value, row.Text("owner"), row.Text("reason"), row.Time("closed_at")!.Value, row.Text("closed_by"), row.Time("protected_at")));

    public void SetProtected(long key, bool isProtected) =>
        database.Run($"UPDATE closures SET protected_at = {(isProtected ? clock.GetLocalNow() : null)} WHERE key = {key}");

    public void Lift(long key, string? who) => database.Run($"UPDATE closures SET lifted_at = {clock.GetLocalNow()}, lifted_by = {who} WHERE key = {key}");
}

/// <param name="Owner">Who must agree before it is lifted. Null for a track that was closed on the console.</param>
/// <param name="ProtectedAt">Since when the board has called the track protected; null while it does not.</param>
public sealed record ClosureEntry(long Key, int Track, string? Owner, string? Reason, DateTimeOffset ClosedAt, string? ClosedBy, DateTimeOffset? ProtectedAt);
