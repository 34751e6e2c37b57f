using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Follows the train over the crest, and finds when each cut leaves it.</summary>
public sealed class TrainTracker(
    CycleBudget budget,
    EventLog events,
    CutList list,
    Weather weather,
    Site site,
    RollingCuts cuts,
    PushedTrain train,
    HumpSignal signal)
{
    /// <summary>A cut that gains speed this fast can no longer be caught by the train.</summary>
    private const int AwayUmPerS2 = 30_000;

    /// <summary>The standard deviations of a rough reckoning.</summary>
    private const long RoughUm = 600_000;
    private const long RoughUmPerS = 150_000;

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

    private void CheckLeaving(RollingCut cut)
    {
        // Unless the train slows or the cut hesitates, it cannot leave much before its balance point.
        if (!cut.Plan.Aimed || (train.GainMmPerS >= 0 && !cut.Plan.Hesitates && train.FrontUm / 1000 < cut.Plan.BalanceMm - 1500))
        {
            return;
        }

        CutShape shape = cut.Shape;
        cut.Profile.ReadSlopes(train.FrontUm / 1000);
        long freePpb = cut.Profile.GradePpb - cut.Profile.CurvePpb - cut.Motion.ResistancePpb
            - shape.SpeedLossPpb(train.SpeedMmPerS, weather.WindMmPerS, site.SpeedTermPpb);
        budget.Spend(Prices.PartingCheck);
        if (freePpb * shape.GravityMmPerS2 / 1_000_000 <= train.GainMmPerS * (1_000_000 / PushedTrain.TickMs))
        {
            return;
        }

        budget.Spend(Prices.Parting);
        cut.Motion.Place(train.TimeMs, train.FrontUm, train.SpeedMmPerS);
        if (train.Rough)
        {
            cut.Motion.Covariance.Widen(RoughUm * RoughUm, RoughUmPerS * RoughUmPerS);
        }

        train.Part(cut);
        cuts.PartHead();
        events.Add(EventKind.Rolling, cut.Number, cut.Track + 1, train.SpeedMmPerS);
    }

    /// <summary>A cut that left a slowing train too early may be caught by it, or roll back to it.</summary>
    private void FollowLeaving(RollingCut cut)
    {
        Motion motion = cut.Motion;
        int pushedUm = train.FrontUm + (cut.Shape.LengthMm * 1000);
        if (cut.Serial < 0 || (motion.AccelerationUmPerS2 > AwayUmPerS2 && motion.SpeedUmPerS > train.SpeedMmPerS * 1000))
        {
            cut.PassBalancePoint();
            train.LetGo();
            EndOfPush();
        }
        else if (motion.SpeedUmPerS < (train.SpeedMmPerS - 40) * 1000 && motion.FrontUmAt(train.TimeMs) < pushedUm)
        {
            motion.Place(train.TimeMs, pushedUm, train.SpeedMmPerS);
            site.Expect(cut.Shape, motion, weather);
        }
    }

    /// <summary>Puts the signal back once the last cut that may roll is away.</summary>
    private void EndOfPush()
    {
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
