using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.BlackBox;

/// <param name="BoardRecords">The board is asked to record its inputs.</param>
public sealed record BlackBoxSettings(long MostMegabytes = BlackBoxSettings.UsualMegabytes, bool BoardRecords = true)
{
    public const long UsualMegabytes = 1000;

    /// <summary>The reels lie beside the record, whose lock keeps a second tower from them too.</summary>
    public Shelf ShelfFor(YardRecord record) => Path.GetDirectoryName(record.Path) is { } folder
        ? new FolderShelf(Path.Combine(folder, FolderShelf.FolderName), MostMegabytes * Recorder.Megabyte)
        : new MemoryShelf(MostMegabytes * Recorder.Megabyte);
}
