using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>
/// Collects the garbage while no cut rolls. Left alone, the runtime waits until the heap is full and then stops everything,
/// whatever is on the hump. A train leaves less garbage than the heap holds, so it need never come to that.
/// </summary>
public sealed class HeapWatch
{
    /// <summary>Shorter than any train, so that each is followed by a collection.</summary>
    public const int CollectEveryMs = 10_000;

    /// <summary>At boot. A runtime that finds no PSRAM goes on without a word, with less than half of this.</summary>
    public const int LeastFreeBytes = 512 * 1024;

    public readonly int FreeAtBootBytes;

    /// <summary>When the last cycle began that collected. It is kept on a board without a collector too, so that a recording replays.</summary>
    public int CollectedMs;

    private readonly Controller controller;

    public HeapWatch(Controller controller)
    {
        this.controller = controller;
        CollectedMs = controller.NowMs - CollectEveryMs;
        FreeAtBootBytes = Collect(controller.Board);
    }

    /// <summary>No yard may be loaded: it would not fit, or the collector would run under the cuts.</summary>
    public bool TooSmall => FreeAtBootBytes < LeastFreeBytes;

    /// <summary>Called every few seconds.</summary>
    public void CollectIfDue()
    {
        if ((controller.Hump == null || controller.Hump.IsQuiet()) && !Whole.IsRecent(controller.NowMs - CollectedMs, CollectEveryMs))
        {
            Collect();
        }
    }

    /// <returns>The bytes that are then free.</returns>
    public int Collect()
    {
        CollectedMs = controller.NowMs;
        return Collect(controller.Watch.RealBoard);
    }

    private static int Collect(IBoard board) => board is IHeap heap ? heap.Collect() : int.MaxValue;
}
