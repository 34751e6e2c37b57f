namespace YardController.Firmware.Host.Terminal;

/// <summary>What must hold before a command runs, as bits. The console checks them, so that no command can forget to.</summary>
public static class Needs
{
    public const int Nothing = 0;
    public const int Yard = 1;

    /// <summary>The maintenance key is on, and has not timed out.</summary>
    public const int Key = 2;

    /// <summary>The signal is at stop, and no cut rolls.</summary>
    public const int Idle = 4;
    public const int Maintenance = Key | Idle;
}
