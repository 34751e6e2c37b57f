namespace YardController.Simulator.Tower.Records;

/// <summary>The record's table from blocks to tracks.</summary>
public sealed class BlockBook(Database database)
{
    public IReadOnlyList<BlockEntry> All() => database.Rows($"SELECT * FROM blocks ORDER BY track, block", row => new BlockEntry(row.Text("block")!, row.Whole("track")!.Value));

    public void Save(BlockEntry entry) => database.Run($"INSERT OR REPLACE INTO blocks (block, track) VALUES ({entry.Block}, {entry.Track})");

    public void Remove(string block) => database.Run($"DELETE FROM blocks WHERE block = {block}");
}

public sealed record BlockEntry(string Block, int Track);
