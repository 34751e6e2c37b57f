using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>The runtime's collector on one module. It runs when it is told to or the heap is full, and walks every dead object.</summary>
/// <param name="ownBytes">What the firmware and the board keep alive.</param>
public sealed class Collector(Esp32Module module, long ownBytes)
{
    /// <summary>An allowance for the libraries' objects, the stacks, and the tables of the loaded assemblies, which take 30 KB on a 64-bit host.</summary>
    private const int RuntimeBytes = 48 * 1024;

    /// <summary>With no garbage, there is still all that lives to walk.</summary>
    private const int LeastPauseUs = 14_000;

    private long garbageBytes;
    private long mostGarbageBytes;
    private long longestPauseUs;
    private long atRest;

    public long WhileRolling { get; private set; }

    /// <summary>All pauses so far.</summary>
    public long PausedUs { get; private set; }

    public int FreeBytes => (int)(module.HeapBytes - RuntimeBytes - ownBytes);

    public void Allocate(long bytes, bool rolling)
    {
        for (; garbageBytes + bytes > FreeBytes; Collect(rolling))
        {
            bytes -= FreeBytes - garbageBytes;
            garbageBytes = FreeBytes;
        }

        garbageBytes += bytes;
    }

    public void Collect(bool rolling)
    {
        long pauseUs = LeastPauseUs + (((1000L * module.FullPauseMs) - LeastPauseUs) * garbageBytes / FreeBytes);
        PausedUs += pauseUs;
        longestPauseUs = Math.Max(longestPauseUs, pauseUs);
        mostGarbageBytes = Math.Max(mostGarbageBytes, garbageBytes);
        garbageBytes = 0;
        WhileRolling += rolling ? 1 : 0;
        atRest += rolling ? 0 : 1;
    }

    public void WriteTo(JsonObject modules) => modules[module.Name] = new JsonObject
    {
        ["free_bytes"] = FreeBytes,
        ["most_garbage"] = Math.Max(mostGarbageBytes, garbageBytes),
        ["while_rolling"] = WhileRolling,
        ["at_rest"] = atRest,
        ["longest_pause_ms"] = Math.Round(longestPauseUs / 1000.0, 1),
    };
}
