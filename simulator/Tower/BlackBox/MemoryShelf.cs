namespace YardController.Simulator.Tower.BlackBox;

/// <summary>The reels of a rehearsal, which end with the program as its record does.</summary>
public sealed class MemoryShelf(long mostBytes) : Shelf(Math.Min(mostBytes, MostMemoryBytes))
{
    private const long MostMemoryBytes = 100_000_000;

    private readonly Dictionary<ReelName, List<byte>> contents = [];
    private List<byte> latest = [];

    public override byte[] Read(ReelName name)
    {
        lock (contents)
        {
            return [.. contents.GetValueOrDefault(name) ?? []];
        }
    }

    protected override void Create(ReelName name)
    {
        lock (contents)
        {
            latest.TrimExcess();
            contents[name] = latest = [];
        }
    }

    protected override void Write(ReadOnlySpan<byte> bytes)
    {
        lock (contents)
        {
            latest.AddRange(bytes);
        }
    }

    protected override void Delete(ReelName name)
    {
        lock (contents)
        {
            contents.Remove(name);
        }
    }
}
