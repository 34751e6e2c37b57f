using YardController.Firmware;
using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Board;

/// <summary>Boots the firmware on a board, and decides when its next cycle is due.</summary>
public sealed class Runner(RingBoard board)
{
    public readonly Supervisor Supervisor = new(board);

    private readonly IClock clock = board.Clock;

    /// <returns>
    /// Whether to sleep until the clock's next tick. A cycle that ran into that tick is followed by the next at once,
    /// so a long one does not cost a whole further tick. A bench run makes no scan, and so runs as fast as its link.
    /// </returns>
    public bool RunCycle()
    {
        Supervisor.RunCycle();
        if (board.DigitsDue && Supervisor.Controller.Budget.Left > CycleBudget.PerCycle / 2)
        {
            board.ShowDigits();
        }

        return clock.NowMs() == board.ScannedMs;
    }
}
