using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Keeps every rolling cut's estimate up to date: by each pulse, and by reckoning between them.</summary>
public sealed class Tracker
{
    private const int FollowEveryMs = 560;

    /// <summary>An estimate this close to a pulse in time is extrapolated to it rather than moved.</summary>
    private const int NearMs = 150;

    /// <summary>Until its rear has come this far, part of a cut is on the crest's curve or the ramp's foot.</summary>
    private const int RoughUntilMm = 5000;

    /// <summary>A piece waits for a cycle that a burst of edges has not eaten into.</summary>
    private const int LeastBudget = CycleBudget.PerCycle - 300;
    private const int AdvancePrice = 450;
    private const int BrakedAdvancePrice = 750;
    private const int DoubtPrice = 450;
    private const int MatchPrice = 600;
    private const int CorrectPrice = 400;
    private const int FollowPrice = 600;
    private const int HandOverPrice = 900;

    // The piece of work that is left to do on the cut in hand.
    private const int Idle = 0;
    private const int Judging = 1;
    private const int Correcting = 2;
    private const int Following = 3;
    private const int HandingOver = 4;

    /// <summary>Pulses that agree this well with the estimate are filtered only every so far: more often in the track retarder.</summary>
    private const int AgreesMm = 60;
    private const int SpacingMm = 3500;
    private const int TrackSpacingMm = 1200;

    /// <summary>A cut is handed over this far beyond the zone's last detector, or further if that has not seen it out.</summary>
    private const int HandOverMm = 1000;
    private const int UnseenHandOverMm = 3000;

    public readonly AxlePulses Pulses;
    public readonly AxleMatcher Matcher;

    /// <summary>The cut by which the present train was first seen.</summary>
    public int MetSerial;

    private readonly Hump hump;
    private readonly RollingCuts cuts;
    private readonly CycleBudget budget;
    private RollingCut? inHand;
    private int piece;
    private int followAtMs;
    private int turn;

    public Tracker(Hump hump)
    {
        this.hump = hump;
        cuts = hump.Cuts;
        budget = hump.Budget;
        followAtMs = hump.Controller.NowMs;
        Pulses = new AxlePulses(hump);
        Matcher = new AxleMatcher(hump, Pulses);
    }

    /// <summary>Does one piece of work: on a pulse if there is one, or else on the cut whose turn has come.</summary>
    public void Step(int nowMs)
    {
        if (((piece | Pulses.Waiting) == 0 && nowMs - followAtMs < 0) || budget.Left < LeastBudget)
        {
            return;
        }

        RollingCut? cut = inHand;
        int next = piece;
        piece = Idle;
        if (next == Idle || cut!.Serial < 0 || cut.Pushed)
        {
            Begin(nowMs);
        }
        else if (next == Following)
        {
            Follow(cut);
        }
        else if (next == HandingOver)
        {
            HandOver(cut);
        }
        else
        {
            Weigh(cut, next);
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

        budget.Left -= cut.Passage == null ? AdvancePrice : BrakedAdvancePrice;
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

    /// <summary>Where a cut's front was at the time of the pulse in hand.</summary>
    public int FrontMmAtPulse(RollingCut cut) =>
        cut.Pushed ? hump.Train.FrontMmAt(Pulses.TimeMs) - cut.BehindMm : cut.Motion.FrontUmAt(Pulses.TimeMs) / 1000;

    /// <summary>Brings a cut's estimate and its covariance up to the pulse in hand, and then has the matcher judge it.</summary>
    public void Scrutinise(RollingCut cut) => Continue(cut, Judging);

    /// <summary>Takes in the pulse in hand, which fits a front at a position.</summary>
    public void Correct(RollingCut cut, int frontMm, int errorMm)
    {
        Confirm(cut, frontMm);
        if (cut.Pushed)
        {
            MetSerial = hump.Train.Located ? MetSerial : cut.Serial;
            hump.Train.Locate(frontMm + cut.BehindMm, Pulses.TimeMs);
            return;
        }

        // A pulse that agrees, and follows hard on one that was taken in, would teach the filter little.
        int spacingMm = cut.RetardersMet == cut.RetarderCount ? TrackSpacingMm : SpacingMm;
        if (frontMm - cut.Sighting.FilteredMm >= spacingMm || errorMm > AgreesMm || errorMm < -AgreesMm || cut.Doubts != 0)
        {
            cut.Sighting.FilteredMm = frontMm;
            Continue(cut, Correcting);
        }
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

        cut.Sighting.DueByMm = frontMm + CutWatch.UnseenMm;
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

    private void Continue(RollingCut cut, int next)
    {
        inHand = cut;
        piece = next;
    }

    private void Begin(int nowMs)
    {
        if (Pulses.Waiting > 0)
        {
            TakePulse();
            return;
        }

        int rolling = cuts.Rolling;
        followAtMs = nowMs + (rolling == 0 ? FollowEveryMs >> 2 : FollowEveryMs / rolling);
        if (rolling > 0)
        {
            turn = (turn + 1) % rolling;
            RollingCut cut = cuts.All[turn];
            Continue(cut, Following);
            if ((cut.Doubts & Doubts.Stalled) != 0)
            {
                cut.Motion.TimeMs = nowMs;
                piece = Idle;
            }
            else if (cut.Passage == null)
            {
                Advance(cut, nowMs);
            }
        }
    }

    /// <summary>Reckons a cut up to the pulse in hand in one cycle, and takes the pulse in or has it judged in the next.</summary>
    private void Weigh(RollingCut cut, int purpose)
    {
        Motion motion = cut.Motion;
        if (Pulses.TimeMs - motion.TimeMs > NearMs && (cut.Doubts & Doubts.Stalled) == 0)
        {
            Advance(cut, Pulses.TimeMs);
            piece = purpose;
            return;
        }

        UpdateDoubt(cut);
        if (purpose == Judging)
        {
            budget.Left -= MatchPrice;
            Matcher.Judge(cut);
        }
        else
        {
            budget.Left -= CorrectPrice;
            motion.Correct((cut.ConfirmedMm * 1000) - motion.FrontUmAt(Pulses.TimeMs));
        }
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

    private void Follow(RollingCut cut)
    {
        budget.Left -= FollowPrice;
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
            if (!seenOut && cut.Doubts != 0 && hump.CutWatch.HoldInRetarder(cut))
            {
                return;
            }

            hump.CutWatch.TakeHandOver(cut, !seenOut && !standing);
            Continue(cut, HandingOver);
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
        turn = turn > 0 ? turn - 1 : cuts.Rolling - 1;
        if (hump.Zone.Troubled)
        {
            hump.Zone.Review();
        }
    }
}
