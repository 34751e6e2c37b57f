using System;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Firmware.Model;
using YardController.Firmware.Sensing;
using YardController.Hal;

namespace YardController.Firmware;

/// <summary>The whole firmware. A board makes one, and calls <see cref="RunCycle"/> every 10 ms.</summary>
public sealed class Controller
{
    /// <summary>A cycle that starts this long after the one before has missed its turn.</summary>
    private const int OverrunMs = 20;

    public readonly IBoard Board;
    public readonly Settings Settings = new();
    public readonly Alarms Alarms = new();
    public readonly EventLog Events = new();
    public readonly CutList List = new();
    public readonly CycleBudget Budget = new();
    public readonly Weather Weather = new();
    public readonly BoardWatch Watch;
    public readonly InputReader Inputs;
    public readonly SerialConsole Terminal;

    /// <summary>Null until a yard is loaded.</summary>
    public Hump? Hump;
    public int NowMs;
    public bool KeyOn;

    /// <summary>When the maintenance key last moved.</summary>
    public int KeyTurnedMs;
    public int Overruns;
    public int LongestCycleMs;

    private readonly IClock clock;
    private readonly IOutputs outputs;
    private readonly byte[] allLow = new byte[IoMap.FirstRetarderOutput / 8];
    private int cycles;

    public Controller(IBoard board)
    {
        Board = board;
        clock = board.Clock;
        outputs = board.Outputs;
        NowMs = Events.NowMs = Alarms.NowMs = clock.NowMs();
        Watch = new BoardWatch(this);
        Inputs = new InputReader(this);
        Terminal = new SerialConsole(this);
        Terminal.Boot();
    }

    /// <summary>
    /// One cycle, a pure function of the state and the inputs. Cuts are tracked and braked in every cycle.
    /// What can wait 20 or 40 ms takes turns, since even asking a step whether it has work costs instructions.
    /// </summary>
    public void RunCycle()
    {
        int nowMs = clock.NowMs();
        if (nowMs - NowMs >= OverrunMs)
        {
            CountOverrun(nowMs - NowMs);
        }

        NowMs = nowMs;
        Events.NowMs = nowMs;
        Alarms.NowMs = nowMs;
        Budget.Left = CycleBudget.PerCycle;
        int turn = cycles++ & 3;
        Hump? hump = Hump;

        // The two halves are guarded apart, so that cuts are still braked when the planner or the console fails.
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
                hump.Tracker.Step(nowMs);
                hump.Brakes.Step(nowMs);
                switch (turn)
                {
                    case 1:
                        hump.Indicators.Step(nowMs);
                        break;
                    case 3:
                        Inputs.CheckBoard();
                        break;
                    default:
                        hump.Router.Step(nowMs);
                        hump.Push.Step(nowMs);
                        break;
                }

                hump.Gate.Write(outputs);
            }
        }
        catch (Exception error)
        {
            Watch.TakeControlFailure(error);
        }

        try
        {
            if ((turn & 1) == 0)
            {
                hump?.Planner.Step(nowMs);
                if (!Terminal.Attentive)
                {
                    return;
                }

                turn = 1;
            }

            Terminal.Attend();
        }
        catch (Exception error)
        {
            Watch.TakeBackgroundFailure(error, planning: (turn & 1) == 0);
        }
    }

    /// <summary>Allocates everything for a checked yard, and forgets the list.</summary>
    public void Load(Yard yard)
    {
        // The old yard goes first, so that the collector can reuse its memory for the new one.
        Hump = null;
        List.Oldest = List.Head = List.Fixed = List.End;
        Hump = new Hump(this, yard);
        Board.Wire(Hump.Io);
        Inputs.Rewire();
        Hump.Zone.Forget();
    }

    /// <summary>Booting, loading and saving stall the board at rest, which is no overrun.</summary>
    private void CountOverrun(int cycleMs)
    {
        if (NowMs != Terminal.Store.StalledMs)
        {
            Overruns++;
            LongestCycleMs = cycleMs > LongestCycleMs ? cycleMs : LongestCycleMs;
            Watch.TakeOverrun(cycleMs);
        }
    }
}
