using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Decides which axle of which cut made a pulse. Counting says which axle is due, and the estimate says
/// whether that is credible. Where they differ, the cut's next pulse decides: if it fits, the detector
/// was wrong, and if it does not, the estimate is.
/// </summary>
public sealed class AxleMatcher(
    Yard yard,
    YardTree tree,
    RollingCuts cuts,
    PushedTrain train,
    HumpSignal signal,
    AxleCounts axleCounts,
    DetectorWatch detectorWatch,
    AxlePulses pulses,
    Confirmation confirmation,
    CutWatch cutWatch,
    StrayWatch strayWatch,
    Refinding refinding)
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

    /// <summary>Pulses that agree this well with the estimate are filtered only every so far: more often in the track retarder.</summary>
    private const int AgreesMm = 60;
    private const int SpacingMm = 3500;
    private const int TrackSpacingMm = 1200;

    /// <summary>The cut whose estimate must be brought up to the pulse in hand; null if nothing is left to do.</summary>
    public RollingCut? Pending;

    /// <summary>Whether <see cref="Judge"/> is to follow. If not, the pulse fits, and the filter takes it in.</summary>
    public bool Undecided;

    /// <summary>The cut by which the present train was first seen.</summary>
    private int metSerial;

    // The pulse in hand, the axle that is due there, and how far the estimated front of its cut was past the detector.
    private int detector;
    private int atMm;
    private int due;
    private int pastMm;

    /// <summary>Takes the pulse that <see cref="AxlePulses"/> holds.</summary>
    public void Match()
    {
        Pending = null;
        detector = pulses.Detector;
        atMm = yard.DetectorMm[detector] + pulses.BeyondMm;
        RollingCut? cut = FindDue(int.MinValue);
        if (cut == null)
        {
            strayWatch.Take(detector);
        }
        else if (cut.Pushed && !train.Located)
        {
            MeetTrain(cut);
        }
        else
        {
            pastMm = FrontMmAtPulse(cut) - atMm;
            int errorMm = pastMm - cut.Shape.AxleMm[due];
            if (cut.Pushed)
            {
                JudgePushed(cut);
            }
            else if (errorMm <= FitsMm && errorMm >= -FitsMm && cut.Anomalies == 0)
            {
                Accept(cut, due);
            }
            else
            {
                Pending = cut;
                Undecided = true;
            }
        }
    }

    /// <summary>Decides on the pulse in hand, now that the estimate of the cut that is due is up to date.</summary>
    public void Judge(RollingCut cut)
    {
        Pending = null;
        pastMm = FrontMmAtPulse(cut) - atMm;
        if (Fits(cut, due))
        {
            Accept(cut, due);
        }
        else
        {
            ResolveMisfit(cut);
        }
    }

    /// <summary>The first cut after a serial that has an axle still to come to the detector.</summary>
    private RollingCut? FindDue(int afterSerial)
    {
        long tracks = tree.LegTracks[yard.DetectorLeg[detector]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0 && cut.Sighting.ConfirmedMm - cut.Shape.LastAxleMm < atMm + SameAxleMm && cut.Serial > afterSerial)
            {
                due = axleCounts.Counted(cut, detector);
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
        if (!signal.Clear)
        {
            cutWatch.CheckSignal(cut);
        }

        Judge(cut);
    }

    /// <summary>Wherever a new train stood, the first wheel to reach the crest at its speed is its first axle.</summary>
    private void MeetTrain(RollingCut cut)
    {
        int speedMmPerS = train.SpeedMmPerS;
        if (detector < tree.CrestDetectors && speedMmPerS > 0 && pulses.RoughSpeedMmPerS() < (speedMmPerS * 3 / 2) + 300)
        {
            Accept(cut, 0);
        }
        else
        {
            strayWatch.Take(detector);
        }
    }

    private void ResolveMisfit(RollingCut cut)
    {
        CutShape shape = cut.Shape;
        Sighting sighting = cut.Sighting;
        int counted = due;
        int nearest = NearestAxle(shape);
        bool fitsAnother = nearest != counted && (cut.Anomalies & (Anomaly.Position | Anomaly.Stalled)) == 0 && Fits(cut, nearest);
        bool excused = detectorWatch.IsExcused();
        if (fitsAnother && (nearest < counted || excused || !IsWithinReach(cut, atMm + shape.AxleMm[counted])))
        {
            detectorWatch.Blame(detector, nearest < counted ? AlarmCode.DetectorFalsePulse : AlarmCode.DetectorMissed);
            Accept(cut, nearest);
            return;
        }

        if (!fitsAnother && (GiveToFollower(cut) || MissedFirstAxle(cut, counted)))
        {
            return;
        }

        bool second = (cut.Anomalies & Anomaly.Misfit) != 0;
        counted = excused ? Whole.Max(counted, nearest) : second && sighting.MisfitDetector == detector ? sighting.MisfitAxle + 1 : counted;
        if (counted >= shape.Axles || !IsWithinReach(cut, atMm + shape.AxleMm[counted]))
        {
            strayWatch.Take(detector);
        }
        else if (second || (cut.Anomalies & (Anomaly.Position | Anomaly.Stalled)) != 0)
        {
            if (second)
            {
                Count(cut, sighting.MisfitDetector, sighting.MisfitAxle);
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
        sighting.NoteMisfit(detector, counted, sameAxle ? 0 : fitting >= 0 ? AlarmCode.DetectorMissed : AlarmCode.DetectorFalsePulse);
        cutWatch.Flag(cut, Anomaly.Misfit);
        if (sameAxle)
        {
            Count(cut, detector, counted);
            confirmation.Confirm(cut, atMm + pastMm + Whole.Min(errorMm, 0));
        }
        else if (fitting >= 0)
        {
            Count(cut, detector, fitting);
        }
    }

    private void Accept(RollingCut cut, int axle)
    {
        if (cut.Anomalies != 0)
        {
            cutWatch.TakeFit(cut, detector > cut.Sighting.FrontDetector);
        }

        Count(cut, detector, axle);
        Correct(cut, atMm + cut.Shape.AxleMm[axle], cut.Shape.AxleMm[axle] - pastMm);
    }

    private void Count(RollingCut cut, int at, int axle)
    {
        axleCounts.Count(cut, at, axle);

        if (axle + 1 == cut.Shape.Axles)
        {
            detectorWatch.TakeLastAxle(cut, at);
        }
    }

    /// <summary>The detector may have missed the end of one cut, and now see the next.</summary>
    private bool GiveToFollower(RollingCut cut)
    {
        int ownPastMm = pastMm;
        RollingCut? follower = pastMm > cut.Shape.LastAxleMm ? FindDue(cut.Serial) : null;
        if (follower != null && follower.Anomalies == 0 && (!follower.Pushed || train.Located))
        {
            pastMm = FrontMmAtPulse(follower) - atMm;
            if (Whole.Abs(pastMm - follower.Shape.AxleMm[due]) < PushedFitsMm)
            {
                detectorWatch.BlameSilence(cut, detector);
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
        if (!cut.Pushed || counted != 1 || cut.Shape.Axles < 3 || cut.Serial != metSerial || cut.Sighting.ConfirmedMm != atMm + axleMm[0]
            || Whole.Abs(pastMm - axleMm[0] - (axleMm[2] - axleMm[1])) > PushedFitsMm)
        {
            return false;
        }

        detectorWatch.Blame(detector, AlarmCode.DetectorMissed);
        train.Unlocate();
        Accept(cut, 2);
        return true;
    }

    /// <summary>Whether a cut can have come to a position: forwards, in the time, and past one silent detector at most.</summary>
    private bool IsWithinReach(RollingCut cut, int frontMm)
    {
        Sighting sighting = cut.Sighting;
        int next = detectorWatch.NextInUse(sighting.FrontDetector, cut);
        bool inTurn = detector <= next || next < 0 || detector == detectorWatch.NextInUse(next, cut) || detectorWatch.IsExcused();
        long wayMm = frontMm - cut.Sighting.ConfirmedMm;
        return inTurn && wayMm > -SameAxleMm && (sighting.FrontDetector < 0 || wayMm < ((long)(pulses.TimeMs - sighting.SeenMs) * FastestMmPerMs) + SameAxleMm);
    }

    private bool Fits(RollingCut cut, int axle)
    {
        int errorMm = pastMm - cut.Shape.AxleMm[axle];
        errorMm = errorMm < 0 ? -errorMm : errorMm;
        if (errorMm <= FitsMm || cut.Pushed)
        {
            return errorMm <= (train.Rough && axle == due && train.SpeedMmPerS > 0 ? RoughFitsMm : PushedFitsMm);
        }

        // However large the variance, a large error is not taken on trust from a cut that has strayed, or if another axle is nearer.
        long excessUm = (errorMm - FitsMm) * 1000L;
        return excessUm * excessUm < FitsVariances * cut.Motion.Covariance.SS
            && (errorMm < SameAxleMm || (cut.Anomalies <= Anomaly.Misfit && (train.Rough || NearestAxle(cut.Shape) == axle)));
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

    private int FrontMmAtPulse(RollingCut cut) =>
        cut.Pushed ? train.FrontMmAt(pulses.TimeMs) - cut.BehindMm : cut.Motion.FrontUmAt(pulses.TimeMs) / 1000;

    /// <summary>Takes in the pulse in hand, which fits a front at a position.</summary>
    private void Correct(RollingCut cut, int frontMm, int errorMm)
    {
        confirmation.Confirm(cut, frontMm);
        if (cut.Pushed)
        {
            metSerial = train.Located ? metSerial : cut.Serial;
            train.Locate(frontMm + cut.BehindMm, pulses.TimeMs, signal.Clear);
            return;
        }

        // A pulse that agrees, and follows hard on one that was taken in, would teach the filter little.
        int spacingMm = cut.RetardersMet == cut.RetarderCount ? TrackSpacingMm : SpacingMm;
        if (frontMm - cut.Sighting.FilteredMm >= spacingMm || errorMm > AgreesMm || errorMm < -AgreesMm || cut.Anomalies != 0)
        {
            cut.Sighting.SetFiltered(frontMm);
            Pending = cut;
            Undecided = false;
        }
    }
}
