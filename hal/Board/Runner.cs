using YardController.Firmware;
using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Board;

/// <summary>Boots the firmware on a board, and decides when its next cycle is due.</summary>
public sealed class Runner(RingBoard board)
{
    /// <summary>The digits wait for a cycle with room for their library too. On a busy hump none may come, and the crest must still be told.</summary>
    private const int PatientCycles = 20;
    private const int IlWithLibrary = CycleBudget.PerCycle / 2;
    private const int OwnIl = 480;

    public readonly Supervisor Supervisor = new(board);

    private readonly IClock clock = board.Clock;
    private int waitedCycles;

    /// <returns>
    /// Whether to sleep until the clock's next tick. A cycle that ran into that tick is followed by the next at once,
    /// so a long one does not cost a whole further tick. A bench run makes no scan, and so runs as fast as its link.
    /// </returns>
    public bool RunCycle()
    {
        Supervisor.RunCycle();
        if (board.DigitsDue && Supervisor.Controller.Budget.Left > (++waitedCycles < PatientCycles ? IlWithLibrary : OwnIl))
        {
            waitedCycles = 0;
            board.ShowDigits();
        }

        return clock.NowMs() == board.ScannedMs;
    }
}
