using YardController.Firmware.Braking;
using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;

namespace YardController.Firmware.Tracking;

/// <summary>Keeps every rolling cut's estimate up to date: by each pulse, and by reckoning between them.</summary>
public sealed class Tracker(Hump hump)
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

    public readonly AxlePulses Pulses = new(hump.Yard.DetectorMm.Length);
    public readonly AxleMatcher Matcher = new(hump);

    private readonly RollingCuts cuts = hump.Cuts;
    private readonly CycleBudget budget = hump.Budget;
    private int turn;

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
        int timeMs = Pulses.TimeMs;
        int atMm = hump.Yard.DetectorMm[detector] + Pulses.BeyondMm;
        int track = hump.Tree.LegTrack[hump.Yard.DetectorLeg[detector]];
        if (track >= 0 && hump.Yard.DetectorMm[detector] > hump.Tree.ZoneEndMm[track])
        {
            hump.TrackDetectors.TakePulse(detector, track, timeMs);
            return;
        }

        RollingCut? cut = Matcher.Match(detector, atMm, timeMs);
        if (cut == null)
        {
            return;
        }

        int frontMm = atMm + cut.Shape.AxleMm[Matcher.Axle];
        cut.ConfirmedMm = frontMm;
        if (cut.Pushed)
        {
            hump.List.Fixed = Whole.Max(hump.List.Fixed, cut.Serial + 1);
            hump.Train.Locate(frontMm + cut.BehindMm, timeMs);
            return;
        }

        if (timeMs - cut.Motion.TimeMs > NearMs)
        {
            Advance(cut, timeMs);
        }

        budget.Left -= CorrectPrice;
        UpdateDoubt(cut);
        cut.Motion.Correct((frontMm * 1000) - cut.Motion.FrontUmAt(timeMs));
        hump.Router.TakeProgress(cut);
    }

    private void Follow(RollingCut cut, int nowMs)
    {
        cut.Plan.FollowedMs = nowMs;
        if (cut.Passage == null)
        {
            Advance(cut, nowMs);
        }

        int frontMm = cut.Motion.FrontUm / 1000;
        int lastAxleMm = frontMm - cut.Shape.LastAxleMm;
        bool standing = cut.OverCrest && cut.Motion.SpeedUmPerS <= 0;
        if (cut.RetardersLeft < cut.RetarderCount || cut.PointsToClear >= 0)
        {
            hump.Router.CheckApproach(cut, frontMm);
            hump.Brakes.CheckApproach(cut, frontMm);
            Matcher.CheckAxleCount(cut, lastAxleMm);
            if (standing || frontMm > cut.Profile.EndMm)
            {
                cut.Motion.Place(nowMs, cut.Motion.FrontUm, 0);
                hump.Alarms.Raise(AlarmCode.CutStalled, cut.Number);
            }
        }
        else if (standing || lastAxleMm > hump.Tree.ZoneEndMm[cut.Track] + 1000)
        {
            budget.Left -= HandOverPrice;
            hump.List.Progress[cut.Serial & CutList.Mask] = CutProgress.InTrack;
            hump.Site.LearnDay(cut.Motion.ResistancePpb - cut.Shape.UsualPpb);
            hump.Tracks.HandOver(cut);
            cuts.Drop(cut);
        }
    }
}
