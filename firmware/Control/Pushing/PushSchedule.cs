using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Pushing;

/// <summary>
/// The push as planned over the next cuts. Each has a speed for the stretch of train that ends when it
/// leaves, and the train slows in time for a slower stretch that follows.
/// </summary>
public sealed class PushSchedule(Yard yard, Settings settings, CutList list, DriverModel driver, RollingCuts cuts, PushedTrain train, HumpSignal signal, OverrideBook overrides, Pace pace)
{
    public const int SlowestMmPerS = CutPlan.SlowestPushMmPerS;

    /// <summary>From this speed the train stops well before a no-hump cut reaches the crest.</summary>
    private const int BeforeNoHumpMmPerS = 500;

    /// <summary>A slower start also costs a cut time on the ramp, about as if the stretch were this much longer for each m/s.</summary>
    private const int RampMs = 3000;

    /// <summary>More than a hesitating cut loses before its pull comes back.</summary>
    private const int HesitationMmPerS = 500;

    /// <summary>The most that a wandering train gives up as a cut leaves it.</summary>
    private const int MostDropMmPerS = 500;

    /// <summary>However slow the push, a cut comes to the crest fast enough for the train to give up this much.</summary>
    private const int LeastDropMmPerS = 250;

    /// <summary>
    /// A train that is slower than so many times its wander may all but stand, and its place cannot be reckoned from one axle to the next.
    /// Between two cuts, where less hangs on that, it may crawl at a share of that speed.
    /// </summary>
    private const int FloorPerWander = 7;
    private const int HighestFloorMmPerS = 450;
    private const int CrawlPercent = 70;

    /// <summary>The retarders can make up this much, so the push stops only for more.</summary>
    private const int HopelessMs = 2500;

    /// <summary>The same with a driver who keeps his own speed, where only the signal can make time.</summary>
    private const int UnheldMs = 1000;

    /// <summary>A cut is planned again before the train has run this far.</summary>
    private const int PlanAgainMm = 9000;

    /// <summary>A cut that has been uncoupled runs on about this far beyond a braking train.</summary>
    private const int CoastingMm = 4000;

    private const int LeastOrderMmPerS = 10;

    private readonly int slewMmPerS2 = yard.PushAccelerationMmPerS2;

    /// <summary>The train's speed until a cut that has left it is away.</summary>
    public int AfterMmPerS(RollingCut cut) =>
        cut.Plan.DroppedToMmPerS != 0 ? cut.Plan.DroppedToMmPerS
        : cut.Plan.DropBackMmPerS != 0 ? Whole.Max(cut.Plan.LeavesMmPerS - cut.Plan.DropBackMmPerS, FloorMmPerS()) / 10 * 10
        : cut.Plan.LeavesMmPerS;

    /// <summary>The slowest that this driver is asked to push while a cut leaves.</summary>
    public int FloorMmPerS() => Whole.Clamp(driver.WanderMmPerS * FloorPerWander, SlowestMmPerS, HighestFloorMmPerS);

    /// <summary>Whether the train may run into a cut that has only just left it, and can be told to drop back.</summary>
    public bool Wanders() => driver.Obeys && driver.Recouples() && driver.WanderMmPerS > DriverModel.SteadyMmPerS;

    /// <summary>How much of its speed the train gives up as a cut leaves it. A gentle drop would be lost in the wander, so it is as steep as can be.</summary>
    public int DropBackMmPerS(RollingCut cut, int speedMmPerS)
    {
        int wayMm = cut.Plan.DropToMm - cut.Plan.SteadyFromMm;
        return wayMm > 0 ? Whole.Min(slewMmPerS2 * wayMm / Whole.Max(speedMmPerS - (MostDropMmPerS / 3), SlowestMmPerS), MostDropMmPerS) : cut.Plan.Hesitates ? HesitationMmPerS : 0;
    }

    /// <summary>Where the commands already given will take the front of the train.</summary>
    public int CommittedFrontMm(int nowMs) => train.FrontMmAt(nowMs) + (train.CommittedUm / 1000);

    /// <summary>The way from there until a pushed cut leaves.</summary>
    public int WayToLeaveMm(RollingCut cut, int nowMs) => cut.Plan.BalanceMm + cut.BehindMm - CommittedFrontMm(nowMs);

    /// <summary>The fastest that the train may be as the cut at an index leaves, and still slow for those behind.</summary>
    public int EndMmPerS(int index)
    {
        RollingCut cut = cuts.All[index];
        int mostMmPerS = cut.Plan.PushMmPerS;
        if (IsBeforeNoHump(cut))
        {
            // The train keeps the speed that it is to drop back by. Without it, it would catch the cut, which would take the no-hump wagon along.
            return cut.Plan.DropsBack() ? FloorMmPerS() + LeastDropMmPerS : Whole.Min(mostMmPerS, BeforeNoHumpMmPerS);
        }

        if (index + 1 < cuts.Count)
        {
            RollingCut next = cuts.All[index + 1];
            int dropMmPerS = cut.Plan.DropsBack() ? cut.Plan.DropBackMmPerS : 0;
            int nextMmPerS = EndMmPerS(index + 1);
            int square = (nextMmPerS * nextMmPerS) + (2 * slewMmPerS2 * FreeMm(cut, next));
            int afterMmPerS = Whole.Min(mostMmPerS - dropMmPerS, next.Plan.PushMmPerS);
            mostMmPerS = dropMmPerS + (afterMmPerS > 0 && square < afterMmPerS * afterMmPerS ? Whole.Root(square, afterMmPerS) : afterMmPerS);
        }

        return cut.Plan.DropsBack() ? Whole.Max(mostMmPerS, FloorMmPerS() + LeastDropMmPerS) : mostMmPerS;
    }

    public bool IsBeforeNoHump(RollingCut cut) => (list.Flags[(cut.Serial + 1) & CutList.Mask] & CutList.NoHump) != 0 && cut.Serial + 1 != list.End;

    /// <summary>Works out when a pushed cut will leave the train, and how fast.</summary>
    public void Time(RollingCut cut, int nowMs)
    {
        int index = cuts.Rolling + cut.Serial - list.Head;
        RollingCut? before = (index > 0 && train.Located) || index > cuts.Rolling ? cuts.All[index - 1] : null;
        int wayMm = WayToLeaveMm(cut, nowMs);
        int fromMs = nowMs + driver.LagMs;
        int fromMmPerS = driver.Obeys ? train.WantedMmPerS : Whole.Max(train.SpeedMmPerS, 1);
        int tailMm = cut.Plan.BalanceMm - cut.Plan.SteadyFromMm;
        int freeMm = wayMm - tailMm;
        if (before != null && before.NextSerial == cut.Serial)
        {
            freeMm = Whole.Min(freeMm, FreeMm(before, cut));
            if (wayMm > StretchMm(before, cut) && before.Pushed)
            {
                wayMm = StretchMm(before, cut);
                fromMs = before.Plan.LeavesMs;
                fromMmPerS = AfterMmPerS(before);
            }
        }

        int steadyMmPerS = Whole.Max(fromMmPerS, SlowestMmPerS);
        if (freeMm <= 0)
        {
            cut.Plan.LeavesMmPerS = steadyMmPerS;
            cut.Plan.LeavesMs = fromMs + (wayMm * 1000 / steadyMmPerS);
            return;
        }

        // In squares of speed, the locomotive's limit is a straight line against the way.
        int reach = 2 * slewMmPerS2 * freeMm;
        int fromSquare = fromMmPerS * fromMmPerS;
        int endMmPerS = EndMmPerS(index);
        int endSquare = Whole.Clamp(endMmPerS * endMmPerS, fromSquare - reach, fromSquare + reach);
        int cruiseSquare = Whole.Clamp(cut.Plan.PushMmPerS * cut.Plan.PushMmPerS, (fromSquare + endSquare - reach) / 2, (fromSquare + endSquare + reach) / 2);
        endMmPerS = Whole.Max(Whole.Root(endSquare, endMmPerS), SlowestMmPerS);
        int cruiseMmPerS = Whole.Max(Whole.Root(cruiseSquare, endMmPerS), SlowestMmPerS);
        int rampsMm = (Whole.Abs(cruiseSquare - fromSquare) + Whole.Abs(cruiseSquare - endSquare)) / (2 * slewMmPerS2);
        int rampsMs = (Whole.Abs(cruiseMmPerS - fromMmPerS) + Whole.Abs(cruiseMmPerS - endMmPerS)) * 1000 / slewMmPerS2;
        int steadyMs = ((wayMm - freeMm - tailMm) * 1000 / steadyMmPerS) + (tailMm * 1000 / endMmPerS);
        cut.Plan.LeavesMs = fromMs + steadyMs + rampsMs + ((freeMm - rampsMm) * 1000 / cruiseMmPerS);
        cut.Plan.LeavesMmPerS = endMmPerS;
        cut.Plan.SetDropBack(cut.Plan.DroppedToMmPerS == 0 ? DropBackMmPerS(cut, endMmPerS) : cut.Plan.DropBackMmPerS);
    }

    /// <summary>Changes a cut's push speed so that its time to spare goes to nothing.</summary>
    public void Adjust(RollingCut cut, int slackMs, int nowMs)
    {
        int wayMm = Whole.Max(WayToLeaveMm(cut, nowMs), 0);
        if (cut.Serial != list.Head)
        {
            wayMm = Whole.Min(wayMm, StretchMm(cuts.All[cuts.Rolling + cut.Serial - list.Head - 1], cut));
        }

        int speedMmPerS = cut.Plan.PushMmPerS;
        int slowestMmPerS = Whole.Max(driver.SpeedMmPerS(LeastOrderMmPerS), Whole.Max(SlowestMmPerS, FloorMmPerS() * CrawlPercent / 100));

        // Waiting makes no room behind a cut that has rolled back to the train: only pushing takes that one away.
        bool hopeless = driver.Obeys
            ? slackMs < -HopelessMs && speedMmPerS <= slowestMmPerS && cut.Serial == list.Head && wayMm > 2000 && !train.IsPushingOver()
            : slackMs < -UnheldMs && IsLastChanceToStop(cut, nowMs) && (train.SpeedMmPerS > SlowestMmPerS || !train.IsPushingOver());
        int takesMs = (wayMm * 1000 / speedMmPerS) + RampMs;
        int wantedMs = Whole.Max(takesMs - slackMs, takesMs * 2 / 3);
        cut.Plan.SetPushSpeed(Whole.Clamp((int)((long)speedMmPerS * takesMs / wantedMs), slowestMmPerS, LimitMmPerS()));
        if (hopeless)
        {
            signal.Stop(EventKind.StopForHeadway, cut.Number);
        }
    }

    /// <summary>The fastest that this driver can be made to push.</summary>
    public int LimitMmPerS()
    {
        int mostMmPerS = driver.SpeedMmPerS(HighestOrderMmPerS());
        return Whole.Max(driver.Obeys ? Whole.Min(Whole.Min(AllowedMmPerS(), pace.LimitMmPerS), mostMmPerS) : mostMmPerS, SlowestMmPerS);
    }

    /// <summary>The order that gets a speed from this driver, or comes nearest to it.</summary>
    public int OrderMmPerS(int wantedMmPerS) => wantedMmPerS == 0 ? 0 : Whole.Clamp(driver.OrderMmPerS(wantedMmPerS), LeastOrderMmPerS, HighestOrderMmPerS()) / 10 * 10;

    /// <summary>The way over which the train may change speed after a cut has drawn away.</summary>
    private static int FreeMm(RollingCut cut, RollingCut next) => cut.Shape.LengthMm - cut.Plan.AwayMm + next.Plan.SteadyFromMm;

    private static int StretchMm(RollingCut before, RollingCut cut) => before.Shape.LengthMm + cut.Plan.BalanceMm - before.Plan.BalanceMm;

    /// <summary>An order that is not followed must not be one that would be too fast if it were.</summary>
    private int HighestOrderMmPerS() => driver.Obeys ? yard.MaxPushMmPerS : Whole.Min(AllowedMmPerS(), yard.MaxPushMmPerS);

    private int AllowedMmPerS() => overrides.PushMmPerS < settings.PushLimit.Value ? overrides.PushMmPerS : settings.PushLimit.Value;

    private bool IsLastChanceToStop(RollingCut cut, int nowMs)
    {
        int spareMm = cut.Plan.BalanceMm + cut.BehindMm - train.FrontMmAt(nowMs) - train.StoppingMm() - CoastingMm;
        return spareMm > 0 && spareMm < PlanAgainMm;
    }
}
