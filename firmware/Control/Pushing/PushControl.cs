using YardController.Firmware.Control.Indicating;
using YardController.Firmware.Control.Routing;
using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Pushing;

/// <summary>
/// Commands the push speed. The command changes no faster than the locomotive can, so the train
/// repeats it exactly, a little later, and its position can be reckoned. It stays steady from a cut reaching
/// the crest until that has drawn away: a train that changes speed just then can run into the cut again.
/// </summary>
public sealed class PushControl(
    Yard yard,
    CycleClock clock,
    CycleBudget budget,
    CutList list,
    RollingCuts cuts,
    PushedTrain train,
    PendingPoints pendingPoints,
    HumpSignal signal,
    SafetyGate gate,
    TrainTracker trainTracker,
    Consents consents,
    Router router,
    PushSchedule schedule)
{
    private const int RestartMmPerS = 500;
    private const int HesitationLeadMm = 1000;

    /// <summary>While work piles up, so that no cut reaches the crest without a plan.</summary>
    private const int UnplannedMmPerS = 900;

    private int tickMs = clock.NowMs;
    private int wantedMmPerS;
    private int orderMmPerS;
    private int ticks;
    private bool restarted;

    /// <summary>A bit for each track whose points a release has yet to ask for. All at once would not fit into the console's piece.</summary>
    private long tracksToRoute;

    /// <summary>Asks for the signal. If it clears, the train's first cuts get their points, and a fresh plan.</summary>
    /// <returns>The signal's answer.</returns>
    public int Release()
    {
        bool wasClear = signal.Clear;
        int answer = signal.Release();
        if (signal.Clear && !wasClear)
        {
            for (int i = cuts.Rolling; i < cuts.Count; i++)
            {
                cuts.All[i].Plan.SetDue(clock.NowMs);
                tracksToRoute |= 1L << cuts.All[i].Track;
            }

            restarted = true;
            gate.SetPush(0);
        }

        return answer;
    }

    public void Step(int nowMs)
    {
        if (tracksToRoute != 0 && budget.Left >= Prices.RouteRequest)
        {
            AskForRoute();
        }

        // A busy cycle puts the tick off a little. It is reckoned for its proper time all the same.
        int sinceMs = nowMs - tickMs;
        if (sinceMs < PushedTrain.TickMs || budget.Left < Prices.PushTick + Prices.PushSpeed + Prices.PartingReserve)
        {
            return;
        }

        budget.Spend(Prices.PushTick);
        tickMs = sinceMs > 5000 ? nowMs : tickMs + PushedTrain.TickMs;
        if (!signal.Clear)
        {
            wantedMmPerS = orderMmPerS = 0;
            train.Want(0);
            Tick(tickMs, -1);
            return;
        }

        if ((ticks++ & 3) == 0)
        {
            budget.Spend(Prices.PushSpeed);
            wantedMmPerS = consents.Limit(WantedMmPerS(nowMs), nowMs);
            wantedMmPerS = wantedMmPerS > UnplannedMmPerS && IsPlanningBehind() ? UnplannedMmPerS : wantedMmPerS;
        }

        if (wantedMmPerS != train.WantedMmPerS)
        {
            int mostMmPerS = yard.PushAccelerationMmPerS2 * PushedTrain.TickMs / 1000;
            train.Want(train.WantedMmPerS + Whole.Clamp(wantedMmPerS - train.WantedMmPerS, -mostMmPerS, mostMmPerS));
            orderMmPerS = schedule.OrderMmPerS(train.WantedMmPerS);
            gate.SetPush(orderMmPerS);
        }

        Tick(tickMs, orderMmPerS);
    }

    /// <summary>Whether the cut behind the head of the train has no plan yet.</summary>
    private bool IsPlanningBehind() =>
        cuts.Count > cuts.Rolling + 1 ? !cuts.All[cuts.Rolling + 1].Plan.Aimed : list.End - list.Head > 1 && (list.Flags[(list.Head + 1) & CutList.Mask] & CutList.StartsTrain) == 0;

    private void AskForRoute()
    {
        budget.Spend(Prices.RouteRequest);
        pendingPoints.ReconsiderRoute(Whole.LowestBit(tracksToRoute));
        tracksToRoute &= tracksToRoute - 1;
    }

    /// <summary>The speed while a cut draws away: steady, or falling as it passes its balance point.</summary>
    private int PartingMmPerS(RollingCut cut, int frontMm)
    {
        CutPlan plan = cut.Plan;
        int speedMmPerS = train.WantedMmPerS;
        int spanMm = plan.DropToMm - plan.SteadyFromMm;
        if (plan.DroppedToMmPerS == 0)
        {
            if (plan.DropBackMmPerS == 0 || (spanMm == 0 && frontMm < plan.BalanceMm - HesitationLeadMm))
            {
                return speedMmPerS;
            }

            plan.BeginDropBack(Whole.Max(speedMmPerS - plan.DropBackMmPerS, schedule.FloorMmPerS()));
        }

        return Whole.Min(speedMmPerS, plan.DroppedToMmPerS + (frontMm < plan.DropToMm ? plan.DropBackMmPerS * (plan.DropToMm - frontMm) / spanMm : 0));
    }

    private int WantedMmPerS(int nowMs)
    {
        if (!train.IsPushingOver() && (list.Head == list.End || list.IsNoHumpAtHead()))
        {
            // An edit of the list has left nothing that may roll.
            signal.Stop(list.Head == list.End ? EventKind.StopAtTrainEnd : EventKind.StopBeforeNoHump, list.Number[list.Head & CutList.Mask]);
            return 0;
        }

        // The speed is looked at every fourth tick, so the train is taken as it will be at the next look.
        int frontMm = schedule.CommittedFrontMm(nowMs) + (train.WantedMmPerS * 2 / 5);
        RollingCut? last = cuts.Rolling > 0 ? cuts.All[cuts.Rolling - 1] : null;
        if (last != null && train.Located && last.NextSerial == list.Head && frontMm + last.Shape.LengthMm < last.Plan.AwayMm + (train.WantedMmPerS * 2 / 5))
        {
            return Whole.Max(PartingMmPerS(last, last.Plan.DropsBack() ? frontMm + last.Shape.LengthMm : last.Plan.AwayMm), schedule.FloorMmPerS());
        }

        for (int i = cuts.Rolling; i < cuts.Count && cuts.All[i].Plan.Aimed && (list.Flags[cuts.All[i].Serial & CutList.Mask] & CutList.NoHump) == 0; i++)
        {
            RollingCut cut = cuts.All[i];
            int wayMm = cut.BehindMm - frontMm + cut.Plan.SteadyFromMm;
            if (wayMm > 0)
            {
                restarted &= train.WantedMmPerS < PushSchedule.SlowestMmPerS;
                long endMmPerS = schedule.EndMmPerS(i);
                long reach = 2L * yard.PushAccelerationMmPerS2 * wayMm;
                int speedMmPerS = cut.Plan.PushMmPerS;

                // The train slows in time for the speed at the crest, or gathers the speed that it is to give up there.
                return (endMmPerS > speedMmPerS
                    ? Whole.Max(speedMmPerS, Whole.Root((endMmPerS * endMmPerS) - reach, speedMmPerS))
                    : Whole.Min(speedMmPerS, Whole.Root((endMmPerS * endMmPerS) + reach, 2000))) / 10 * 10;
            }

            if (frontMm - cut.BehindMm < cut.Plan.AwayMm + (train.WantedMmPerS * 2 / 5))
            {
                // Only a train that was stopped here may gather speed, in one go and no more than it needs.
                return restarted ? Whole.Max(train.WantedMmPerS, RestartMmPerS) : PartingMmPerS(cut, frontMm - cut.BehindMm);
            }
        }

        // With no room to follow another cut, it must not be pushed over. Otherwise a plan is a moment away.
        if (cuts.Count == cuts.Rolling && cuts.Count == cuts.All.Length && !train.IsPushingOver())
        {
            signal.Stop(EventKind.StopForHeadway, list.Number[list.Head & CutList.Mask]);
        }

        return train.WantedMmPerS == 0 && train.IsPushingOver() ? PushSchedule.SlowestMmPerS : train.WantedMmPerS;
    }

    private void Tick(int timeMs, int commandMmPerS)
    {
        if (trainTracker.Tick(timeMs, commandMmPerS) is { } parted)
        {
            router.ReportDiversion(parted);
            tracksToRoute |= parted.TrackBit;
        }
    }
}
