namespace YardController.Firmware.Model;

/// <summary>How far a listed cut has come.</summary>
public static class CutProgress
{
    public const byte Waiting = 0;
    public const byte Rolling = 1;

    /// <summary>Past its track retarder, and still moving.</summary>
    public const byte InTrack = 2;
    public const byte Arrived = 3;
    public const byte SetAside = 4;

    /// <summary>Given up by the operator after a fault.</summary>
    public const byte Removed = 5;
}
