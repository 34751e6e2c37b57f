using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>Finds the detectors that miss axles, invent them or have failed. The hump goes on without one that has failed.</summary>
public sealed class DetectorWatch(
    Yard yard,
    YardTree tree,
    DetectorChain chain,
    IoMap io,
    CycleClock clock,
    Alarms alarms,
    InputLevels levels,
    Zone zone,
    AxleCounts axleCounts)
{
    /// <summary>Each pulse that no wheel could have made adds this to a detector's noise, and a sound one takes 1 off.</summary>
    private const int NoisePerPulse = 2;
    private const int ChatterNoise = 6;

    /// <summary>Stands in <see cref="Noise"/> for a detector that is out of use.</summary>
    private const int Failed = 255;

    /// <summary>No chatter pauses this long.</summary>
    private const int QuietMs = 2000;

    /// <summary>After lost edges, a count may be short for this long through no fault of its detector.</summary>
    private const int ExcuseMs = 20_000;

    /// <summary>A cut that is slower may stop with some of its axles short of a detector.</summary>
    private const int CreepingUmPerS = 500_000;

    /// <summary>For each leg behind points: the first detector in use that shows an axle to be past their guard.</summary>
    public readonly int[] ClearedAtMm = tree.FindClearingDetectors();

    /// <summary>Per detector: axles that passed without a pulse, and pulses that no axle explains. Both stop at 255.</summary>
    public readonly byte[] Missed = new byte[io.Detectors];
    public readonly byte[] Stray = new byte[io.Detectors];

    /// <summary>Per detector; 0 for one that is trusted.</summary>
    public readonly byte[] Noise = new byte[io.Detectors];

    private bool excused;
    private int excusedMs;
    private int restored = -1;
    private int restoredMs;

    public bool HasFailed(int detector) => Noise[detector] == Failed;

    /// <summary>Whether a detector has come back so lately that it may have begun to count in the middle of a cut.</summary>
    public bool IsJustBack(int detector) => detector == restored && Whole.IsRecent(clock.NowMs - restoredMs, ExcuseMs);

    /// <summary>Some edges never came, so no count means anything for a while.</summary>
    public void TakeLostEdges()
    {
        alarms.Raise(AlarmCode.EdgesLost, 0);
        zone.LoseTrackCounts();
        excused = true;
        excusedMs = clock.NowMs;
    }

    public bool IsExcused() => excused = excused && Whole.IsRecent(clock.NowMs - excusedMs, ExcuseMs);

    /// <summary>Judges a pulse that came too soon for a wheel, or from a detector that is not trusted.</summary>
    /// <param name="stood">The pulse was a wheel that stood there, perhaps since the boot, so its pause says nothing against the detector.</param>
    /// <returns>Whether it may be taken for an axle.</returns>
    public bool Admits(int detector, bool tooSoon, int pauseMs, bool stood)
    {
        int noise = Noise[detector];
        if (noise == Failed)
        {
            if (pauseMs >= QuietMs)
            {
                Restore(detector);
            }

            return Noise[detector] == 0;
        }

        // The first pulse after one that came too soon is let through: next to one false pulse, it is a real axle.
        Noise[detector] = (byte)(tooSoon ? noise + NoisePerPulse : noise <= NoisePerPulse || pauseMs >= QuietMs ? 0 : noise - 1);
        if (Noise[detector] >= ChatterNoise)
        {
            Fail(detector);
        }
        else if (tooSoon && !stood)
        {
            Convict(detector, AlarmCode.DetectorFalsePulse);
        }

        return Noise[detector] == 0;
    }

    /// <summary>A detector has missed an axle or given a false pulse, if a cut's estimate is right. Where that may well be wrong, nobody is blamed.</summary>
    public void Blame(int detector, int alarm, int axles = 1)
    {
        if (IsEstimateTelling(detector))
        {
            Convict(detector, alarm, axles);
        }
    }

    /// <summary>Counts a missed axle or a false pulse against a detector, unless lost edges or unknown wagons explain it.</summary>
    public void Convict(int detector, int alarm, int axles = 1)
    {
        if (!IsExcused() && !zone.HasUnaccountedWagons && Noise[detector] != Failed)
        {
            byte[] counts = alarm == AlarmCode.DetectorMissed ? Missed : Stray;
            counts[detector] = (byte)Whole.Min(counts[detector] + axles, byte.MaxValue);
            alarms.Raise(alarm, detector + 1);
        }
    }

    /// <summary>A cut's last axle meets the detectors in order, so any that it has skipped are at fault.</summary>
    public void TakeLastAxle(RollingCut cut, int detector)
    {
        Sighting sighting = cut.Sighting;
        if (detector != sighting.RearDetector + 1)
        {
            int skipped = chain.Before(detector);
            if (skipped > sighting.RearDetector && skipped >= tree.SurveyEnd)
            {
                BlameSilence(cut, skipped);
            }
        }

        sighting.SeeRear(detector);
    }

    /// <summary>A detector has not seen a cut's last axle. If it saw none of them, it has failed.</summary>
    public void BlameSilence(RollingCut cut, int detector)
    {
        int unseen = cut.Shape.Axles - axleCounts.Counted(cut, detector);
        bool mayYetCome = unseen < cut.Shape.Axles && cut.Motion.SpeedUmPerS < CreepingUmPerS;
        if (unseen > 0 && cut.Anomalies <= Anomaly.Misfit && !mayYetCome)
        {
            BlameMissing(detector, unseen, unseen == cut.Shape.Axles);
        }
    }

    /// <param name="all">It saw none of a cut's axles, which no error of the estimate explains.</param>
    public void BlameMissing(int detector, int axles, bool all)
    {
        if (all || IsEstimateTelling(detector))
        {
            ConvictMissing(detector, axles, all);
        }
    }

    public void ConvictMissing(int detector, int axles, bool all)
    {
        Convict(detector, AlarmCode.DetectorMissed, axles);
        if (all && !IsExcused() && !zone.HasUnaccountedWagons)
        {
            Fail(detector);
        }
    }

    /// <summary>Ends the alarm of each chattering detector that has fallen quiet. A dead one must show a pulse first.</summary>
    /// <param name="lastEdgeMs">Per detector.</param>
    public void Review(int[] lastEdgeMs)
    {
        for (int i = 0; i < alarms.Count; i++)
        {
            int detector = alarms.Subject[i] - 1;
            if (alarms.Code[i] == AlarmCode.DetectorFailed && HasFailed(detector) && !levels.High[Hal.IoMap.FirstDetectorInput + detector])
            {
                int edgeMs = lastEdgeMs[detector];
                if (edgeMs - alarms.RaisedMs[i] >= 0 && clock.NowMs - edgeMs >= QuietMs)
                {
                    Restore(detector);
                }
            }
        }
    }

    /// <summary>The next detector in use on a cut's way to the end of the zone, or -1.</summary>
    public int NextInUse(int detector, RollingCut cut)
    {
        do
        {
            detector = chain.After(detector, cut.TrackBit);
        }
        while (detector >= 0 && Noise[detector] == Failed);

        return detector >= 0 && yard.DetectorMm[detector] <= tree.ZoneEndMm[cut.Track] ? detector : -1;
    }

    /// <summary>Takes a detector out of use.</summary>
    public void Fail(int detector)
    {
        Noise[detector] = Failed;
        alarms.Raise(AlarmCode.DetectorFailed, detector + 1, lasting: true);

        // The points before it are now freed by the next detector, and the planner must leave the time for that.
        int leg = yard.DetectorLeg[detector];
        int next = chain.After(detector, tree.LegTracks[leg]);
        if (next >= 0 && ClearedAtMm[leg] == yard.DetectorMm[detector])
        {
            ClearedAtMm[leg] = yard.DetectorMm[next];
        }
    }

    public void Restore(int detector)
    {
        Noise[detector] = 0;
        restored = detector;
        restoredMs = clock.NowMs;
        alarms.End(AlarmCode.DetectorFailed, detector + 1);
        int leg = yard.DetectorLeg[detector];
        if (leg != 0 && yard.DetectorMm[detector] > yard.PointsToeMm[Legs.PointsBefore(leg)] + yard.PointsGuardAfterMm[Legs.PointsBefore(leg)])
        {
            ClearedAtMm[leg] = Whole.Min(ClearedAtMm[leg], yard.DetectorMm[detector]);
        }
    }

    /// <summary>Cuts run into each other on the way to a stalled one. The zone's last detector is judged by its track's count, while there is one.</summary>
    private bool IsEstimateTelling(int detector)
    {
        int leg = yard.DetectorLeg[detector];
        int track = tree.LegTrack[leg];
        bool counted = track >= 0 && yard.DetectorMm[detector] == tree.ZoneEndMm[track] && (zone.UncountedTracks & (1L << track)) == 0;
        return !counted && (zone.Fouled & tree.LegTracks[leg]) == 0;
    }
}
