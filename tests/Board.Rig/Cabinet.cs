using System.Device.Gpio;
using System.Device.Spi;
using YardController.Hal;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;

namespace YardController.Board.Rig;

/// <summary>
/// The processor's peripherals, the chips and the watchdog, wired to the field by the printed wiring list
/// and by nothing else. So a train that sorts proves the list as well as the board's code.
/// </summary>
public sealed class Cabinet : IProcessor, IDisposable
{
    public const int WatchdogUs = 250_000;
    public const int TickUs = 1000 * PinEdges.TickMs;

    private readonly IBoard field;
    private readonly int frameBytes;
    private readonly Dictionary<int, Terminal> inputs;
    private readonly Terminal[] outputs;
    private readonly int[] edges = new int[64];
    private readonly int[] timesMs = new int[64];

    /// <summary>What the board has done, and when. A slow processor can be ahead of the field's clock.</summary>
    private readonly Queue<(long TimeUs, byte[]? Frame)> frames = new();
    private readonly Queue<long> beatsUs = new();
    private long? interruptUs;
    private bool enabled;
    private long lastBeatUs = -WatchdogUs;
    private byte[]? driven;
    private byte[]? delivered;

    /// <param name="field">The plain simulated board, here only as the plant's terminal strip.</param>
    /// <param name="extraInputChips">A fault: the ring has more or fewer chips than the list says.</param>
    public Cabinet(IBoard field, Yard yard, int extraInputChips = 0)
    {
        this.field = field;
        var list = new WiringList(yard);
        int inputChips = list.Layout.InputChips + extraInputChips;
        Terminal[] used = [.. list.Terminals.Where(terminal => terminal.Number is not null)];
        inputs = used.Where(terminal => terminal.IsInput && terminal.Chip <= inputChips).ToDictionary(terminal => terminal.Number!.Value);
        outputs = [.. used.Where(terminal => !terminal.IsInput)];
        frameBytes = yard.IoMap().FrameBytes;
        Registers = new ShiftRegisters(inputChips, list.Layout.OutputChips);
        TimeUs = () => FieldUs;
        Gpio = new GpioController(Pins);
        Ring = new SimulatedSpi(Registers, () => Sampling, () => Registers.SetShift(true), _ => Registers.SetShift(false));
        Digits = new SimulatedSpi(Registers, () => Sampling, () => { }, LoadDigits);
        Uart = new SimulatedUart(field.Serial, NowUs);
        Pins.Driven += OnDriven;
        field.Wire(yard.IoMap());
        TakeInputs();
    }

    public SimulatedPins Pins { get; } = new();

    public ShiftRegisters Registers { get; }

    public DigitDriver Display { get; } = new();

    public SamplingPoint Sampling { get; set; } = SamplingPoint.Late;

    /// <summary>The processor's time. By default its work takes none.</summary>
    public Func<long> TimeUs { get; set; }

    /// <summary>The time that the self-test is told, where that is to differ from the processor's.</summary>
    public Func<long>? StopwatchUs { get; set; }

    /// <summary>Collects the processor's garbage, and says how many bytes are free. By default there is none, and plenty.</summary>
    public Func<int> Collector { get; set; } = () => int.MaxValue;

    public long FieldUs => 1000L * this.field.Clock.NowMs();

    /// <summary>The 74HC595s drive the field.</summary>
    public bool OutputsLive => delivered is not null;

    public GpioController Gpio { get; }

    public SpiDevice Ring { get; }

    public SpiDevice Digits { get; }

    public PacedSerialLine Uart { get; }

    public IStorage Storage => this.field.Storage;

    public IStorage Scratch { get; set; } = new Simulator.Rig.MemoryStorage();

    public long NowUs() => interruptUs ?? TimeUs();

    long IProcessor.NowUs() => StopwatchUs?.Invoke() ?? NowUs();

    public int NowMs() => (int)(NowUs() / TickUs) * PinEdges.TickMs;

    public int Collect() => Collector();

    /// <summary>Brings the pins and terminals up to date. Their changes came in the course of the tick that has just ended.</summary>
    public void TakeInputs()
    {
        interruptUs = FieldUs - (TickUs / 2);
        while (field.Inputs.ReadEdges(edges, timesMs) is > 0 and var count)
        {
            foreach (int edge in edges.AsSpan(0, count))
            {
                Drive(edge / 2, edge % 2 == 1);
            }
        }

        interruptUs = null;
    }

    /// <summary>Gives the field what has been latched by now, if the watchdog lets it through.</summary>
    public void DeliverOutputs()
    {
        long nowUs = FieldUs;
        while (beatsUs.TryPeek(out long beatUs) && beatUs <= nowUs)
        {
            lastBeatUs = beatsUs.Dequeue();
        }

        while (frames.TryPeek(out var next) && next.TimeUs <= nowUs)
        {
            driven = frames.Dequeue().Frame;
        }

        byte[]? live = nowUs - lastBeatUs < WatchdogUs ? driven : null;
        if (live is null && delivered is not null)
        {
            field.Outputs.Disable();
        }
        else if (live is not null && live != delivered)
        {
            field.Outputs.Write(live, changed: true);
        }

        delivered = live;
    }

    public void Dispose()
    {
        Gpio.Dispose();
        Ring.Dispose();
        Digits.Dispose();
    }

    private void Drive(int input, bool high)
    {
        Terminal? terminal = inputs.GetValueOrDefault(input);
        if (terminal?.Part == Part.Processor)
        {
            Pins.Set(terminal.Bit, high);
        }
        else if (terminal is not null)
        {
            Registers.SetInput(terminal.Chip, terminal.Bit, high);
        }
    }

    private void OnDriven(int pin, bool high)
    {
        if (pin == BoardPins.Heartbeat && high)
        {
            beatsUs.Enqueue(NowUs());
        }
        else if (pin == BoardPins.OutputEnable)
        {
            enabled = high;
            NoteOutputs();
        }
        else if (pin == BoardPins.OutputLatch && high && Registers.Latch())
        {
            NoteOutputs();
        }
    }

    private void LoadDigits(ReadOnlySpan<byte> sent)
    {
        Display.Load(sent);
        NoteOutputs();
    }

    private void NoteOutputs()
    {
        var frame = new byte[frameBytes];
        foreach (Terminal terminal in outputs)
        {
            int number = terminal.Number!.Value;
            frame[number / 8] |= terminal.Part == Part.DigitDriver ? Display[terminal.Bit]
                : Registers.Output(terminal.Chip, terminal.Bit) ? (byte)(1 << (number % 8)) : default;
        }

        frames.Enqueue((NowUs(), enabled ? frame : null));
    }
}
