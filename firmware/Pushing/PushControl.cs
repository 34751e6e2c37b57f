using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;
using YardController.Firmware.Reporting;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Pushing;

/// <summary>
/// Commands the push speed. The command changes no faster than the locomotive can, so the train
/// repeats it exactly, a little later, and its position can be reckoned.
/// </summary>
public sealed class PushControl(Hump hump)
{
    private const int Price = 450;

    public readonly PushSchedule Schedule = new(hump);
    public int CommandMmPerS;

    private readonly PushedTrain train = hump.Train;
    private int tickMs = hump.Controller.NowMs;
    private int wantedMmPerS;
    private int ticks;
    private bool rising;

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

        hump.Gate.SetPush(0);
    }

    public void Step(int nowMs)
    {
        // A busy cycle puts the tick off a little. It is reckoned for its proper time all the same.
        int sinceMs = nowMs - tickMs;
        if (sinceMs < PushedTrain.TickMs || (hump.Budget.Left < Price && sinceMs < PushedTrain.TickMs + 50))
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
            wantedMmPerS = hump.Indicators.LimitPush(WantedMmPerS(nowMs), nowMs);
            if (wantedMmPerS > CommandMmPerS && !rising && CommandMmPerS > 0 && IsCutParting(nowMs))
            {
                wantedMmPerS = CommandMmPerS;
            }
        }

        rising = wantedMmPerS > CommandMmPerS;
        if (wantedMmPerS != CommandMmPerS)
        {
            int mostMmPerS = hump.Yard.PushAccelerationMmPerS2 * PushedTrain.TickMs / 1000;
            CommandMmPerS += Whole.Clamp(wantedMmPerS - CommandMmPerS, -mostMmPerS, mostMmPerS);
            hump.Gate.SetPush(CommandMmPerS);
        }

        train.Tick(tickMs, CommandMmPerS / 10 * 10);
    }

    /// <summary>Whether a command given now takes effect while a cut is drawing away, when speeding up would run into it.</summary>
    private bool IsCutParting(int nowMs)
    {
        RollingCuts cuts = hump.Cuts;
        int frontMm = train.FrontMmAt(nowMs) + (train.CommittedUm / 1000);
        if (cuts.Rolling > 0 && train.Located)
        {
            RollingCut last = cuts.All[cuts.Rolling - 1];
            if (last.Serial + 1 == hump.List.Head && frontMm + last.Shape.LengthMm < last.Plan.AwayMm)
            {
                return true;
            }
        }

        return cuts.Count > cuts.Rolling && frontMm > cuts.All[cuts.Rolling].Plan.BalanceMm - 1000 && frontMm < cuts.All[cuts.Rolling].Plan.AwayMm;
    }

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

        for (int i = cuts.Rolling; i < cuts.Count && cuts.All[i].Plan.Aimed; i++)
        {
            RollingCut cut = cuts.All[i];
            int wayMm = Schedule.WayToLeaveMm(cut, nowMs);
            if (wayMm > 0 && (list.Flags[cut.Serial & CutList.Mask] & CutList.NoHump) == 0)
            {
                // The speed is looked at every fourth tick, so the way is taken as it will be halfway to the next look.
                long endMmPerS = Schedule.EndMmPerS(i);
                wayMm = Whole.Max(wayMm - (CommandMmPerS * 2 / 5), 0);
                int slowingMmPerS = Whole.Root((endMmPerS * endMmPerS) + (2L * hump.Yard.PushAccelerationMmPerS2 * wayMm), 2000);
                return Whole.Min(cut.Plan.PushMmPerS, slowingMmPerS) / 10 * 10;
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
