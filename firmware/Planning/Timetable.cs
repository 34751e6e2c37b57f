using YardController.Firmware.Braking;
using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Planning;

/// <summary>Carries a cut's head from node to node, through the planned braking, and notes the times. A few nodes a cycle.</summary>
public sealed class Timetable(Hump hump)
{
    private const int NodesPerStep = 4;

    /// <summary>A cut that would stop is timed at this speed instead, which holds back all that follow it.</summary>
    private const int CrawlMmPerS = 200;

    /// <summary>The head and speed that it will really leave its next retarder with, whatever the target.</summary>
    public int NextExitHeadUm;

    private readonly Yard yard = hump.Yard;
    private RollingCut? cut;
    private int node;
    private int frontMm;
    private int timeMs;
    private int headUm;
    private int speedMmPerS;
    private int gainUm;
    private int lossPpb;
    private int place;

    // The retarder ahead: where braking may begin and must end, and the head that it takes for each metre.
    private int brakeFromMm;
    private int brakeToMm;
    private int exitMm;
    private int brakeUmPerM;
    private int excessUm;

    public void Begin(RollingCut planned)
    {
        cut = planned;
        CutPlan plan = planned.Plan;
        plan.ShiftMs = 0;
        frontMm = planned.Pushed ? plan.BalanceMm : Whole.Clamp(planned.Motion.FrontUm / 1000, CutProfile.OriginMm, planned.Profile.EndMm);
        timeMs = planned.Pushed ? plan.LeavesMs : planned.Motion.TimeMs;
        speedMmPerS = Whole.Max(planned.Pushed ? plan.LeavesMmPerS : planned.Motion.SpeedUmPerS / 1000, CrawlMmPerS);
        headUm = planned.Shape.HeadUm(speedMmPerS);
        gainUm = planned.Profile.GainUm(frontMm, planned.Motion.CurveFactorPpm);
        node = (frontMm - CutProfile.OriginMm) >> CutPlan.StrideShift;

        // A long cut is in the master retarder before it leaves the train, so its timetable reaches back.
        for (int earlier = node; earlier >= 0 && (planned.Pushed || earlier == node); earlier--)
        {
            plan.TimetableMs[earlier] = timeMs - ((frontMm - CutProfile.OriginMm - (earlier << CutPlan.StrideShift)) * 1000 / speedMmPerS);
        }

        place = planned.RetardersLeft;
        Approach(planned);
    }

    /// <returns>Whether the cut is through its track retarder.</returns>
    public bool Step()
    {
        RollingCut now = cut!;
        if (place >= now.RetarderCount)
        {
            return true;
        }

        lossPpb = now.Motion.ResistancePpb + now.Shape.SpeedLossPpb(speedMmPerS, hump.Weather.MeanWindMmPerS, hump.Site.SpeedTermPpb);
        if (frontMm >= exitMm)
        {
            Leave(now);
        }
        else if (excessUm < 0 && frontMm + CutPlan.StrideMm > brakeFromMm)
        {
            PlanBraking(now);
        }
        else
        {
            Roll(now);
        }

        return false;
    }

    private void Approach(RollingCut now)
    {
        if (place < now.RetarderCount)
        {
            // Braking is weak while few axles are in the retarder, so it is taken as even over the middle.
            CutShape shape = now.Shape;
            int retarder = now.Retarders[place];
            int entryMm = yard.RetarderStartMm[retarder] + shape.FirstAxleMm;
            exitMm = yard.RetarderEndMm[retarder] + shape.LastAxleMm;
            int rampMm = Whole.Min(shape.LastAxleMm - shape.FirstAxleMm, yard.RetarderEndMm[retarder] - yard.RetarderStartMm[retarder]) >> 1;
            brakeFromMm = Whole.Max(entryMm + rampMm, place == 0 ? now.Plan.BalanceMm + (shape.LengthMm >> 2) : 0);
            brakeToMm = exitMm - rampMm;
            excessUm = -1;
        }
    }

    private void PlanBraking(RollingCut now)
    {
        int retarder = now.Retarders[place];
        int freeUm = headUm + now.Profile.GainUm(exitMm, now.Motion.CurveFactorPpm) - gainUm - (int)((long)lossPpb * (exitMm - frontMm) / 1_000_000);
        excessUm = Whole.Max(freeUm - now.Plan.ExitHeadUm[place], 0);
        if (place == now.RetardersLeft)
        {
            NextExitHeadUm = freeUm - excessUm;
        }

        // The loop starts stage 1 when about half of what that can take is needed.
        int spanMm = Whole.Max(brakeToMm - brakeFromMm, 1000);
        long firstStageNMm = (long)yard.StageForceN[1] * now.Plan.AxleMm[place * BrakeCapacity.Stages];
        int leastUm = BrakeCapacity.HeadUm(firstStageNMm, now.Shape, speedMmPerS, hump.Site.StrengthPpm(retarder) >> 1);
        int leftMm = Whole.Clamp(brakeToMm - frontMm, 1000, spanMm);
        brakeUmPerM = Whole.Max(leastUm / (spanMm / 1000), excessUm / (leftMm / 1000));
    }

    private void Roll(RollingCut now)
    {
        int[] timetableMs = now.Plan.TimetableMs;
        int[] dropUm = now.Profile.DropUm;
        int[] curveUm = now.Profile.CurveUm;
        long curveFactorPpm = now.Motion.CurveFactorPpm;
        long squarePerUm = now.Shape.GravityMmPerS2;
        int stopMm = excessUm < 0 ? brakeFromMm - CutPlan.StrideMm : exitMm - 1;
        for (int i = 0; i < NodesPerStep && (i == 0 || frontMm <= stopMm); i++)
        {
            node++;
            int nextMm = CutProfile.OriginMm + (node << CutPlan.StrideShift);
            int nextGainUm = dropUm[2 * node] - (int)(curveUm[2 * node] * curveFactorPpm / Motion.One);
            int runMm = nextMm - frontMm;
            headUm += nextGainUm - gainUm - (lossPpb / 1000 * runMm / 1000);
            if (excessUm > 0)
            {
                int keptUm = nextMm >= brakeToMm ? 0 : (brakeToMm - nextMm) / 100 * (brakeUmPerM / 10);
                headUm -= excessUm > keptUm ? excessUm - keptUm : 0;
                excessUm = excessUm > keptUm ? keptUm : excessUm;
            }

            int nextMmPerS = Whole.Root(headUm * squarePerUm / 500, speedMmPerS);
            nextMmPerS = nextMmPerS < CrawlMmPerS ? CrawlMmPerS : nextMmPerS;
            timetableMs[node] = timeMs += 2000 * runMm / (speedMmPerS + nextMmPerS);
            frontMm = nextMm;
            gainUm = nextGainUm;
            speedMmPerS = nextMmPerS;
        }
    }

    private void Leave(RollingCut now)
    {
        if (++place < now.RetarderCount)
        {
            Approach(now);
            return;
        }

        Coasting.TrackRun run = now.Run!;
        now.Plan.TimedToMm = frontMm;
        now.Plan.TimetableMs[node + 1] = timeMs + (CutPlan.StrideMm * 1000 / speedMmPerS);
        run.Stale |= Whole.Abs(run.FrontMmPerS - speedMmPerS) > 40;
        run.FrontMm = frontMm;
        run.FrontMmPerS = speedMmPerS;
        run.EndMs += timeMs - run.TimeMs;
        run.TimeMs = timeMs;
        run.ResistancePpb = now.Motion.ResistancePpb;
        if (now.RetardersLeft == 0)
        {
            int fromMm = Whole.Max(frontMm >> 2, now.Motion.FrontUm / 1000 * (now.Pushed ? 0 : 1));
            int toMm = yard.RetarderStartMm[now.Retarders[place - 1]];
            int tookMs = toMm > fromMm ? now.Plan.TimeMsAt(toMm) - now.Plan.TimeMsAt(fromMm) : 0;
            run.MeasuredAtMmPerS = tookMs > 0 ? (toMm - fromMm) * 1000 / tookMs : speedMmPerS;
        }
    }
}
