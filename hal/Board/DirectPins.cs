using System.Device.Gpio;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The inputs with pins and interrupts of their own: the emergency loop, the key and the first wheel detectors.</summary>
public sealed class DirectPins
{
    public readonly PinEdges Edges = new();

    private readonly GpioController gpio;
    private readonly IClock clock;
    private readonly StampedEdges stream;
    private byte[] pins = new byte[0];
    private PinLevels levels;
    private int audited;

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
        audited = 0;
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

    /// <summary>Compares the next pin with what its edges have said. Only one, since reading a pin allocates in the library.</summary>
    public void Audit(int nowMs)
    {
        if (Edges.Taken == Edges.Written)
        {
            audited = levels.Suspect < 0 ? (audited + 1) % pins.Length : audited;
            levels.Audit(pins[audited], (bool)gpio.Read(pins[audited]), nowMs);
        }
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
