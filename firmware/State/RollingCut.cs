using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>One cut, from a few places behind the crest until it has left its track retarder.</summary>
public sealed class RollingCut(int nodes)
{
    public readonly CutShape Shape = new();
    public readonly CutProfile Profile = new(nodes);
    public readonly Motion Motion = new();
    public readonly Sighting Sighting = new();
    public readonly CutPlan Plan = new(nodes);

    /// <summary>The retarders on its route, in order. The last is its track retarder.</summary>
    public readonly byte[] Retarders = new byte[Yard.MaxRetardersOnRoute];
    public int RetarderCount;

    /// <summary>How many of them it has left behind, and how many it has at least come near.</summary>
    public int RetardersLeft;
    public int RetardersMet;

    /// <summary>Its way through the first retarder that it has not left, once it is near.</summary>
    public Passage? Passage;

    /// <summary>Its place in the <see cref="Lists.CutList"/>; -1 while this object is spare.</summary>
    public int Serial = -1;
    public int Number;

    /// <summary>Where it is routed to, and 1 shifted left by that.</summary>
    public int Track;
    public long TrackBit;

    /// <summary>Why it is not bound for its listed track, as an event kind; 0 if it is.</summary>
    public int Diversion;

    /// <summary>It is still part of the train, and its <see cref="Motion"/> is not in use.</summary>
    public bool Pushed;

    /// <summary>It has passed its balance point, so the train can no longer push it on.</summary>
    public bool OverCrest;

    /// <summary>Its front has certainly come this far, for a detector saw one of its axles.</summary>
    public int ConfirmedMm;

    /// <summary>The <see cref="Tracking.Doubts"/> bits; 0 while it runs as listed and as estimated.</summary>
    public int Doubts;

    /// <summary>A fault has touched it, so nothing is learned from it.</summary>
    public bool Disturbed;

    /// <summary>The next points that it is not yet committed to, and the next that it has not cleared; -1 for none.</summary>
    public int PointsAhead;
    public int PointsToClear;

    /// <summary>The pulses that each of the four crest detectors gave under it, a byte each; -1 once checked.</summary>
    public int CrestCounts;
    public TrackRun? Run;

    /// <summary>While it is pushed: from the front of the train to its own front.</summary>
    public int BehindMm;
}
