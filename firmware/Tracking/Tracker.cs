using YardController.Firmware.Braking;
using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;
using YardController.Firmware.Sensing;

namespace YardController.Firmware.Tracking;

/// <summary>Keeps every rolling cut's estimate up to date: by each pulse, and by reckoning between them.</summary>
public sealed class Tracker
{
    private const int FollowEveryMs = 400;

    /// <summary>An estimate this close to a pulse in time is extrapolated to it rather than moved.</summary>
    private const int NearMs = 150;

    /// <summary>Until its rear has come this far, part of a cut is on the crest's curve or the ramp's foot.</summary>
    private const int RoughUntilMm = 5000;
    private const int AdvancePrice = 380;
    private const int DoubtPrice = 450;
    private const int MatchPrice = 350;
    private const int CorrectPrice = 450;
    private const int HandOverPrice = 700;

    /// <summary>A cut is handed over this far beyond the zone's last detector, or further if that has not seen it out.</summary>
    private const int HandOverMm = 1000;
    private const int UnseenHandOverMm = 3000;

    /// <summary>What is known of a cut that has just been found again, as standard deviations.</summary>
    private const int RefoundUm = 30_000;
    private const int RefoundUmPerS = 300_000;
    private const int RefoundResistancePpb = 5_000_000;
    private const int RefoundCurvePpm = 200_000;
    private const int RefoundFrictionPpm = 350_000;

    /// <summary>An error is taken to have grown over this long at least.</summary>
    private const int ShortestDriftMs = 700;

    /// <summary>From this width on, a pulse gives the speed better than the error does.</summary>
    private const int TellingWidthMs = 120;

    public readonly AxlePulses Pulses;
    public readonly AxleMatcher Matcher;

    /// <summary>The cut by which the present train was first seen.</summary>
    public int MetSerial;

    private readonly Hump hump;
    private readonly RollingCuts cuts;
    private readonly CycleBudget budget;
    private int turn;

    public Tracker(Hump hump)
    {
        this.hump = hump;
        cuts = hump.Cuts;
        budget = hump.Budget;
        Pulses = new AxlePulses(hump);
        Matcher = new AxleMatcher(hump, Pulses);
    }

    public void Step(int nowMs)
    {
        if (Pulses.Waiting > 0)
        {
            TakePulse();
        }
        else if (cuts.Rolling > 0)
        {
            // One cut a cycle, in turn, so that no cycle has to look at them all.
            turn = (turn + 1) % cuts.Rolling;
            RollingCut cut = cuts.All[turn];
            if (nowMs - cut.Plan.FollowedMs >= FollowEveryMs)
            {
                Follow(cut, nowMs);
            }
        }
    }

    /// <summary>Reckons a cut forward to a time, or as far towards it as one step may go.</summary>
    public void Advance(RollingCut cut, int toMs)
    {
        Motion motion = cut.Motion;
        int stepMs = toMs - motion.TimeMs;
        if (stepMs <= 0)
        {
            return;
        }

        budget.Left -= AdvancePrice;
        stepMs = stepMs > Motion.LongestStepMs ? Motion.LongestStepMs : stepMs;
        int speedMmPerS = (motion.SpeedUmPerS + (motion.AccelerationUmPerS2 / 16 * stepMs / 125)) / 1000;
        int fromMm = motion.FrontUm / 1000;
        int runMm = speedMmPerS * stepMs / 1000;
        CutProfile profile = cut.Profile;
        profile.ReadSlopes(fromMm + (runMm >> 1));
        int brakePpb = 0;
        for (Passage? passage = cut.Passage; passage != null; passage = passage.Next)
        {
            brakePpb += passage.Move(fromMm, runMm, speedMmPerS, motion.TimeMs + (stepMs >> 1));
        }

        int freePpb = profile.GradePpb - cut.Shape.SpeedLossPpb(speedMmPerS, hump.Weather.WindMmPerS, hump.Site.SpeedTermPpb);
        motion.Move(stepMs, cut.Shape.GravityMmPerS2, freePpb, profile.CurvePpb, brakePpb);
        if (motion.SpeedUmPerS < 0 && cut.OverCrest)
        {
            motion.Place(motion.TimeMs, Whole.Max(motion.FrontUm, fromMm * 1000), 0);
        }

        if (motion.IsDoubtStale())
        {
            UpdateDoubt(cut);
        }
    }

    /// <summary>Where a cut's front was at the time of a pulse. Its covariance is brought up to date for that.</summary>
    public int FrontMmAt(RollingCut cut, int timeMs)
    {
        if (cut.Pushed)
        {
            return hump.Train.FrontMmAt(timeMs) - cut.BehindMm;
        }

        if (timeMs - cut.Motion.TimeMs > NearMs && (cut.Doubts & Doubts.Stalled) == 0)
        {
            Advance(cut, timeMs);
        }

        UpdateDoubt(cut);
        return cut.Motion.FrontUmAt(timeMs) / 1000;
    }

    /// <summary>Takes in the pulse in hand, which fits a front at a position.</summary>
    public void Correct(RollingCut cut, int frontMm)
    {
        if (cut.Pushed)
        {
            MetSerial = hump.Train.Located ? MetSerial : cut.Serial;
            hump.Train.Locate(frontMm + cut.BehindMm, Pulses.TimeMs);
        }
        else
        {
            budget.Left -= CorrectPrice;
            cut.Motion.Correct((frontMm * 1000) - cut.Motion.FrontUmAt(Pulses.TimeMs));
        }

        Confirm(cut, frontMm);
    }

    /// <summary>Puts a cut where counting has found it, and opens its estimate to whatever the next pulses show.</summary>
    /// <param name="errorMm">How far ahead of its estimate it is.</param>
    public void Refind(RollingCut cut, int frontMm, int errorMm)
    {
        int timeMs = Pulses.TimeMs;
        Motion motion = cut.Motion;
        budget.Left -= CorrectPrice;
        if (cut.Pushed)
        {
            // The train keeps to its orders unless it passes the signal. A cut that runs ahead of it leaves it from there.
            int trainMmPerS = hump.Signal.Clear ? hump.Train.SpeedMmPerS : Whole.Min(Pulses.RoughSpeedMmPerS(), hump.Yard.MaxPushMmPerS);
            hump.CutWatch.TakeRefound(cut, errorMm);
            hump.Train.Refind(frontMm + cut.BehindMm, timeMs, trainMmPerS);
        }
        else
        {
            // An unknown force makes the speed's error twice the mean, and a collision once.
            int changeMmPerS = Whole.Clamp(errorMm, -100_000, 100_000) * 1500 / Whole.Max(timeMs - cut.Sighting.SeenMs, ShortestDriftMs);
            int roughMmPerS = Pulses.RoughSpeedMmPerS();
            bool byWidth = Pulses.WidthMs >= TellingWidthMs || (cut.Doubts & Doubts.Stalled) != 0;
            int speedMmPerS = byWidth ? roughMmPerS : Whole.Clamp((motion.SpeedUmPerS / 1000) + changeMmPerS, roughMmPerS * 2 / 3, roughMmPerS * 3 / 2);
            int sinceMs = (cut.Doubts & Doubts.Stalled) != 0 ? 0 : Whole.Max(motion.TimeMs - timeMs, 0);
            motion.Place(timeMs + sinceMs, (frontMm * 1000) + (speedMmPerS * sinceMs), speedMmPerS);
            motion.ResistancePpb = (cut.Doubts & Doubts.Stalled) != 0 ? cut.Shape.UsualPpb : motion.ResistancePpb;
            motion.Doubt.Reset(RefoundUm, RefoundUmPerS + (Whole.Min(Whole.Abs(changeMmPerS), 2000) * 300), RefoundResistancePpb, RefoundCurvePpm, RefoundFrictionPpm);
            hump.CutWatch.TakeRefound(cut, errorMm);
        }

        cut.Plan.DueMs = cut.Plan.AimDueMs = timeMs;
        Confirm(cut, frontMm);
    }

    /// <summary>The pulse in hand has shown that a cut's front has come this far.</summary>
    public void Confirm(RollingCut cut, int frontMm)
    {
        cut.ConfirmedMm = frontMm;
        cut.Sighting.SeenMs = Pulses.TimeMs;
        if (cut.Doubts < Doubts.Direction)
        {
            cut.Sighting.ClearOfMm = frontMm - cut.Shape.LastAxleMm;
        }

        cut.Sighting.DueByMm = frontMm + Diagnosis.CutWatch.UnseenMm;
        if (cut.Pushed)
        {
            hump.List.Fixed = Whole.Max(hump.List.Fixed, cut.Serial + 1);
        }
        else
        {
            hump.Router.TakeProgress(cut);
        }
    }

    private void UpdateDoubt(RollingCut cut)
    {
        budget.Left -= DoubtPrice;
        cut.Motion.UpdateDoubt(cut.Shape, hump.Weather, (cut.Motion.FrontUm / 1000) - cut.Shape.LengthMm < RoughUntilMm);
    }

    private void TakePulse()
    {
        budget.Left -= MatchPrice;
        Pulses.TakeOldest();
        int detector = Pulses.Detector;
        int track = hump.Tree.LegTrack[hump.Yard.DetectorLeg[detector]];
        if (track < 0 || hump.Yard.DetectorMm[detector] <= hump.Tree.ZoneEndMm[track])
        {
            hump.Zone.LastPulseMs = Pulses.TimeMs;
            Matcher.Match();
        }
        else
        {
            hump.RollOutWatch.TakePulse(detector, track);
        }
    }

    private void Follow(RollingCut cut, int nowMs)
    {
        cut.Plan.FollowedMs = nowMs;
        if ((cut.Doubts & Doubts.Stalled) != 0)
        {
            cut.Motion.TimeMs = nowMs;
            return;
        }

        if (cut.Passage == null)
        {
            Advance(cut, nowMs);
        }

        int frontMm = cut.Motion.FrontUm / 1000;
        if (frontMm > cut.Sighting.DueByMm && hump.CutWatch.IsOverdue(cut, frontMm))
        {
            hump.CutWatch.Stall(cut);
            return;
        }

        bool standing = cut.OverCrest && cut.Motion.SpeedUmPerS <= 0;
        if (cut.RetardersLeft < cut.RetarderCount || (cut.Doubts < Doubts.Direction ? cut.PointsToClear : cut.PointsAhead) >= 0)
        {
            hump.Router.CheckApproach(cut, frontMm);
            hump.Brakes.CheckApproach(cut, frontMm);
            hump.CutWatch.Check(cut, frontMm);
            if (standing || frontMm > cut.Profile.EndMm)
            {
                hump.CutWatch.Stall(cut);
            }

            return;
        }

        int zoneEndMm = hump.Tree.ZoneEndMm[cut.Track];
        bool seenOut = cut.ConfirmedMm - cut.Shape.LastAxleMm >= zoneEndMm - HandOverMm || zoneEndMm == hump.Tree.TrackStartMm[cut.Track];
        if (standing || frontMm - cut.Shape.LastAxleMm > zoneEndMm + (seenOut ? HandOverMm : UnseenHandOverMm))
        {
            hump.CutWatch.TakeHandOver(cut, !seenOut && !standing);
            HandOver(cut);
        }
    }

    private void HandOver(RollingCut cut)
    {
        budget.Left -= HandOverPrice;
        hump.List.Progress[cut.Serial & CutList.Mask] = CutProgress.InTrack;
        cut.Run!.Disturbed |= cut.Disturbed;
        if (!cut.Disturbed)
        {
            hump.Site.LearnDay(cut.Motion.ResistancePpb - cut.Shape.UsualPpb);
        }

        hump.Tracks.HandOver(cut);
        cuts.Drop(cut);
        if (hump.Zone.Troubled)
        {
            hump.Zone.Review();
        }
    }
}
