using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Pushing;

/// <summary>
/// Commands the push speed. The command changes no faster than the locomotive can, so the train
/// repeats it exactly, a little later, and its position can be reckoned. It stays steady from a cut reaching
/// the crest until that has drawn away: a train that changes speed just then can run into the cut again.
/// </summary>
public sealed class PushControl(Hump hump)
{
    private const int Price = 500;

    /// <summary>On top of that, for working out the speed, and for a cut that leaves in the same tick.</summary>
    private const int LookPrice = 750;
    private const int LeavingPrice = 300;
    private const int RestartMmPerS = 500;
    private const int HesitationLeadMm = 1000;

    public readonly PushSchedule Schedule = new(hump);
    public int CommandMmPerS;

    private readonly PushedTrain train = hump.Train;
    private int tickMs = hump.Controller.NowMs;
    private int wantedMmPerS;
    private int ticks;
    private bool restarted;

    public int LimitMmPerS() => Whole.Min(hump.Settings.PushLimit.Value, hump.Yard.MaxPushMmPerS);

    /// <summary>The signal has cleared: the train's first cuts get their points, and a fresh plan.</summary>
    public void Start()
    {
        RollingCuts cuts = hump.Cuts;
        for (int i = cuts.Rolling; i < cuts.Count; i++)
        {
            cuts.All[i].Plan.DueMs = hump.Controller.NowMs;
            hump.Router.ReconsiderRoute(cuts.All[i].Track);
        }

        restarted = true;
        hump.Gate.SetPush(0);
    }

    public void Step(int nowMs)
    {
        // A busy cycle puts the tick off a little. It is reckoned for its proper time all the same.
        int sinceMs = nowMs - tickMs;
        if (sinceMs < PushedTrain.TickMs || hump.Budget.Left < Price + LookPrice + LeavingPrice)
        {
            return;
        }

        hump.Budget.Left -= Price;
        tickMs = sinceMs > 5000 ? nowMs : tickMs + PushedTrain.TickMs;
        if (!hump.Signal.Clear)
        {
            CommandMmPerS = wantedMmPerS = 0;
            train.Tick(tickMs, -1);
            return;
        }

        if ((ticks++ & 3) == 0)
        {
            hump.Budget.Left -= LookPrice;
            wantedMmPerS = hump.Indicators.LimitPush(WantedMmPerS(nowMs), nowMs);
        }

        if (wantedMmPerS != CommandMmPerS)
        {
            int mostMmPerS = hump.Yard.PushAccelerationMmPerS2 * PushedTrain.TickMs / 1000;
            CommandMmPerS += Whole.Clamp(wantedMmPerS - CommandMmPerS, -mostMmPerS, mostMmPerS);
            hump.Gate.SetPush(CommandMmPerS);
        }

        train.Tick(tickMs, CommandMmPerS / 10 * 10);
    }

    /// <summary>The speed while a cut draws away: steady, or falling behind a cut that hesitates.</summary>
    private int PartingMmPerS(RollingCut cut, int frontMm) => cut.Plan.Hesitates && frontMm >= cut.Plan.BalanceMm - HesitationLeadMm
        ? Whole.Min(CommandMmPerS, PushSchedule.AfterMmPerS(cut))
        : CommandMmPerS;

    private int WantedMmPerS(int nowMs)
    {
        RollingCuts cuts = hump.Cuts;
        CutList list = hump.List;
        if (!train.IsPushingOver() && (list.Head == list.End || hump.Signal.IsNoHumpAtHead()))
        {
            // An edit of the list has left nothing that may roll.
            hump.Signal.Stop(list.Head == list.End ? EventKind.StopAtTrainEnd : EventKind.StopBeforeNoHump, list.Number[list.Head & CutList.Mask]);
            return 0;
        }

        // The speed is looked at every fourth tick, so the train is taken as it will be at the next look.
        int frontMm = Schedule.CommittedFrontMm(nowMs) + (CommandMmPerS * 2 / 5);
        RollingCut? last = cuts.Rolling > 0 ? cuts.All[cuts.Rolling - 1] : null;
        if (last != null && train.Located && last.Serial + 1 == list.Head && frontMm + last.Shape.LengthMm < last.Plan.AwayMm + (CommandMmPerS * 2 / 5))
        {
            return Whole.Max(PartingMmPerS(last, last.Plan.AwayMm), PushSchedule.SlowestMmPerS);
        }

        for (int i = cuts.Rolling; i < cuts.Count && cuts.All[i].Plan.Aimed && (list.Flags[cuts.All[i].Serial & CutList.Mask] & CutList.NoHump) == 0; i++)
        {
            RollingCut cut = cuts.All[i];
            int wayMm = cut.BehindMm - frontMm - PushSchedule.SteadyBeforeCrestMm;
            if (wayMm > 0)
            {
                restarted &= CommandMmPerS < PushSchedule.SlowestMmPerS;
                long endMmPerS = Schedule.EndMmPerS(i);
                int slowingMmPerS = Whole.Root((endMmPerS * endMmPerS) + (2L * hump.Yard.PushAccelerationMmPerS2 * wayMm), 2000);
                return Whole.Min(cut.Plan.PushMmPerS, slowingMmPerS) / 10 * 10;
            }

            if (frontMm - cut.BehindMm < cut.Plan.AwayMm + (CommandMmPerS * 2 / 5))
            {
                // Only a train that was stopped here may gather speed, in one go and no more than it needs.
                return restarted ? Whole.Max(CommandMmPerS, RestartMmPerS) : PartingMmPerS(cut, frontMm - cut.BehindMm);
            }
        }

        // With no room to follow another cut, it must not be pushed over. Otherwise a plan is a moment away.
        if (cuts.Count == cuts.Rolling && cuts.Count == cuts.All.Length && !train.IsPushingOver())
        {
            hump.Signal.Stop(EventKind.StopForHeadway, list.Number[list.Head & CutList.Mask]);
        }

        return CommandMmPerS == 0 && train.IsPushingOver() ? PushSchedule.SlowestMmPerS : CommandMmPerS;
    }
}
