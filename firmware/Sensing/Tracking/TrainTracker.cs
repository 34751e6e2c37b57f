using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Follows the train over the crest by each cut's first axle, and finds when each cut leaves it.</summary>
public sealed class TrainTracker(
    CycleBudget budget,
    EventLog events,
    CutList list,
    Weather weather,
    Site site,
    RollingCuts cuts,
    PushedTrain train,
    HumpSignal signal,
    SpeedFix speedFix)
{
    /// <summary>A cut that has run no further than this on its own still tells of the train.</summary>
    public const int JustPartedMm = 6000;

    /// <summary>A cut that gains speed this fast, or has gained so much, can no longer be caught by the train.</summary>
    private const int AwayUmPerS2 = 30_000;
    private const int AwayMmPerS = 700;

    /// <summary>How well the train's place is known behind a cut that has not left it as expected.</summary>
    private const int UnseenSpreadMm = 2500;

    /// <summary>A pulse's width may give this much more than the true speed.</summary>
    private const int RoughPercent = 135;
    private const int RoughMmPerS = 150;

    /// <summary>The standard deviation of such a speed.</summary>
    private const int RoughPerMille = 250;

    /// <summary>A pin may come late, and a cut's own resistance moves the place where it leaves.</summary>
    private const long PartingUmPerS = 25_000;

    /// <summary>The last first axle on the first detector, and the way from there to the next.</summary>
    private readonly TrainMark lastCut = new();
    private int lastSerial;
    private int toNextMm;

    /// <summary>From the front of the cut that left last to the front of the train.</summary>
    private int leftLengthMm;

    private RollingCut? seen;
    private int seenDetector;
    private int seenMm;
    private int seenMs;
    private int seenMmPerS;

    /// <summary>Moves on by one tick.</summary>
    /// <param name="commandMmPerS">The speed commanded now, or -1 with the signal at stop.</param>
    /// <returns>The cut that has just left the train, if one has.</returns>
    public RollingCut? Tick(int tickMs, int commandMmPerS)
    {
        train.Tick(tickMs, commandMmPerS);
        if (train.Leaving != null)
        {
            FollowLeaving(train.Leaving);
        }
        else if (train.FrontUm > 0 && cuts.Count > cuts.Rolling)
        {
            CheckLeaving(cuts.All[cuts.Rolling]);
            return train.Leaving;
        }

        return null;
    }

    /// <summary>What is left of the list stands behind the detectors, as a new train does.</summary>
    public void DrawBack()
    {
        cuts.DropPushedFrom(int.MinValue);
        list.DrawBack();
        if (cuts.Rolling == 0)
        {
            list.ForgetBefore(list.Head);
        }

        train.DrawBack();
    }

    /// <summary>A cut has been regrouped, and the cuts behind it dropped. The train is placed by where that cut ends.</summary>
    public void PlaceBehind(RollingCut leader)
    {
        seen = null;
        lastCut.Clear();
        leftLengthMm = leader.Shape.LengthMm;
        train.CountGone(leader.AxlesBefore + leader.Shape.Axles);
        if (leader.Sighting.LeadMmPerS < train.SpeedMmPerS + (AwayMmPerS >> 1))
        {
            train.Locate(leader.Sighting.LeadFrontMm(leader.Shape, train.TimeMs) - leftLengthMm - (train.FrontUm / 1000), UnseenSpreadMm);
            train.PushOver(leader);
            return;
        }

        // The train was placed by the pulses of a cut that was being drawn away from it.
        int pushedMm = leader.Sighting.PartedMm + train.ExpectedMmAt(train.TimeMs) - leader.Sighting.PartedOdometerMm;
        train.Locate(pushedMm - leftLengthMm - (train.FrontUm / 1000), UnseenSpreadMm);
        train.TakeSpeedError(0, 100);
        LetGo(leader);
    }

    /// <summary>The first axle of the cut at the head passed a place some time ago.</summary>
    public void PlaceBy(RollingCut cut, int atMm, int timeMs)
    {
        train.Locate(atMm + cut.Shape.FirstAxleMm - train.FrontMmAt(timeMs), SpeedFix.ListedSpreadMm);
        cut.Mark.Set(train, atMm, timeMs);
    }

    /// <summary>A cut has run ahead of the train since a detector last saw its first axle.</summary>
    public void PartAtMark(RollingCut cut)
    {
        TrainMark mark = cut.Mark;
        cut.Sighting.Part(mark.DetectorMm + cut.Shape.FirstAxleMm, cut.Shape.FirstAxleMm, mark.TimeMs, train.SpeedMmPerS, mark.ExpectedMm);
        if (cut.Pushed)
        {
            cut.Motion.Place(train.TimeMs, train.FrontUm, train.SpeedMmPerS);
            Part(cut);
            events.Add(EventKind.Rolling, cut.Number, cut.Track + 1, train.SpeedMmPerS);
        }
    }

    /// <summary>The first axle of a cut that is in the train, or has only just left it, has passed a place. <see cref="Step"/> takes that in.</summary>
    /// <param name="roughMmPerS">What the pulse's width gives; 0 before the crest.</param>
    public void See(RollingCut cut, int detector, int atMm, int timeMs, int roughMmPerS)
    {
        seenMmPerS = roughMmPerS;
        seen = cut;
        seenDetector = detector;
        seenMm = atMm;
        seenMs = timeMs;
    }

    public bool HasWork() => seen != null || speedFix.Unlearned;

    public void Step()
    {
        RollingCut? cut = seen;
        seen = null;
        if (cut == null)
        {
            speedFix.Learn();
        }
        else if (cut.Serial >= 0 && cut.Mark.Stops != train.Stops && cut.NextSerial - list.Head <= 1
            && seenMmPerS > (cut.Pushed ? train.SpeedMmPerS : cut.Motion.SpeedUmPerS / 1000) * RoughPercent / 100 + RoughMmPerS)
        {
            FixCoasting(cut, seenMm, seenMs);
        }
        else if (cut is { Serial: >= 0, Pushed: true })
        {
            Fix(cut, seenDetector, seenMm, seenMs);
        }
        else if (cut.Serial >= 0)
        {
            FixParted(cut, seenMm, seenMs);
        }
    }

    private void Fix(RollingCut cut, int detector, int atMm, int timeMs)
    {
        budget.Spend(Prices.TrainFix);
        int errorMm = atMm + cut.Shape.FirstAxleMm + cut.BehindMm - train.FrontMmAt(timeMs);
        if (cut.Serial == list.Head || !train.Located)
        {
            train.Locate(errorMm, 0);
        }
        else
        {
            // The error is the train's or the list's, as each is uncertain.
            long spreadMm = train.SpreadUm / 1000;
            long total = (spreadMm * spreadMm) + (SpeedFix.ListedSpreadMm * SpeedFix.ListedSpreadMm);
            int trainMm = (int)(errorMm * spreadMm * spreadMm / total);
            train.Locate(trainMm, Whole.Min((int)spreadMm, SpeedFix.ListedSpreadMm));
            cuts.MoveUp(cut.Serial, errorMm - trainMm);
        }

        if (detector == 0)
        {
            if (cut.Serial == lastSerial + 1 && cut.AxlesBefore > 0)
            {
                speedFix.Take(lastCut, toNextMm + cut.Shape.FirstAxleMm, timeMs, exact: false);
            }

            lastCut.Set(train, atMm, timeMs);
            lastSerial = cut.Serial;
            toNextMm = cut.Shape.LengthMm - cut.Shape.FirstAxleMm;
        }

        speedFix.Take(cut.Mark, atMm - cut.Mark.DetectorMm, timeMs, exact: true);
        cut.Mark.Set(train, atMm, timeMs);
    }

    /// <summary>
    /// The first axle of a cut that has only just left has passed a place. An error then is one of time: the cut has left
    /// sooner or later than was reckoned, but in the same place. So its speed is worked out afresh from there.
    /// </summary>
    private void FixParted(RollingCut cut, int atMm, int timeMs)
    {
        budget.Spend(Prices.TrainFix);
        CutShape shape = cut.Shape;
        int frontMm = atMm + shape.FirstAxleMm;
        int freeMm = Whole.Max(frontMm - cut.Sighting.PartedMm, 0);
        int partedMmPerS = cut.Sighting.PartedMmPerS;
        int gainUm = (int)((long)PullPpb(cut, frontMm - (freeMm >> 1), partedMmPerS) * freeMm / 1_000_000);
        int gainMmPerS = shape.SpeedMmPerS(shape.HeadUm(partedMmPerS) + gainUm, partedMmPerS) - partedMmPerS;
        if (cut.NextSerial == list.Head && train.Located)
        {
            int aheadMm = freeMm * gainMmPerS / ((3 * partedMmPerS) + gainMmPerS + 1);
            if (cuts.Count == cuts.Rolling || cuts.All[cuts.Rolling].Mark.Stops < 0)
            {
                train.Locate(frontMm - aheadMm - leftLengthMm - train.FrontMmAt(timeMs), SpeedFix.ListedSpreadMm);
            }

            int beforeMmPerS = train.SpeedMmPerS;
            speedFix.Take(cut.Mark, atMm - aheadMm - cut.Mark.DetectorMm, timeMs, exact: true);
            partedMmPerS += train.SpeedMmPerS - beforeMmPerS;
        }

        cut.Mark.Set(train, atMm, timeMs);
        Release(cut, timeMs, frontMm * 1000, shape.SpeedMmPerS(shape.HeadUm(Whole.Max(partedMmPerS, 0)) + gainUm, partedMmPerS + gainMmPerS), 40_000);
    }

    /// <summary>A cut that was uncoupled early has left the train as that braked, and has come over the crest by itself.</summary>
    private void FixCoasting(RollingCut cut, int atMm, int timeMs)
    {
        budget.Spend(Prices.TrainFix);
        if (cut.Pushed)
        {
            Part(cut);
            events.Add(EventKind.Rolling, cut.Number, cut.Track + 1, seenMmPerS);
        }

        int frontMm = atMm + cut.Shape.FirstAxleMm;
        train.Locate(0, UnseenSpreadMm);
        Release(cut, timeMs, frontMm * 1000, seenMmPerS, 40_000);
        cut.Motion.Covariance.Widen(0, (long)seenMmPerS * seenMmPerS * (RoughPerMille * RoughPerMille));
        cut.Sighting.Part(frontMm, cut.Shape.FirstAxleMm, timeMs, seenMmPerS, train.ExpectedMmAt(timeMs));
        cut.Sighting.SetFiltered(frontMm);
    }

    /// <summary>What would speed a cut up if it ran free.</summary>
    private int PullPpb(RollingCut cut, int frontMm, int speedMmPerS)
    {
        cut.Profile.ReadSlopes(frontMm);
        return cut.Profile.GradePpb - cut.Profile.CurvePpb - cut.Motion.ResistancePpb - cut.Shape.SpeedLossPpb(speedMmPerS, weather.WindMmPerS, site.Tracks.SpeedTermPpb);
    }

    /// <summary>Starts a cut's estimate from the train's.</summary>
    private void Release(RollingCut cut, int timeMs, int frontUm, int speedMmPerS, long spreadUm)
    {
        site.Wagons.Expect(cut.Shape, cut.Motion);
        cut.Motion.Place(timeMs, frontUm, speedMmPerS);

        // A long cut's pull grows slowly, so where it leaves the train is far less sure.
        long lengthMm2 = (long)cut.Shape.LengthMm * cut.Shape.LengthMm;
        long speedUmPerS = train.SpeedSpreadMmPerS() * 1000L;
        spreadUm = spreadUm < 2_500_000 ? spreadUm : 2_500_000;
        cut.Motion.Covariance.Widen((spreadUm * spreadUm) + (4 * lengthMm2), (speedUmPerS * speedUmPerS) + (PartingUmPerS * PartingUmPerS) + (2 * lengthMm2));
    }

    private void CheckLeaving(RollingCut cut)
    {
        if (!cut.Plan.Aimed)
        {
            cut.Hurry();
            return;
        }

        // Unless the train slows or the cut hesitates, it cannot leave much before its balance point. A busy tick leaves it to the next.
        if (budget.Left < Prices.PartingCheck + Prices.Parting
            || (train.GainMmPerS >= 0 && !cut.Plan.Hesitates && train.FrontUm / 1000 < cut.Plan.BalanceMm - 1500))
        {
            return;
        }

        budget.Spend(Prices.PartingCheck);
        if ((long)PullPpb(cut, train.FrontUm / 1000, train.SpeedMmPerS) * cut.Shape.GravityMmPerS2 / 1_000_000 <= train.GainMmPerS * (1_000_000 / PushedTrain.TickMs))
        {
            return;
        }

        budget.Spend(Prices.Parting);
        Release(cut, train.TimeMs, train.FrontUm, train.SpeedMmPerS, train.SpreadUm);
        NoteParting(cut, train.FrontUm);
        Part(cut);
        events.Add(EventKind.Rolling, cut.Number, cut.Track + 1, train.SpeedMmPerS);
    }

    private void NoteParting(RollingCut cut, int frontUm) =>
        cut.Sighting.Part(frontUm / 1000, cut.Shape.FirstAxleMm, train.TimeMs, train.SpeedMmPerS, train.ExpectedMmAt(train.TimeMs));

    private void Part(RollingCut cut)
    {
        RollingCut? next = cuts.Rolling + 1 < cuts.Count ? cuts.All[cuts.Rolling + 1] : null;
        leftLengthMm = next == null ? cut.Shape.LengthMm : next.BehindMm;
        train.Part(cut, leftLengthMm, next != null && next.Mark.Stops >= 0 ? 0 : SpeedFix.ListedSpreadMm);
        cuts.PartHead(leftLengthMm);
    }

    /// <summary>A cut that left a slowing train too early may be caught by it, or roll back to it.</summary>
    private void FollowLeaving(RollingCut cut)
    {
        Motion motion = cut.Motion;
        int pushedUm = train.FrontUm + (leftLengthMm * 1000);
        if (cut.Serial < 0 || motion.SpeedUmPerS > (train.SpeedMmPerS + (motion.AccelerationUmPerS2 > AwayUmPerS2 ? 0 : AwayMmPerS)) * 1000)
        {
            LetGo(cut);
        }
        else if (motion.SpeedUmPerS < (train.SpeedMmPerS - 40) * 1000 && motion.FrontUmAt(train.TimeMs) < pushedUm && motion.AccelerationUmPerS2 <= AwayUmPerS2)
        {
            budget.Spend(Prices.Parting);
            Release(cut, train.TimeMs, pushedUm, train.SpeedMmPerS, train.SpreadUm);
            NoteParting(cut, pushedUm);
        }
    }

    /// <summary>A cut is away. If it was the last that may roll, the signal goes back.</summary>
    private void LetGo(RollingCut cut)
    {
        budget.Spend(Prices.LettingGo);
        cut.PassBalancePoint();
        train.LetGo();
        site.Driver.LearnCoupling(coupled: false);
        if (list.Head == list.End || (list.Flags[list.Head & CutList.Mask] & CutList.StartsTrain) != 0)
        {
            signal.Stop(EventKind.StopAtTrainEnd, 0);
            DrawBack();
        }
        else if (list.IsNoHumpAtHead())
        {
            signal.Stop(EventKind.StopBeforeNoHump, list.Number[list.Head & CutList.Mask]);
        }
    }
}
