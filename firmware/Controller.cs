using System;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>The whole firmware. A board makes one, and calls <see cref="RunCycle"/> every 10 ms.</summary>
public sealed class Controller
{
    /// <summary>A cycle that starts this long after the one before has missed its turn.</summary>
    private const int OverrunMs = 2 * CycleMs;
    private const int CycleMs = 10;

    // The cycles go in rounds of four. These say in which of them a step runs, a bit for each.
    private const int Round = 4;
    private const int Every20Ms = 0b0101;
    private const int Every20MsBetween = 0b1010;
    private const int Every40Ms = 0b0010;
    private const int Every40MsBetween = 0b1000;

    public readonly IBoard Board;
    public readonly CycleClock Clock;
    public readonly Alarms Alarms;
    public readonly EventLog Events;
    public readonly Settings Settings = new();
    public readonly InputLevels Levels = new();
    public readonly CutList List = new();
    public readonly CycleBudget Budget = new();
    public readonly Weather Weather = new();
    public readonly BoardWatch Watch;
    public readonly InputReader Inputs;
    public readonly SerialConsole Terminal;

    /// <summary>Null until a yard is loaded.</summary>
    public Hump? Hump;
    public int Overruns;
    public int LongestCycleMs;

    private readonly IClock clock;
    private readonly IOutputs outputs;
    private readonly byte[] allLow = new byte[IoMap.FirstRetarderOutput / 8];
    private int cycleInRound = Round - 1;

    public Controller(IBoard board)
    {
        Board = board;
        clock = board.Clock;
        outputs = board.Outputs;
        Clock = new CycleClock(clock.NowMs());
        Alarms = new Alarms(Clock);
        Events = new EventLog(Clock);
        Watch = new BoardWatch(this);
        Inputs = new InputReader(this);
        Terminal = new SerialConsole(this);
        Terminal.Boot();
    }

    public int NowMs => Clock.NowMs;

    /// <summary>
    /// One cycle, a pure function of the state and the inputs. What can wait 20 or 40 ms takes turns, since even asking a step
    /// whether it has work costs instructions. The parts are guarded apart, so cuts are still braked when the planner or the console fails.
    /// </summary>
    public void RunCycle()
    {
        int nowMs = clock.NowMs();
        if (nowMs - Clock.NowMs >= OverrunMs)
        {
            CountOverrun(nowMs - Clock.NowMs);
        }

        Clock.Set(nowMs);
        Budget.Refill(CycleBudget.PerCycle);
        int due = 1 << (cycleInRound = (cycleInRound + 1) % Round);
        Hump? hump = Hump;
        try
        {
            Inputs.Read();
            if (hump == null)
            {
                Inputs.CheckBoard();
                outputs.Write(allLow, false);
            }
            else
            {
                ControlYard(hump, nowMs, due);
            }
        }
        catch (Exception error)
        {
            Watch.TakeControlFailure(error);
        }

        if ((due & Every20MsBetween) != 0 || Terminal.Attentive)
        {
            Report();
        }

        if (hump != null && Budget.Left >= Prices.PlanningPiece)
        {
            Plan(hump, nowMs);
        }
    }

    /// <summary>Allocates everything for a checked yard, and forgets the list.</summary>
    public void Load(Yard yard)
    {
        // The old yard goes first, so that the collector can reuse its memory for the new one.
        Hump = null;
        List.Clear();
        Hump = new Hump(this, yard);
        Board.Wire(Hump.Io);
        Inputs.Rewire();
        Hump.Zone.Forget();
    }

    private void ControlYard(Hump hump, int nowMs, int due)
    {
        // The push comes first: it needs one cycle in ten, and a busy zone must not keep it from seeing a cut leave.
        if ((due & Every20Ms) != 0)
        {
            hump.Push.Step(nowMs);
        }

        // Then the brakes: a late release may lift a wheel, while a pulse keeps its stamp.
        hump.Brakes.Step(nowMs);
        if (hump.Tracker.Step(nowMs) is { } followed)
        {
            Follow(hump, followed);
        }

        if ((due & Every20Ms) != 0)
        {
            hump.Router.Step(nowMs);
        }
        else if ((due & Every40Ms) != 0)
        {
            hump.Indicators.Step(nowMs);
        }
        else if ((due & Every40MsBetween) != 0)
        {
            Inputs.CheckBoard();
            hump.WeighRail.Step();
        }

        hump.Gate.Write(outputs);
    }

    /// <summary>Sees a cut that has just been reckoned forward up to whatever it comes to next.</summary>
    private void Follow(Hump hump, RollingCut cut)
    {
        Budget.Spend(Prices.Approach);
        int frontMm = cut.Motion.FrontUm / 1000;
        hump.Router.CheckApproach(cut, frontMm);
        hump.Brakes.CheckApproach(cut, frontMm);
        hump.CutWatch.Check(cut, frontMm);
        hump.WeighRail.Check(cut, frontMm);
    }

    private void Plan(Hump hump, int nowMs)
    {
        try
        {
            hump.Planner.Step(nowMs);
        }
        catch (Exception error)
        {
            Watch.TakeFailure(error);
            hump.Planner.GiveUp();
        }
    }

    private void Report()
    {
        try
        {
            Terminal.Attend();
        }
        catch (Exception error)
        {
            Watch.TakeFailure(error);
            Terminal.GiveUp();
        }
    }

    /// <summary>Booting, loading, saving and collecting stall the board at rest, which is no overrun.</summary>
    private void CountOverrun(int cycleMs)
    {
        if (NowMs != Terminal.Store.StalledMs && NowMs != Watch.Heap.CollectedMs)
        {
            Overruns++;
            Clock.Lose(cycleMs - CycleMs);
            LongestCycleMs = cycleMs > LongestCycleMs ? cycleMs : LongestCycleMs;
            Watch.TakeOverrun(cycleMs);
        }
    }
}
