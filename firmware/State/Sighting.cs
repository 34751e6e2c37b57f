namespace YardController.Firmware.State;

/// <summary>What the detectors have seen of one cut, as opposed to what is estimated.</summary>
public sealed class Sighting
{
    /// <summary>The furthest detectors that have seen any of its axles, and its last; -1 for none. Numbers rise along a route.</summary>
    public int FrontDetector;
    public int RearDetector;

    /// <summary>All of the cut is certainly beyond this position, and will stay so.</summary>
    public int ClearOfMm;

    /// <summary>When it was at <see cref="RollingCut.ConfirmedMm"/>.</summary>
    public int SeenMs;

    /// <summary>Where its front was at the last pulse that the filter took in.</summary>
    public int FilteredMm;

    /// <summary>Until its estimate has come this far, no pulse is overdue.</summary>
    public int DueByMm;

    /// <summary>Under <see cref="Doubts.OddPulse"/>: the pulse's detector, the axle that counting gave, and the alarm if the detector was wrong.</summary>
    public int OddDetector;
    public int OddAxle;
    public int OddAlarm;

    /// <summary>Under <see cref="Doubts.Position"/>: how many more pulses must fit.</summary>
    public int PulsesToTrust;
}
