using System;
using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>Answers the faults of the board and of the firmware itself.</summary>
public sealed class BoardWatch(Controller controller)
{
    /// <summary>The brakes look this far ahead, so a shorter overrun is only counted.</summary>
    private const int LateMs = 100;

    /// <summary>After this many failed cycles with no calm between, the estimates are too old to brake by.</summary>
    private const int FailuresToGiveUp = 5;
    private const int CalmMs = 1000;

    public readonly HeapWatch Heap = new(controller);

    /// <summary>The hardware, where the controller runs on a stand-in for it. Nothing that is asked of it may reach a recording.</summary>
    public IBoard RealBoard = controller.Board;

    /// <summary>For a debugger or a test; null if there has been none.</summary>
    public Exception? LastException;
    public bool ChainBroken;

    private int failures;
    private int failedMs;

    public void Attach(IBoard realBoard) => RealBoard = realBoard;

    /// <summary>The board's <see cref="BoardFaults"/> have changed.</summary>
    public void TakeBoardFaults(int faults)
    {
        bool broken = (faults & BoardFaults.ChainBroken) != 0;
        if (broken && !ChainBroken)
        {
            controller.Alarms.Raise(AlarmCode.ChainBroken, 0, lasting: true);
            controller.Hump?.Zone.Forget();
        }
        else if (!broken && ChainBroken)
        {
            controller.Alarms.End(AlarmCode.ChainBroken, 0);
        }

        ChainBroken = broken;
        if ((faults & BoardFaults.EdgesLost) != 0)
        {
            controller.Alarms.Raise(AlarmCode.EdgesLost, 0);
            controller.Hump?.DetectorWatch.TakeLostEdges();
        }
    }

    public void TakeOverrun(int cycleMs)
    {
        if (cycleMs >= LateMs && controller.Hump != null && !controller.Hump.IsQuiet())
        {
            controller.Alarms.Raise(AlarmCode.LateCycle, 0);

            // The ring was not scanned meanwhile, and a wheel's whole pulse is shorter than that.
            controller.Hump.DetectorWatch.TakeLostEdges();
        }
    }

    /// <summary>Work that can wait has thrown. The next cycle puts the signal to stop.</summary>
    public void TakeFailure(Exception error)
    {
        LastException = error;
        controller.Alarms.Raise(AlarmCode.Exception, 0);
    }

    /// <summary>The control steps have thrown, so the frame is written here. If they keep on, every retarder falls to stage 1.</summary>
    public void TakeControlFailure(Exception error)
    {
        TakeFailure(error);
        failures = Whole.IsRecent(controller.NowMs - failedMs, CalmMs) ? failures + 1 : 1;
        failedMs = controller.NowMs;
        Hump? hump = controller.Hump;
        if (hump == null)
        {
            return;
        }

        if (failures >= FailuresToGiveUp)
        {
            failures = 0;
            hump.Zone.Forget();
            for (int retarder = 0; retarder < hump.Io.Retarders; retarder++)
            {
                hump.Zone.MarkUnknownWheels(retarder);
                hump.Gate.SetStage(retarder, 1);
            }
        }

        hump.Gate.Write(controller.Board.Outputs);
    }
}
