using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>
/// One cut's run down its classification track. It is booked when the cut is routed, so that the
/// cuts behind can allow for it, and holds a forecast until the cut has left its retarder.
/// </summary>
public sealed class TrackRun : Body
{
    private const int UsualZoneMmPerS = 5000;

    /// <summary>A smaller change of the planned exit speed is not worth a new forecast.</summary>
    private const int NewsMmPerS = 100;

    /// <summary>-1 while this object is spare.</summary>
    public int Serial = -1;
    public int Track;
    public int Axles;

    /// <summary>Of its first wagon, as measured: the axles, and how far behind the front the first, the second and the last are.</summary>
    public int WagonAxles;
    public int FirstAxleMm;
    public int SecondAxleMm;
    public int WagonLastAxleMm;

    /// <summary>The surprise of its last stretch.</summary>
    public int SurprisePpb;

    /// <summary>The last track detector that its first axle has reached.</summary>
    public int ReachedMm;

    /// <summary>When its first axle and its second passed the track detector that it met last.</summary>
    public int FirstAxleMs;
    public int SecondAxleMs;

    /// <summary>The run before this one in the same track, unless that has ended.</summary>
    public TrackRun? Ahead;

    /// <summary>It is to be met with care: it has such a wagon, or will stop short of one, onto which the next cut would push it.</summary>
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
    public int DeviationPpb;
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

    private bool ownCare;

    public void Book(RollingCut cut, bool care, int nowMs)
    {
        Serial = cut.Serial;
        Track = cut.Track;
        Care = ownCare = care;
        Axles = cut.Shape.Axles;
        TakeShape(cut.Shape);
        MeasuredAtMmPerS = UsualZoneMmPerS;
        FrontMmPerS = ReachedMm = ExtraPpb = Stretches = SeenMmPerS = 0;
        EndMs = TimeMs = nowMs;
        Stale = Disturbed = false;
    }

    public void TakeShape(CutShape shape)
    {
        CopyFrom(shape);
        WagonAxles = shape.LastOfFirstWagon() + 1;
        FirstAxleMm = shape.FirstAxleMm;
        SecondAxleMm = shape.AxleMm[1];
        WagonLastAxleMm = shape.AxleMm[WagonAxles - 1];
    }

    public void Free()
    {
        Coasting = false;
        Serial = -1;
    }

    /// <summary>Makes this object stand for the wagons that are at rest before a run.</summary>
    public void StandBefore(TrackRun run, bool care)
    {
        Care = care;
        SlowingUmPerS2 = run.SlowingUmPerS2;
        EndMs = run.TimeMs;
    }

    public void StopShortOfCare(bool stopsShort) => Care = ownCare || stopsShort;

    public void Follow(TrackRun? ahead) => Ahead = ahead;

    public void Disturb(bool disturbed = true) => Disturbed |= disturbed;

    public void SetStale(bool stale) => Stale = stale;

    public void SetLook(int timeMs) => LookMs = timeMs;

    public void SetMeasuringSpeed(int speedMmPerS) => MeasuredAtMmPerS = speedMmPerS;

    /// <summary>The plan says how the cut will leave its retarder.</summary>
    public void Expect(int frontMm, int speedMmPerS, int timeMs, int resistancePpb)
    {
        Stale |= Whole.Abs(FrontMmPerS - speedMmPerS) > NewsMmPerS;
        FrontMm = frontMm;
        FrontMmPerS = speedMmPerS;
        EndMs += timeMs - TimeMs;
        TimeMs = timeMs;
        ResistancePpb = resistancePpb;
    }

    /// <summary>The cut has left its retarder.</summary>
    public void Enter(Motion motion)
    {
        FrontMm = motion.FrontUm / 1000;
        FrontMmPerS = Whole.Max(motion.SpeedUmPerS / 1000, 1);
        LookMs = TimeMs = motion.TimeMs;
        ResistancePpb = motion.ResistancePpb;
        Coasting = Stale = true;
        Stretches = -1;
    }

    public void Reach(int detectorMm) => ReachedMm = detectorMm > ReachedMm ? detectorMm : ReachedMm;

    /// <summary>A track detector has measured its speed.</summary>
    public void See(int frontMm, int speedMmPerS, int timeMs)
    {
        SeenMmPerS = speedMmPerS;
        SeenFrontMm = frontMm;
        SeenMs = timeMs;
        Stale = true;
    }

    /// <summary>Ends the work on a measurement, and goes on from it if it was believed.</summary>
    public void CloseSighting(bool believed)
    {
        if (believed)
        {
            FrontMm = SeenFrontMm;
            FrontMmPerS = SeenMmPerS;
            TimeMs = SeenMs;
        }

        SeenMmPerS = 0;
    }

    public void CountStretch() => Stretches++;

    public void AddResistance(int extraPpb) => ExtraPpb += extraPpb;

    public void SetSlowing(int slowingUmPerS2) => SlowingUmPerS2 = slowingUmPerS2;

    public void SetEnd(int timeMs) => EndMs = timeMs;

    public void SetRest(int rearMm, int gapMm, int looseKg)
    {
        RestMm = rearMm;
        GapMm = gapMm;
        LooseKg = looseKg;
    }
}
