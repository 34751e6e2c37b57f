using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Decides which axle of which cut made a pulse. Counting says which axle is due, and the estimate says
/// whether that is credible. Where they differ, the cut's next pulse decides: if it fits, the detector
/// was wrong, and if it does not, the estimate is.
/// </summary>
public sealed class AxleMatcher(Hump hump, AxlePulses pulses)
{
    /// <summary>A pulse fits within this much, plus the root of so many variances of the position.</summary>
    private const int FitsMm = 110;
    private const int FitsVariances = 25;

    /// <summary>The train's reckoning has no variance. It is rougher while the train brakes.</summary>
    private const int PushedFitsMm = 500;
    private const int RoughFitsMm = 2500;

    /// <summary>Half a bogie's wheelbase: a smaller error cannot come from taking one axle for another.</summary>
    private const int SameAxleMm = 900;

    /// <summary>No cut runs faster, so a pulse beyond that reach is not its own.</summary>
    private const int FastestMmPerMs = 12;

    /// <summary>Per detector: axles that passed without a pulse, and pulses that no axle explains. Both stop at 255.</summary>
    public readonly byte[] Missed = new byte[hump.Io.Detectors];
    public readonly byte[] Stray = new byte[hump.Io.Detectors];

    private readonly Refinding refinding = new(hump, pulses);

    /// <summary>Per detector, the low byte of the serial of the cut last seen.</summary>
    private readonly byte[] lastSerial = new byte[hump.Io.Detectors];

    // The pulse in hand, the axle that is due there, and how far the estimated front of its cut was past the detector.
    private int detector;
    private int atMm;
    private int due;
    private int pastMm;

    /// <summary>Takes the pulse that <see cref="AxlePulses"/> holds.</summary>
    public void Match()
    {
        detector = pulses.Detector;
        atMm = hump.Yard.DetectorMm[detector] + pulses.BeyondMm;
        RollingCut? cut = FindDue(int.MinValue);
        if (cut == null)
        {
            hump.StrayWatch.Take(detector);
        }
        else if (cut.Pushed && !hump.Train.Located)
        {
            MeetTrain(cut);
        }
        else
        {
            pastMm = hump.Tracker.FrontMmAtPulse(cut) - atMm;
            int errorMm = pastMm - cut.Shape.AxleMm[due];
            if (cut.Pushed)
            {
                JudgePushed(cut);
            }
            else if (errorMm <= FitsMm && errorMm >= -FitsMm && cut.Doubts == 0)
            {
                Accept(cut, due);
            }
            else
            {
                hump.Tracker.Scrutinise(cut);
            }
        }
    }

    /// <summary>Decides on the pulse in hand, now that the estimate of the cut that is due is up to date.</summary>
    public void Judge(RollingCut cut)
    {
        pastMm = hump.Tracker.FrontMmAtPulse(cut) - atMm;
        if (Fits(cut, due))
        {
            Accept(cut, due);
        }
        else
        {
            Puzzle(cut);
        }
    }

    /// <summary>How many of a cut's axles a detector has counted. A later cut on it means all.</summary>
    public int Counted(RollingCut cut, int at)
    {
        if (cut.Sighting.FrontDetector < at)
        {
            return 0;
        }

        int later = (byte)(lastSerial[at] - cut.Serial);
        return later == 0 ? pulses.Counts[at] : later < hump.Cuts.All.Length ? cut.Shape.Axles : 0;
    }

    /// <summary>The first cut after a serial that has an axle still to come to the detector.</summary>
    private RollingCut? FindDue(int afterSerial)
    {
        RollingCuts cuts = hump.Cuts;
        long tracks = hump.Tree.LegTracks[hump.Yard.DetectorLeg[detector]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0 && cut.ConfirmedMm - cut.Shape.LastAxleMm < atMm + SameAxleMm && cut.Serial > afterSerial)
            {
                due = Counted(cut, detector);
                if (due < cut.Shape.Axles)
                {
                    return cut;
                }
            }
        }

        return null;
    }

    private void JudgePushed(RollingCut cut)
    {
        if (!hump.Signal.Clear)
        {
            hump.CutWatch.CheckSignal(cut);
        }

        Judge(cut);
    }

    /// <summary>Wherever a new train stood, the first wheel to reach the crest at its speed is its first axle.</summary>
    private void MeetTrain(RollingCut cut)
    {
        int speedMmPerS = hump.Train.SpeedMmPerS;
        if (detector < hump.Tree.CrestDetectors && speedMmPerS > 0 && pulses.RoughSpeedMmPerS() < (speedMmPerS * 3 / 2) + 300)
        {
            Accept(cut, 0);
        }
        else
        {
            hump.StrayWatch.Take(detector);
        }
    }

    private void Puzzle(RollingCut cut)
    {
        CutShape shape = cut.Shape;
        Sighting sighting = cut.Sighting;
        int counted = due;
        int nearest = NearestAxle(shape);
        bool fitsAnother = nearest != counted && (cut.Doubts & (Doubts.Position | Doubts.Stalled)) == 0 && Fits(cut, nearest);
        bool excused = hump.DetectorWatch.IsExcused();
        if (fitsAnother && (nearest < counted || excused || !IsWithinReach(cut, atMm + shape.AxleMm[counted])))
        {
            hump.DetectorWatch.Blame(detector, nearest < counted ? AlarmCode.DetectorFalsePulse : AlarmCode.DetectorMissed);
            Accept(cut, nearest);
            return;
        }

        if (!fitsAnother && (GiveToFollower(cut) || MissedFirstAxle(cut, counted)))
        {
            return;
        }

        bool second = (cut.Doubts & Doubts.OddPulse) != 0;
        counted = excused ? Whole.Max(counted, nearest) : second && sighting.OddDetector == detector ? sighting.OddAxle + 1 : counted;
        if (counted >= shape.Axles || !IsWithinReach(cut, atMm + shape.AxleMm[counted]))
        {
            hump.StrayWatch.Take(detector);
        }
        else if (second || (cut.Doubts & (Doubts.Position | Doubts.Stalled)) != 0)
        {
            if (second)
            {
                Count(cut, sighting.OddDetector, sighting.OddAxle);
            }

            Count(cut, detector, counted);
            refinding.Refind(cut, atMm + shape.AxleMm[counted], shape.AxleMm[counted] - pastMm);
        }
        else
        {
            Suspect(cut, counted, fitsAnother ? nearest : -1);
        }
    }

    /// <summary>Counts on as if the detector were wrong, and keeps the pulse out of the estimate.</summary>
    /// <param name="fitting">A later axle that the pulse fits, or -1.</param>
    private void Suspect(RollingCut cut, int counted, int fitting)
    {
        Sighting sighting = cut.Sighting;
        int errorMm = cut.Shape.AxleMm[counted] - pastMm;
        bool sameAxle = Whole.Abs(errorMm) < SameAxleMm;
        sighting.OddDetector = detector;
        sighting.OddAxle = counted;
        sighting.OddAlarm = sameAxle ? 0 : fitting >= 0 ? AlarmCode.DetectorMissed : AlarmCode.DetectorFalsePulse;
        hump.CutWatch.Doubt(cut, Doubts.OddPulse);
        if (sameAxle)
        {
            Count(cut, detector, counted);
            hump.Tracker.Confirm(cut, atMm + pastMm + Whole.Min(errorMm, 0));
        }
        else if (fitting >= 0)
        {
            Count(cut, detector, fitting);
        }
    }

    private void Accept(RollingCut cut, int axle)
    {
        if (cut.Doubts != 0)
        {
            hump.CutWatch.TakeFit(cut, detector > cut.Sighting.FrontDetector);
        }

        Count(cut, detector, axle);
        hump.Tracker.Correct(cut, atMm + cut.Shape.AxleMm[axle], cut.Shape.AxleMm[axle] - pastMm);
    }

    private void Count(RollingCut cut, int at, int axle)
    {
        if (at < hump.Tree.CrestDetectors && cut.CrestCounts >= 0 && axle >= Counted(cut, at))
        {
            cut.CrestCounts += 1 << (8 * at);
        }

        lastSerial[at] = (byte)cut.Serial;
        pulses.Counts[at] = (byte)(axle + 1);
        if (at > cut.Sighting.FrontDetector)
        {
            cut.Sighting.FrontDetector = at;
        }

        if (axle + 1 == cut.Shape.Axles)
        {
            hump.DetectorWatch.TakeLastAxle(cut, at);
        }
    }

    /// <summary>The detector may have missed the end of one cut, and now see the next.</summary>
    private bool GiveToFollower(RollingCut cut)
    {
        int ownPastMm = pastMm;
        RollingCut? follower = pastMm > cut.Shape.LastAxleMm ? FindDue(cut.Serial) : null;
        if (follower != null && follower.Doubts == 0 && (!follower.Pushed || hump.Train.Located))
        {
            pastMm = hump.Tracker.FrontMmAtPulse(follower) - atMm;
            if (Whole.Abs(pastMm - follower.Shape.AxleMm[due]) < PushedFitsMm)
            {
                hump.DetectorWatch.BlameSilence(cut, detector);
                Accept(follower, due);
                return true;
            }
        }

        pastMm = ownPastMm;
        return false;
    }

    /// <summary>A train that was met by its second axle shows it by the way that it has run to the next pulse.</summary>
    private bool MissedFirstAxle(RollingCut cut, int counted)
    {
        int[] axleMm = cut.Shape.AxleMm;
        if (!cut.Pushed || counted != 1 || cut.Shape.Axles < 3 || cut.Serial != hump.Tracker.MetSerial || cut.ConfirmedMm != atMm + axleMm[0]
            || Whole.Abs(pastMm - axleMm[0] - (axleMm[2] - axleMm[1])) > PushedFitsMm)
        {
            return false;
        }

        hump.DetectorWatch.Blame(detector, AlarmCode.DetectorMissed);
        hump.Train.Located = false;
        Accept(cut, 2);
        return true;
    }

    /// <summary>Whether a cut can have come to a position: forwards, in the time, and past one silent detector at most.</summary>
    private bool IsWithinReach(RollingCut cut, int frontMm)
    {
        Sighting sighting = cut.Sighting;
        int next = hump.DetectorWatch.NextInUse(sighting.FrontDetector, cut);
        bool inTurn = detector <= next || next < 0 || detector == hump.DetectorWatch.NextInUse(next, cut) || hump.DetectorWatch.IsExcused();
        long wayMm = frontMm - cut.ConfirmedMm;
        return inTurn && wayMm > -SameAxleMm && (sighting.FrontDetector < 0 || wayMm < ((long)(pulses.TimeMs - sighting.SeenMs) * FastestMmPerMs) + SameAxleMm);
    }

    private bool Fits(RollingCut cut, int axle)
    {
        int errorMm = pastMm - cut.Shape.AxleMm[axle];
        errorMm = errorMm < 0 ? -errorMm : errorMm;
        if (errorMm <= FitsMm || cut.Pushed)
        {
            return errorMm <= (hump.Train.Rough && axle == due && hump.Train.SpeedMmPerS > 0 ? RoughFitsMm : PushedFitsMm);
        }

        // However wide the doubt, a large error is not taken on trust from a cut that has strayed, or if another axle is nearer.
        long excessUm = (errorMm - FitsMm) * 1000L;
        return excessUm * excessUm < FitsVariances * cut.Motion.Doubt.SS
            && (errorMm < SameAxleMm || (cut.Doubts <= Doubts.OddPulse && (hump.Train.Rough || NearestAxle(cut.Shape) == axle)));
    }

    private int NearestAxle(CutShape shape)
    {
        int axle = 0;
        while (axle + 1 < shape.Axles && shape.AxleMm[axle] + shape.AxleMm[axle + 1] < 2 * pastMm)
        {
            axle++;
        }

        return axle;
    }
}
