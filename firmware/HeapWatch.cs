using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>
/// Collects the garbage while no cut rolls. Left alone, the runtime waits until the heap is full and then stops everything,
/// whatever is on the hump. A train leaves less garbage than the heap holds, so it need never come to that.
/// </summary>
public sealed class HeapWatch(Controller controller)
{
    /// <summary>Shorter than any train, so that each is followed by a collection.</summary>
    public const int CollectEveryMs = 10_000;

    /// <summary>When the last cycle began that collected. It is kept on a board without a collector too, so that a recording replays.</summary>
    public int CollectedMs = controller.NowMs - CollectEveryMs;

    private IHeap? heap = controller.Board as IHeap;

    /// <summary>Names the real board, for a controller that runs on a stand-in.</summary>
    public void Attach(IBoard board) => heap = board as IHeap;

    /// <summary>Called every few seconds.</summary>
    public void CollectIfDue()
    {
        if ((controller.Hump == null || controller.Hump.IsQuiet()) && !Whole.IsRecent(controller.NowMs - CollectedMs, CollectEveryMs))
        {
            CollectedMs = controller.NowMs;
            if (heap != null)
            {
                heap.Collect();
            }
        }
    }
}
