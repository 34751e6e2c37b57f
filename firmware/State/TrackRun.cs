using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>
/// One cut's run down its classification track. It is booked when the cut is routed, so that the
/// cuts behind can allow for it, and holds a forecast until the cut has left its retarder.
/// </summary>
public sealed class TrackRun : Body
{
    /// <summary>-1 while this object is spare.</summary>
    public int Serial = -1;
    public int Track;
    public int Axles;

    /// <summary>The last track detector that its first axle has reached.</summary>
    public int ReachedMm;

    /// <summary>When its first axle and its second passed the track detector that it met last.</summary>
    public int FirstAxleMs;
    public int SecondAxleMs;

    /// <summary>The run before this one in the same track, unless that has ended.</summary>
    public TrackRun? Ahead;

    /// <summary>It has a wagon that is to be coupled with care.</summary>
    public bool Care;

    /// <summary>It has left the retarder, so its state is measured and no longer forecast.</summary>
    public bool Coasting;

    /// <summary>A fault has touched it, so nothing is learned from it.</summary>
    public bool Disturbed;

    /// <summary>Its state or the run ahead has changed since its end was worked out.</summary>
    public bool Stale;

    /// <summary>Its state: the front, the speed there, and when.</summary>
    public int FrontMm;
    public int FrontMmPerS;
    public int TimeMs;

    /// <summary>As measured up to the retarder, with the standard deviation of that, and of its mean over the run.</summary>
    public int ResistancePpb;
    public int DoubtPpb;
    public int SpreadPpb;

    /// <summary>What the track's detectors have shown on top of that, and from how many stretches: -1 until its roll-out has been reported.</summary>
    public int ExtraPpb;
    public int Stretches;

    /// <summary>The mean speed at which the resistance was measured.</summary>
    public int MeasuredAtMmPerS;

    /// <summary>A speed that a track detector has measured and that is not yet taken in; 0 for none.</summary>
    public int SeenMmPerS;
    public int SeenFrontMm;
    public int SeenMs;

    /// <summary>When to look again whether it has ended, or is late.</summary>
    public int LookMs;

    /// <summary>Its mean deceleration to its end.</summary>
    public int SlowingUmPerS2;

    /// <summary>When it will stand, and when it will first touch anything.</summary>
    public int EndMs;
    public int TouchMs;

    /// <summary>Where its rear will stand.</summary>
    public int RestMm;

    /// <summary>The gap then left before it and the wagons coupled to it, and their mass, which a later cut can push on.</summary>
    public int GapMm;
    public int LooseKg;
}
