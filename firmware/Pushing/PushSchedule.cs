using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;
using YardController.Firmware.Reporting;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Pushing;

/// <summary>
/// The push as planned over the next cuts. Each has a speed for the stretch of train that ends when it
/// leaves, and the train slows in time for a slower stretch that follows.
/// </summary>
public sealed class PushSchedule(Hump hump)
{
    public const int SlowestMmPerS = 250;

    /// <summary>From this speed the train stops well before a no-hump cut reaches the crest.</summary>
    private const int BeforeNoHumpMmPerS = 500;

    /// <summary>A slower start also costs a cut time on the ramp, about as if the stretch were this much longer for each m/s.</summary>
    private const int RampMs = 3000;

    /// <summary>The retarders can make up this much, so the push stops only for more.</summary>
    private const int HopelessMs = 2500;

    private readonly RollingCuts cuts = hump.Cuts;
    private readonly int slewMmPerS2 = hump.Yard.PushAccelerationMmPerS2;

    /// <summary>The way until a pushed cut leaves, from where the commands already given will take the train.</summary>
    public int WayToLeaveMm(RollingCut cut, int nowMs) =>
        cut.Plan.BalanceMm + cut.BehindMm - hump.Train.FrontMmAt(nowMs) - (hump.Train.CommittedUm / 1000);

    /// <summary>The fastest that the train may be as the cut at an index leaves.</summary>
    public int EndMmPerS(int index)
    {
        RollingCut cut = cuts.All[index];
        if (cut.Serial + 1 != hump.List.End && (hump.List.Flags[(cut.Serial + 1) & CutList.Mask] & CutList.NoHump) != 0)
        {
            return Whole.Min(cut.Plan.PushMmPerS, BeforeNoHumpMmPerS);
        }

        return index + 1 < cuts.Count ? Whole.Min(cut.Plan.PushMmPerS, cuts.All[index + 1].Plan.PushMmPerS) : cut.Plan.PushMmPerS;
    }

    /// <summary>Works out when a pushed cut will leave the train, and how fast.</summary>
    public void Time(RollingCut cut, int nowMs)
    {
        int index = cuts.Rolling + cut.Serial - hump.List.Head;
        int wayMm = WayToLeaveMm(cut, nowMs);
        int fromMs = nowMs + hump.Yard.PushLagMs;
        int fromMmPerS = hump.Push.CommandMmPerS;
        if (index > cuts.Rolling)
        {
            RollingCut before = cuts.All[index - 1];
            int beforeMm = WayToLeaveMm(before, nowMs);
            if (beforeMm > 0)
            {
                wayMm -= beforeMm;
                fromMs = before.Plan.LeavesMs;
                fromMmPerS = before.Plan.LeavesMmPerS;
            }
        }

        if (wayMm <= 0)
        {
            cut.Plan.LeavesMmPerS = Whole.Max(fromMmPerS, SlowestMmPerS);
            cut.Plan.LeavesMs = fromMs + (wayMm * 1000 / cut.Plan.LeavesMmPerS);
            return;
        }

        // The train does not speed up until the cut before has drawn away.
        if (index > 0 && cut.Plan.PushMmPerS > fromMmPerS && fromMmPerS >= SlowestMmPerS && cuts.All[index - 1].Serial + 1 == cut.Serial)
        {
            RollingCut before = cuts.All[index - 1];
            int freeMm = before.Shape.LengthMm + cut.Plan.BalanceMm - before.Plan.AwayMm;
            int heldMm = Whole.Clamp(wayMm - freeMm, 0, wayMm - 1);
            fromMs += heldMm * 1000 / fromMmPerS;
            wayMm -= heldMm;
        }

        // In squares of speed, the locomotive's limit is a straight line against the way.
        int reach = 2 * slewMmPerS2 * wayMm;
        int fromSquare = fromMmPerS * fromMmPerS;
        int endMmPerS = EndMmPerS(index);
        int endSquare = Whole.Clamp(endMmPerS * endMmPerS, fromSquare - reach, fromSquare + reach);
        int cruiseSquare = Whole.Clamp(cut.Plan.PushMmPerS * cut.Plan.PushMmPerS, (fromSquare + endSquare - reach) / 2, (fromSquare + endSquare + reach) / 2);
        endMmPerS = Whole.Root(endSquare, endMmPerS);
        int cruiseMmPerS = Whole.Max(Whole.Root(cruiseSquare, endMmPerS), 50);
        int rampsMm = (Whole.Abs(cruiseSquare - fromSquare) + Whole.Abs(cruiseSquare - endSquare)) / (2 * slewMmPerS2);
        int rampsMs = (Whole.Abs(cruiseMmPerS - fromMmPerS) + Whole.Abs(cruiseMmPerS - endMmPerS)) * 1000 / slewMmPerS2;
        cut.Plan.LeavesMs = fromMs + rampsMs + ((wayMm - rampsMm) * 1000 / cruiseMmPerS);
        cut.Plan.LeavesMmPerS = endMmPerS;
    }

    /// <summary>Changes a cut's push speed so that its time to spare goes to nothing.</summary>
    public void Adjust(RollingCut cut, int slackMs, int nowMs)
    {
        int assumedMs = cut.Plan.LeavesMs;
        int wayMm = Whole.Max(Whole.Min(WayToLeaveMm(cut, nowMs), StretchMm(cut)), 0);
        int speedMmPerS = cut.Plan.PushMmPerS;
        bool hopeless = slackMs < -HopelessMs && speedMmPerS <= SlowestMmPerS && cut.Serial == hump.List.Head;
        int takesMs = (wayMm * 1000 / speedMmPerS) + RampMs;
        int wantedMs = Whole.Max(takesMs - slackMs, takesMs * 2 / 3);
        cut.Plan.PushMmPerS = Whole.Clamp((int)((long)speedMmPerS * takesMs / wantedMs), SlowestMmPerS, hump.Push.LimitMmPerS());
        Time(cut, nowMs);
        cut.Plan.ShiftMs = cut.Plan.LeavesMs - assumedMs;
        if (hopeless && wayMm > 2000)
        {
            hump.Signal.Stop(EventKind.StopForHeadway, cut.Number);
        }
    }

    private int StretchMm(RollingCut cut)
    {
        if (cut.Serial == hump.List.Head)
        {
            return int.MaxValue;
        }

        RollingCut before = cuts.All[cuts.Rolling + cut.Serial - hump.List.Head - 1];
        return before.Shape.LengthMm + cut.Plan.BalanceMm - before.Plan.BalanceMm;
    }
}
