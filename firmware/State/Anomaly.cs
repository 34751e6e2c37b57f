namespace YardController.Firmware.State;

/// <summary>What has gone wrong in following a cut, as bits. A graver anomaly has a higher value.</summary>
public static class Anomaly
{
    /// <summary>Its last pulse did not fit. The next will tell whether the detector or the estimate is wrong.</summary>
    public const int Misfit = 1;

    /// <summary>It was found away from its estimate, and too few pulses have fitted since.</summary>
    public const int Position = 2;

    /// <summary>It has been halting, so it may be struck or pushed on at any time while the alarm stands.</summary>
    public const int Halting = 4;

    /// <summary>It is far from its estimate or has all but stopped. A detector cannot tell which way a wheel turns, so its pulses free no points.</summary>
    public const int Direction = 8;

    /// <summary>It has stopped short of its track, or two detectors in a row have not seen it.</summary>
    public const int Stalled = 16;

    /// <summary>The list is out of step from here on, so its length and axle loads are unknown.</summary>
    public const int MakeUp = 32;
}
