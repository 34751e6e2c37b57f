using System.Device.Gpio;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The inputs with pins and interrupts of their own: the emergency loop, the key and the first wheel detectors.</summary>
public sealed class DirectPins
{
    /// <summary>Reading a pin leaves 48 bytes of garbage in the library, so only one call of <see cref="Audit"/> in this many does.</summary>
    public const int CallsPerAudit = 5;

    public readonly PinEdges Edges = new();

    private readonly GpioController gpio;
    private readonly IClock clock;
    private readonly StampedEdges stream;
    private byte[] pins = new byte[0];
    private PinLevels levels;
    private int audits;
    private int callsToAudit;

    public DirectPins(GpioController gpio, IClock clock, StampedEdges stream)
    {
        this.gpio = gpio;
        this.clock = clock;
        this.stream = stream;
        levels = new PinLevels(stream, pins);
    }

    /// <summary>Opens the pins afresh, and reports a rising edge for each one that is high.</summary>
    public void Wire(byte[] detectorPins)
    {
        foreach (byte pin in pins)
        {
            gpio.UnregisterCallbackForPinValueChangedEvent(pin, OnChange);
            gpio.ClosePin(pin);
        }

        pins = new byte[IoMap.FirstDetectorInput + detectorPins.Length];
        pins[IoMap.EmergencyLoopInput] = BoardPins.EmergencyLoop;
        pins[IoMap.MaintenanceKeyInput] = BoardPins.MaintenanceKey;
        detectorPins.CopyTo(pins, IoMap.FirstDetectorInput);
        levels = new PinLevels(stream, pins);
        audits = 0;
        Edges.Taken = Edges.Written;
        foreach (byte pin in pins)
        {
            // With its wire off, a pin reads as an open loop, a key turned off, or no wheel.
            gpio.OpenPin(pin, PinMode.InputPullDown);
            gpio.RegisterCallbackForPinValueChangedEvent(pin, PinEventTypes.Rising | PinEventTypes.Falling, OnChange);
            if ((bool)gpio.Read(pin))
            {
                levels.Change(pin, true, clock.NowMs());
            }
        }
    }

    public void Gather(int nowMs) => Edges.MoveTo(levels, nowMs);

    /// <summary>Compares a pin with what its edges have said. One that disagrees is read again at the next call.</summary>
    public void Audit(int nowMs)
    {
        if ((levels.Suspect >= 0 || --callsToAudit <= 0) && Edges.Taken == Edges.Written)
        {
            int pin = levels.Suspect >= 0 ? levels.Suspect : NextToAudit();
            levels.Audit(pin, (bool)gpio.Read(pin), nowMs);
        }
    }

    /// <summary>The emergency loop has every second turn. A detector's lost edge shows at its next pulse anyway.</summary>
    private int NextToAudit()
    {
        callsToAudit = CallsPerAudit;
        audits = (audits + 1) % (2 * (pins.Length - 1));
        return pins[(audits & 1) == 0 ? IoMap.EmergencyLoopInput : IoMap.MaintenanceKeyInput + (audits >> 1)];
    }

    /// <summary>
    /// These events carry no time. On the ESP32 the handler only arms the interrupt, whose
    /// events are caught earlier, with their stamps, and given to <see cref="Edges"/>.
    /// </summary>
    private void OnChange(object sender, PinValueChangedEventArgs change)
    {
        int nowMs = clock.NowMs();
        Edges.Note(change.PinNumber, change.ChangeType == PinEventTypes.Rising, nowMs, nowMs);
    }
}
