using System.Device.Gpio;

namespace YardController.Board.Rig;

/// <summary>The processor's GPIO pins. As on the ESP32, an output opens low.</summary>
public sealed class SimulatedPins : GpioDriver
{
    private readonly bool[] levels = new bool[PinLevels.PinCount];
    private readonly PinMode[] modes = new PinMode[PinLevels.PinCount];
    private readonly PinChangeEventHandler?[] handlers = new PinChangeEventHandler?[PinLevels.PinCount];

    /// <summary>The board has changed an output's level.</summary>
    public event Action<int, bool>? Driven;

    /// <summary>A fault: levels change, and no event tells of it.</summary>
    public bool DroppingEvents { get; set; }

    protected override int PinCount => levels.Length;

    /// <summary>Drives an input from outside.</summary>
    public void Set(int pin, bool high)
    {
        bool changed = levels[pin] != high;
        levels[pin] = high;
        if (changed && !DroppingEvents)
        {
            handlers[pin]?.Invoke(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling, pin));
        }
    }

    public PinMode ModeOf(int pin) => modes[pin];

    protected override void OpenPin(int pinNumber) => modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => handlers[pinNumber] = null;

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => levels[pinNumber];

    protected override void Write(int pinNumber, PinValue value)
    {
        if (modes[pinNumber] != PinMode.Output)
        {
            throw new InvalidOperationException($"GPIO{pinNumber} is not an output.");
        }

        if (levels[pinNumber] != (bool)value)
        {
            levels[pinNumber] = (bool)value;
            Driven?.Invoke(pinNumber, (bool)value);
        }
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException("The board must never wait for a pin.");

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        handlers[pinNumber] += callback;

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => handlers[pinNumber] -= callback;
}
