using System.Device.Gpio;
using Iot.Device.Max7219;
using Iot.Device.Multiplexing;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The controller's board: a processor, a few direct pins, and one ring of shift registers for everything else.</summary>
public sealed class RingBoard : IBoard, IInputs, IOutputs, IHeap, ISelfTest
{
    /// <summary>A burst of interference may spoil a scan or two. The outputs keep their last good frame meanwhile.</summary>
    public const int BadScansToBreak = 3;

    /// <summary>More 74HC595s than any yard has.</summary>
    private const int MostOutputChips = 128;

    /// <summary>So often the direct pins are attended to, and the outputs are latched again in case a spike has upset one.</summary>
    private const int CareMs = 200;

    public readonly DirectPins Pins;

    /// <summary>A frame has changed or some time has passed, and <see cref="ShowDigits"/> has not seen to it yet.</summary>
    public bool DigitsDue;

    /// <summary>When the inputs were last read.</summary>
    public int ScannedMs;

    private readonly IProcessor processor;
    private readonly GpioPin enable;
    private readonly GpioPin latch;
    private readonly GpioPin heartbeat;
    private readonly StampedEdges stream = new();
    private readonly PinEdges pinEdges;
    private readonly byte[] blank = new byte[IndicatorMap.DigitCount];
    private Ring? ring;
    private ScannedInputs? scanned;
    private CrestDigits? digits;
    private int digitsByte;
    private int frameBytes;

    /// <summary>The frame that the ring holds; null until one has been written since wiring or disabling.</summary>
    private byte[]? loaded;
    private bool enabled;
    private int badScans;
    private int careDueMs;
    private int auditDueMs;

    public RingBoard(IProcessor processor)
    {
        this.processor = processor;
        GpioController gpio = processor.Gpio;
        enable = gpio.OpenPin(BoardPins.OutputEnable, PinMode.Output);
        latch = gpio.OpenPin(BoardPins.OutputLatch, PinMode.Output);
        heartbeat = gpio.OpenPin(BoardPins.Heartbeat, PinMode.Output);
        enable.Write(PinValue.Low);
        latch.Write(PinValue.Low);
        ClearOutputs();
        Pins = new DirectPins(gpio, processor, stream);
        pinEdges = Pins.Edges;
        Pins.Wire(new byte[0]);
        careDueMs = auditDueMs = ScannedMs = processor.NowMs();
    }

    public IClock Clock => processor;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => processor.Uart;

    public IStorage Storage => processor.Storage;

    public IStorage Scratch => processor.Scratch;

    public int Collect() => processor.Collect();

    public long NowUs() => processor.NowUs();

    public int TimeScanUs(int chips) => new RingProbe(processor).TimeScanUs(chips);

    public int MeasureRingBits() => new RingProbe(processor).MeasureBits();

    public void Wire(IoMap map)
    {
        Disable();
        stream.Count = stream.Faults = badScans = 0;
        if (!AreFree(map.DirectPins))
        {
            // Opening such a pin would take it from the board's own use. With no ring, no output comes on.
            ring = null;
            badScans = BadScansToBreak;
            Pins.Wire(new byte[0]);
            return;
        }

        var layout = new RingLayout(map);
        Pins.Wire(map.DirectPins);
        ring = new Ring(processor.Ring, layout.InputChips, layout.OutputChips);
        scanned = new ScannedInputs(stream, layout.FirstInput, layout.Inputs);
        frameBytes = map.FrameBytes;
        digitsByte = layout.OutputChips;
        digits = digitsByte < frameBytes ? new CrestDigits(new Max7219(processor.Digits), processor.Digits, processor.NowMs()) : null;
    }

    /// <summary>This runs in every cycle, so all that is rare is behind one test each.</summary>
    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int lastMs = ScannedMs;
        int nowMs = ScannedMs = processor.NowMs();
        if (pinEdges.Taken != pinEdges.Written)
        {
            Pins.Gather(nowMs);
        }

        Ring? wired = ring;
        if (wired == null || !wired.Exchange())
        {
            TakeCare(sound: false, nowMs);
        }
        else
        {
            scanned!.Compare(wired.Received, nowMs, lastMs);
            if (nowMs - careDueMs >= 0)
            {
                TakeCare(sound: true, nowMs);
            }
        }

        return stream.Count == 0 ? 0 : stream.Take(edges, timesMs);
    }

    public int TakeFaults()
    {
        int faults = stream.Faults;
        stream.Faults = 0;
        return faults;
    }

    /// <summary>
    /// Only this feeds the watchdog. So a flash write or a yard load, which stall the cycle, let it
    /// switch the outputs off, and nothing can keep them on for a controller that does not run.
    /// </summary>
    public void Write(byte[] frame, bool changed)
    {
        if (changed || frame != loaded)
        {
            Send(frame);
        }

        heartbeat.Toggle();
    }

    public void Disable()
    {
        loaded = null;
        if (enabled)
        {
            enable.Write(PinValue.Low);
            enabled = false;
            if (digits != null)
            {
                digits.Show(blank, 0);
            }
        }
    }

    /// <summary>Slow and never urgent, so it is left for a cycle with little else to do.</summary>
    public void ShowDigits()
    {
        DigitsDue = false;
        if (loaded != null && digits != null && !digits.Show(loaded, digitsByte))
        {
            digits.Renew(ScannedMs);
        }
    }

    private static bool AreFree(byte[] pins)
    {
        bool free = true;
        foreach (byte pin in pins)
        {
            free &= BoardPins.IsFree(pin);
        }

        return free;
    }

    /// <summary>Runs after a bad scan, after the first good one that follows, and otherwise every <see cref="CareMs"/>.</summary>
    private void TakeCare(bool sound, int nowMs)
    {
        if (nowMs - auditDueMs >= 0)
        {
            auditDueMs = nowMs + CareMs;
            Pins.Audit(nowMs);
        }

        careDueMs = sound ? auditDueMs : nowMs;
        if (sound)
        {
            badScans = 0;
            DigitsDue = true;
            Latch();
        }
        else if (badScans == BadScansToBreak || (ring != null && ++badScans == BadScansToBreak))
        {
            stream.Faults |= BoardFaults.ChainBroken;
            Disable();
        }
    }

    private void Send(byte[] frame)
    {
        if (ring == null || frame.Length != frameBytes || badScans == BadScansToBreak)
        {
            Disable();
            return;
        }

        ring.Load(frame);
        if (!ring.Exchange())
        {
            // The next good scan latches the frame.
            careDueMs = processor.NowMs();
        }
        else
        {
            Latch();
            if (!enabled)
            {
                enable.Write(PinValue.High);
                enabled = true;
            }
        }

        loaded = enabled ? frame : null;
        DigitsDue = true;
    }

    /// <summary>A 74HC595 powers up with any contents. Once they are zeros, even a fault in the enable line switches nothing on.</summary>
    private void ClearOutputs()
    {
        var register = new ShiftRegister(processor.Ring, 8);
        for (int chip = 0; chip < MostOutputChips; chip++)
        {
            register.ShiftClear();
        }

        Latch();
    }

    /// <summary>All outputs change at once. Unlike Write, Toggle is native and takes no struct.</summary>
    private void Latch()
    {
        latch.Toggle();
        latch.Toggle();
    }
}
