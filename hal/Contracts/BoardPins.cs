namespace YardController.Hal;

/// <summary>The ESP32-S3's GPIO numbers. Every output opens low, and low is its safe level.</summary>
public static class BoardPins
{
    public const int ConsoleTransmit = 15;
    public const int EmergencyLoop = 16;
    public const int MaintenanceKey = 17;
    public const int ConsoleReceive = 18;

    /// <summary>High asks for the outputs. They come on only while the watchdog agrees.</summary>
    public const int OutputEnable = 21;

    /// <summary>The MAX7219's LOAD.</summary>
    public const int DigitsSelect = 38;
    public const int RingClock = 39;
    public const int RingOut = 40;
    public const int RingIn = 41;

    /// <summary>The 74HC165s' SH/LD. It is an active-high chip select, so they load whenever the ring rests.</summary>
    public const int InputShift = 42;
    public const int Heartbeat = 47;

    /// <summary>The 74HC595s' RCLK.</summary>
    public const int OutputLatch = 48;

    public const int LastDetectorPin = 14;

    /// <summary>The pins for which <see cref="IsFree"/> holds, in words.</summary>
    public const string FreePins = "1, 2 and 4 to 14";

    private const int StrappingPin = 3;

    /// <summary>Whether a yard may put a wheel detector on this pin.</summary>
    public static bool IsFree(int pin) => pin >= 1 && pin <= LastDetectorPin && pin != StrappingPin;
}
