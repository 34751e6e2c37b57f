using YardController.Firmware.Core;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>Takes the board's edges and hands each to the part that it concerns.</summary>
public sealed class InputReader(Controller controller)
{
    /// <summary>Full traffic gives less than one edge a cycle. A burst waits on the board, with its stamps.</summary>
    public const int EdgesPerCycle = 6;

    /// <summary>Checks that a freshly wired board gets to report the inputs that are high.</summary>
    private const int SettlingChecks = 2;

    /// <summary>A technician wants an event for every edge.</summary>
    public bool Watched;

    private readonly InputLevels levels = controller.Levels;
    private readonly IInputs inputs = controller.Board.Inputs;
    private readonly int[] edges = new int[EdgesPerCycle];
    private readonly int[] timesMs = new int[EdgesPerCycle];
    private int settling = SettlingChecks;
    private int boardFaults;

    /// <summary>So many inputs are high that the board has not yet reported them all, and the points may seem undetected.</summary>
    public bool IsBehind => controller.Hump?.EvaluatorWatch is { Settled: false };

    public void Rewire()
    {
        levels.Rewire(controller.Hump!.Io.InputCount);
        controller.Hump.EvaluatorOutputs?.Rewire();
        settling = SettlingChecks;
    }

    public void Read()
    {
        int count = inputs.ReadEdges(edges, timesMs);
        for (int i = 0; i < count; i++)
        {
            Take(edges[i] >> 1, (edges[i] & 1) != 0, timesMs[i]);
        }
    }

    /// <summary>Asks the board what it has noticed about itself.</summary>
    public void CheckBoard()
    {
        int faults = inputs.TakeFaults();
        if (faults != boardFaults)
        {
            boardFaults = faults;
            controller.Watch.TakeBoardFaults(faults);
        }

        controller.Hump?.EvaluatorWatch?.Step(blind: (faults & BoardFaults.ChainBroken) != 0);
        if (settling > 0 && --settling == 0)
        {
            TakeEmergencyLoop(levels.High[IoMap.EmergencyLoopInput]);
            levels.Settle();
        }
    }

    private void Take(int input, bool high, int timeMs)
    {
        if (input >= levels.High.Length)
        {
            return;
        }

        Hump? hump = controller.Hump;
        EvaluatorOutputs? evaluators = hump?.EvaluatorOutputs;
        if (evaluators != null)
        {
            controller.Budget.Spend(Prices.EvaluatorEdge);
            hump!.EvaluatorWatch!.TakeAnyEdge();
            high ^= evaluators.IsInverted(input);
        }

        levels.Set(input, high);
        controller.Budget.Spend(Prices.Edge);
        if (Watched)
        {
            InputWatch.Tell(controller, input, high);
        }

        if (input == IoMap.EmergencyLoopInput)
        {
            TakeEmergencyLoop(high);
        }
        else if (input == IoMap.MaintenanceKeyInput)
        {
            levels.TurnKey(high, controller.NowMs);
        }
        else if (input < hump!.Io.FirstPointsInput)
        {
            if (evaluators == null)
            {
                hump.Pulses.TakeEdge(input - IoMap.FirstDetectorInput, high, timeMs);
            }
            else
            {
                evaluators.TakeEdge(input - IoMap.FirstDetectorInput, high, timeMs);
            }
        }
        else if (input >= hump.Io.FirstFaultInput)
        {
            hump.EvaluatorWatch!.TakeContact(input - hump.Io.FirstFaultInput);
        }
        else if (hump.Io.WeighRailInput >= 0 && input >= hump.Io.WeighRailInput)
        {
            hump.WeighRail.TakeEdge(input - hump.Io.WeighRailInput, high, timeMs);
        }
        else
        {
            controller.Budget.Spend(Prices.Contact);
            if (input < hump.Io.FirstIndicatorInput)
            {
                hump.Points.TakeEdge(input - hump.Io.FirstPointsInput, high, timeMs);
            }

            hump.Indicators.TakeEdge(input, high);
        }
    }

    private void TakeEmergencyLoop(bool closed)
    {
        if (closed)
        {
            controller.Alarms.End(AlarmCode.EmergencyStop, 0);
        }
        else
        {
            controller.Alarms.Raise(AlarmCode.EmergencyStop, 0, lasting: true);
        }
    }
}
