using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Rig;

/// <summary>A plant, a board and the controller on it, stepped together. It sends no console line of its own.</summary>
public sealed class HumpRig
{
    private readonly Func<IBoard, Action> boot;
    private Action cycle;

    /// <param name="boot">
    /// Starts a controller on the board and returns its cycle; the firmware by default. It may put
    /// another board in between, or reach a controller that runs elsewhere.
    /// </param>
    public HumpRig(YardPlant plant, Func<IBoard, Action>? boot = null, MemoryStorage? storage = null)
    {
        this.boot = boot ?? BootFirmware;
        Plant = plant;
        Board = new SimulatedBoard(plant, storage ?? new MemoryStorage());
        Terminal = new HostTerminal(Board.Serial);
        Faults = new FaultInjector(this);
        Board.PowerCycle();
        cycle = this.boot(Board);
    }

    /// <summary>After each step, for whoever watches or meddles.</summary>
    public event Action? Stepped;

    public YardPlant Plant { get; }

    public SimulatedBoard Board { get; }

    public HostTerminal Terminal { get; }

    public FaultInjector Faults { get; }

    /// <summary>The controller misses this many of the coming cycles, while the plant goes on. Its board is blind on the ring meanwhile.</summary>
    public int CyclesToMiss { get; set; }

    public int Restarts { get; private set; }

    public bool MaintenanceKey
    {
        get => Plant.Inputs.IsHigh(IoMap.MaintenanceKeyInput);
        set => Plant.Inputs.Set(IoMap.MaintenanceKeyInput, value);
    }

    public bool EmergencyLoopClosed
    {
        get => Plant.Inputs.IsHigh(IoMap.EmergencyLoopInput);
        set => Plant.Inputs.Set(IoMap.EmergencyLoopInput, value);
    }

    public static Action BootFirmware(IBoard board) => new Firmware.Supervisor(board).RunCycle;

    /// <summary>Ten milliseconds of the plant, then one cycle of the controller.</summary>
    public void Step()
    {
        Plant.Step();
        Faults.Step();
        Board.Scan(stalled: CyclesToMiss > 0);
        if (CyclesToMiss > 0)
        {
            CyclesToMiss--;
        }
        else
        {
            RunCycle();
        }

        Stepped?.Invoke();
    }

    public void Run(double seconds)
    {
        for (long steps = (long)Math.Round(seconds * YardPlant.StepsPerS); steps > 0; steps--)
        {
            Step();
        }
    }

    /// <summary>Cuts the board's power and boots it again. Only its storage survives.</summary>
    public void Restart()
    {
        Restarts++;
        Board.PowerCycle();
        Terminal.Forget();
        cycle = boot(Board);
    }

    private void RunCycle()
    {
        try
        {
            cycle();
        }
        catch (InjectedException)
        {
            // An exception that the controller lets through ends its program, and the watchdog boots it again.
            Restart();
        }
    }
}
