using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Checks the detectors beyond the track retarders, where cuts may stop anywhere. None can have counted more
/// axles than the one before it, nor fewer than have come to rest well beyond it. Counts are kept modulo 256.
/// </summary>
public sealed class RollOutWatch(
    Yard yard,
    YardTree tree,
    DetectorChain chain,
    IoMap io,
    CycleClock clock,
    InputLevels levels,
    TrackLedger ledger,
    Zone zone,
    DetectorWatch detectorWatch,
    AxlePulses pulses,
    TrackDetectors trackDetectors)
{
    /// <summary>A cut has surely passed a detector if its rear is forecast to rest this far beyond it.</summary>
    private const int SurelyPastMm = 60_000;

    /// <summary>The same for a cut that has begun to pass it, unless it crept and so may have stopped there.</summary>
    private const int BegunPastMm = 35_000;
    private const int CreepingMmPerS = 800;

    /// <summary>No collision in a track sets wagons going this fast.</summary>
    private const int TooFastMmPerS = 6000;

    /// <summary>A free length may be this far out, and the wagons that stand there move when they are struck.</summary>
    private const int StandingMarginMm = 45_000;

    /// <summary>From the buffers to the nearest axle, at most.</summary>
    private const int OverhangMm = 5000;

    private const int StoodMs = 2000;

    /// <summary>A pulse may be this much longer than its stamps say.</summary>
    private const int StampMs = 10;

    /// <summary>A cut that does not creep passes at 0.5 m/s at least.</summary>
    private const int LongestMsPerMm = 2;

    private readonly byte[] counted = new byte[io.Detectors];

    // Per track: the axles that have come to rest, and up to where its detectors are checked.
    private readonly byte[] settled = new byte[yard.TrackLeg.Length];
    private readonly int[] checkedToMm = new int[yard.TrackLeg.Length];

    /// <summary>A bit for each track in which a wheel has crept over a detector.</summary>
    private long crept;

    /// <summary>Takes a track's measured free length, and starts its counts afresh.</summary>
    public void SetFree(int track, int freeMm)
    {
        ledger.SetFree(track, freeMm);
        zone.RestartTrackCount(track);
        settled[track] = 0;
        crept &= ~(1L << track);
        checkedToMm[track] = tree.TrackStartMm[track] + freeMm + (StandingMarginMm >> 1);
        for (int detector = Last(track); IsRollOut(detector, track); detector--)
        {
            counted[detector] = 0;
        }
    }

    /// <summary>Counts the pulse in hand, and passes it on with its cut and axle.</summary>
    public void TakePulse(int detector, int track)
    {
        if (!IsChecked(detector, track))
        {
            return;
        }

        int toCome = Lead(Entered(detector, track), detector);
        TrackRun? run = toCome > 0 ? ledger.Last[track] : null;
        int axle = -toCome;
        for (; run != null; run = run.Ahead)
        {
            axle += HasEntered(run, detector) ? run.Axles : 0;
            if (axle >= 0)
            {
                break;
            }
        }

        // A wheel that has stood on the detector may have been pulled off it with its track.
        bool rolled = pulses.WidthMs <= StoodMs;
        bool clear = IsClearOfStanding(detector, track);
        int speedMmPerS = pulses.RoughSpeedMmPerS();
        if (toCome <= 0 || (speedMmPerS > TooFastMmPerS && IsTooShort(speedMmPerS, run)))
        {
            if (rolled && clear)
            {
                Blame(detector, track, AlarmCode.DetectorFalsePulse);
            }

            return;
        }

        // A cut that ran briskly onto the detector, with room beyond, is long past it: this wheel is the next cut's.
        if (run != null && clear && axle > 0 && toCome > run.Axles - axle && (crept & (1L << track)) == 0 && !run.Disturbed
            && run.ReachedMm == yard.DetectorMm[detector] && run.RestMm - run.ReachedMm > BegunPastMm
            && pulses.TimeMs - run.FirstAxleMs > run.LengthMm * LongestMsPerMm)
        {
            Blame(detector, track, AlarmCode.DetectorMissed);
            counted[detector] += (byte)(run.Axles - axle + 1);
            return;
        }

        int before = detector - 1;
        if (IsRollOut(before, track) && Lead(counted[before], detector) <= 0 && rolled && clear)
        {
            Blame(before, track, AlarmCode.DetectorMissed);
            counted[before]++;
        }

        counted[detector]++;
        crept |= speedMmPerS < CreepingMmPerS ? 1L << track : 0;

        // Without a run, the axle is of a cut that has been written off as at rest.
        if (run != null && !trackDetectors.TakeAxle(run, axle, detector))
        {
            run.Disturb();
        }
    }

    /// <summary>Counts a pulse of the zone's last detector. A cut's own estimate takes it too, but no later pulse can show which of the two is wrong.</summary>
    public void CountAtZoneEnd(int detector, int track)
    {
        counted[detector]++;

        // The next cut for the track may have caught up, so a surplus proves nothing until the last that is booked has come.
        int surplus = ledger.Last[track] is { Ahead.Coasting: false } ? 0 : -Lead(Entered(detector, track), detector);
        if (surplus > 0)
        {
            counted[detector] -= (byte)surplus;
            if (pulses.WidthMs <= StoodMs && IsChecked(detector, track) && IsClearOfStanding(detector, track))
            {
                detectorWatch.Convict(detector, AlarmCode.DetectorFalsePulse);
            }
        }
    }

    /// <summary>A cut is taken to have come to rest, and so have all before it in its track. One that is written off before its time may still roll, and proves nothing.</summary>
    public void Settle(TrackRun run)
    {
        int track = run.Track;
        settled[track] += (byte)run.Axles;
        bool ended = clock.NowMs - run.EndMs > 0;
        for (int detector = Last(track); ended && IsRollOut(detector, track); detector--)
        {
            int missing = Lead(settled[track], detector);
            int pastMm = run.RestMm - yard.DetectorMm[detector];
            bool stuck = missing == run.Axles && levels.High[IoMap.FirstDetectorInput + detector];

            // A detector that has come on since the cut was last seen may have the cut's first wheel standing on it.
            bool begun = stuck ? run.TimeMs - pulses.EdgeMs[detector] > 0 : missing < run.Axles && (crept & (1L << track)) == 0;
            if (missing > 0 && !run.Disturbed && IsChecked(detector, track) && IsClearOfStanding(detector, track)
                && pastMm > (begun ? BegunPastMm : SurelyPastMm + (Whole.Max(yard.DetectorMm[detector] - run.FrontMm, 0) >> 1)))
            {
                detectorWatch.ConvictMissing(detector, missing, stuck);
                counted[detector] = settled[track];
            }
            else if (!run.Disturbed && IsChecked(detector, track) && !detectorWatch.HasFailed(detector) && yard.DetectorMm[detector] > tree.ZoneEndMm[track])
            {
                CorrectRest(run, yard.DetectorMm[detector], missing);
            }
        }

        ledger.Settle(run);
    }

    /// <summary>Whether a detector's count means anything. Engines work in a closed track.</summary>
    public bool IsChecked(int detector, int track) =>
        yard.DetectorMm[detector] < checkedToMm[track] && (zone.UncountedTracks & (1L << track)) == 0 && !ledger.Closed[track];

    /// <summary>The first detector that a run has not reached; beyond every track's end if there is none.</summary>
    public int NextMm(TrackRun run)
    {
        int[] detectorMm = yard.DetectorMm;
        int afterMm = Whole.Max(run.ReachedMm, run.FrontMm);
        int nextMm = int.MaxValue / 2;
        for (int detector = tree.LastDetector[run.Track]; detector >= 0 && detectorMm[detector] > afterMm && detectorMm[detector] < nextMm; detector--)
        {
            nextMm = IsChecked(detector, run.Track) && !detectorWatch.HasFailed(detector) ? detectorMm[detector] : nextMm;
        }

        return nextMm;
    }

    /// <summary>A detector knows which of a cut's axles have passed it, whatever the forecast and the free length said.</summary>
    /// <param name="missing">The axles of the track that have not.</param>
    private static void CorrectRest(TrackRun run, int detectorMm, int missing)
    {
        int rearMm = missing <= 0 ? Whole.Max(run.RestMm, detectorMm - OverhangMm)
            : missing < run.Axles ? detectorMm - (missing * run.LengthMm / run.Axles)
            : Whole.Min(run.RestMm, detectorMm + OverhangMm - (missing * run.LengthMm / run.Axles));
        if (Whole.Abs(rearMm - run.RestMm) > OverhangMm)
        {
            run.SetRest(rearMm, Whole.Max(run.GapMm + run.RestMm - rearMm, 0), run.LooseKg);
        }
    }

    /// <summary>Whether the pulse in hand is too short for any wheel of a run.</summary>
    private bool IsTooShort(int speedMmPerS, TrackRun? run)
    {
        int leastMmPerS = speedMmPerS * pulses.WidthMs / (pulses.WidthMs + StampMs);
        return leastMmPerS > TooFastMmPerS && (run == null || leastMmPerS > run.FrontMmPerS * 5 / 2);
    }

    /// <summary>Whether only the cuts can have worked a detector, so that its pulses and its silence may be held against it.</summary>
    private bool IsClearOfStanding(int detector, int track) => yard.DetectorMm[detector] < checkedToMm[track] - (StandingMarginMm * 3 / 2);

    private int Last(int track) => chain.EndOf(yard.TrackLeg[track]) - 1;

    private bool IsRollOut(int detector, int track) =>
        detector >= 0 && yard.DetectorLeg[detector] == yard.TrackLeg[track] && yard.DetectorMm[detector] >= tree.ZoneEndMm[track];

    /// <summary>By how many axles a count is ahead of a detector's.</summary>
    private int Lead(int axles, int detector) => (sbyte)(axles - counted[detector]);

    /// <summary>The axles that can have reached a detector.</summary>
    private int Entered(int detector, int track)
    {
        int axles = settled[track];
        for (TrackRun? run = ledger.Last[track]; run != null; run = run.Ahead)
        {
            axles += HasEntered(run, detector) ? run.Axles : 0;
        }

        return axles;
    }

    /// <summary>The front of a long cut can reach a detector while its rear is still in the zone.</summary>
    private bool HasEntered(TrackRun run, int detector) => run.Coasting
        || (run.Ahead is not { Coasting: false } && yard.DetectorMm[detector] - tree.ZoneEndMm[run.Track] < run.LengthMm + OverhangMm);

    private void Blame(int detector, int track, int alarm)
    {
        detectorWatch.Convict(detector, alarm);
        for (TrackRun? run = ledger.Last[track]; run != null; run = run.Ahead)
        {
            run.Disturb();
        }
    }
}
