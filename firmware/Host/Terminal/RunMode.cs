namespace YardController.Firmware.Host.Terminal;

/// <summary>How the <see cref="Supervisor"/> runs a controller, or is asked to.</summary>
public static class RunMode
{
    /// <summary>Nothing can restart this controller, as on the bench.</summary>
    public const int Fixed = 0;
    public const int Normal = 1;
    public const int Recording = 2;

    /// <summary>The recording's last lines are still on their way.</summary>
    public const int StopRecording = 3;

    /// <summary>From this value on, the console takes no more lines and waits to be replaced.</summary>
    public const int StartRecording = 4;
    public const int StartBench = 5;
}
