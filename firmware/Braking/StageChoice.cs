using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Braking;

/// <summary>
/// The closed loop in a retarder. It picks the lowest stage that takes the cut's excess head with way
/// to spare, so braking comes late, which clears the retarder soonest, and ends on the gentlest stage,
/// whose release is the most exact.
/// </summary>
public sealed class StageChoice(Hump hump)
{
    /// <summary>The shares of a stage's remaining capacity at which to start it, step up from it, and step down to it.</summary>
    private const int StartPercent = 55;
    private const int RaisePercent = 80;
    private const int LowerPercent = 55;

    /// <summary>Less excess than this is not worth a stroke of the valves.</summary>
    private const int LeastExcessUm = 1500;

    /// <summary>Below this speed a cut is never braked, whatever it would gain further on.</summary>
    private const int CreepMmPerS = 600;

    /// <summary>A long cut is in the master retarder before it has left the train behind. It must stay this much faster.</summary>
    private const int AheadOfTrainMmPerS = 900;

    private readonly Yard yard = hump.Yard;

    /// <param name="lookMs">The time until this is asked again.</param>
    public int Choose(Passage passage, int frontMm, int speedMmPerS, int lookMs)
    {
        RollingCut cut = passage.Cut!;
        CutShape shape = cut.Shape;
        Motion motion = cut.Motion;
        int retarder = passage.Retarder;
        int exitMm = yard.RetarderEndMm[retarder] + shape.LastAxleMm;
        if (speedMmPerS < (frontMm < shape.LengthMm + 15_000 ? hump.Train.SpeedMmPerS + AheadOfTrainMmPerS : CreepMmPerS))
        {
            return 0;
        }

        int meanMmPerS = (speedMmPerS + cut.Plan.ExitMmPerS[passage.Place]) >> 1;
        long lossPpb = motion.ResistancePpb + shape.SpeedLossPpb(meanMmPerS, hump.Weather.WindMmPerS, hump.Site.SpeedTermPpb);
        int excessUm = shape.HeadUm(speedMmPerS) - cut.Plan.ExitHeadUm[passage.Place]
            + cut.Profile.GainUm(exitMm, motion.CurveFactorPpm) - cut.Profile.GainUm(frontMm, motion.CurveFactorPpm)
            - (int)(lossPpb * (exitMm - frontMm) / 1_000_000);
        if (excessUm <= 0)
        {
            return 0;
        }

        // What the beams would still take after a release is as good as taken.
        int strengthPpm = hump.Site.StrengthPpm(retarder);
        int forceN = hump.Retarders.ForceAtReleaseN(retarder, motion.TimeMs);
        int stage = passage.Wish;
        if (forceN > 0)
        {
            int tailMs = (yard.RetarderReleaseMs[retarder] >> 1) + yard.RetarderDeadMs[retarder] + (lookMs >> 1);
            long tailNMm = (long)forceN * passage.AxleMmOver(frontMm, speedMmPerS * tailMs / 1000, pass: false);
            excessUm -= BrakeCapacity.HeadUm(tailNMm, shape, speedMmPerS, (int)((long)strengthPpm * motion.FrictionPpm / Motion.One));
        }

        if (excessUm <= (stage == 0 ? LeastExcessUm : 0))
        {
            return 0;
        }

        // Until the friction has been measured the capacity is rated low, which starts the braking early.
        int frictionPpm = (int)((long)strengthPpm * motion.CautiousFrictionPpm(15, 0) / Motion.One);
        long needNMm = excessUm * 100_000_000L / (BrakeCapacity.HeadUm(1_000_000, shape, meanMmPerS, frictionPpm) + 1);
        int delayMs = yard.RetarderDeadMs[retarder] + (yard.RetarderApplyMs[retarder] >> 1);
        return Pick(passage.LeftAxleMm, stage, needNMm, passage.AxleMmOver(frontMm, speedMmPerS * delayMs / 1000, pass: false));
    }

    /// <param name="needNMm">The work needed, times 100 to meet the percentages.</param>
    /// <param name="lateAxleMm">The way that passes before a higher stage takes hold.</param>
    private int Pick(int[] leftAxleMm, int held, long needNMm, int lateAxleMm)
    {
        int[] forceN = yard.StageForceN;
        long capacityNMm = 0;
        int wayMm = leftAxleMm[0];
        for (int stage = 1; stage < BrakeCapacity.Stages; stage++)
        {
            wayMm = leftAxleMm[stage - 1] < wayMm ? leftAxleMm[stage - 1] : wayMm;
            int usableMm = stage > held ? wayMm - lateAxleMm : wayMm;
            capacityNMm += usableMm > 0 ? (long)(forceN[stage] - forceN[stage - 1]) * usableMm : 0;
            if (held == 0 && stage == 1 && needNMm < capacityNMm * StartPercent)
            {
                return 0;
            }

            // In the last metres no higher stage would take hold in time, and it would only spoil the release.
            if (needNMm < capacityNMm * (stage < held ? LowerPercent : RaisePercent) || (stage >= held && leftAxleMm[0] < 2 * lateAxleMm))
            {
                return stage;
            }
        }

        return BrakeCapacity.Stages;
    }
}
