namespace YardController.Simulator.Tower.BlackBox;

/// <summary>Holds the reels, and gives up the oldest to stay within its size. One thread writes, and any may read.</summary>
public abstract class Shelf(long mostBytes) : IDisposable
{
    /// <summary>A reel is full at this size, which is some minutes of humping. The line that fills it may go beyond.</summary>
    public const int ReelBytes = 250_000;

    private const int SpareBytes = 50_000;

    private readonly Lock gate = new();
    private readonly List<(ReelName Name, long Bytes)> reels = [];

    public long MostBytes => mostBytes;

    /// <summary>Null for reels that end with the program.</summary>
    public virtual string? Folder => null;

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<ReelName> Reels
    {
        get
        {
            lock (gate)
            {
                return [.. reels.Select(reel => reel.Name)];
            }
        }
    }

    /// <summary>Makes room for a full reel, and begins it.</summary>
    /// <exception cref="IOException">It cannot be written.</exception>
    public ReelName Begin(long nowMs)
    {
        lock (gate)
        {
            var name = new ReelName(reels.Count > 0 ? reels[^1].Name.Number + 1 : 1, nowMs);
            for (long bytes = reels.Sum(reel => reel.Bytes); reels.Count > 0 && bytes + ReelBytes + SpareBytes > mostBytes; reels.RemoveAt(0))
            {
                Delete(reels[0].Name);
                bytes -= reels[0].Bytes;
            }

            Create(name);
            reels.Add((name, 0));
            return name;
        }
    }

    /// <summary>Adds to the latest reel. Killing the program afterwards does not lose it.</summary>
    /// <returns>That reel's size.</returns>
    /// <exception cref="IOException">It cannot be written.</exception>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            Write(bytes);
            reels[^1] = (reels[^1].Name, reels[^1].Bytes + bytes.Length);
            return reels[^1].Bytes;
        }
    }

    /// <returns>Nothing for a reel that has gone.</returns>
    public abstract byte[] Read(ReelName name);

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    protected void Stock(IEnumerable<(ReelName Name, long Bytes)> found) => reels.AddRange(found.OrderBy(reel => reel.Name.Number));

    protected abstract void Create(ReelName name);

    protected abstract void Write(ReadOnlySpan<byte> bytes);

    protected abstract void Delete(ReelName name);

    protected virtual void Close()
    {
    }
}
