using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>Reckons where the train is from the speeds commanded and the crest's detectors, and when each cut leaves it.</summary>
public sealed class PushedTrain(Hump hump)
{
    public const int TickMs = 100;

    /// <summary>Until a detector has seen it, a train is taken to have stood here.</summary>
    private const int StartMm = -30_000;

    /// <summary>The brake pipe passes a stop along the train at about 272 m/s.</summary>
    private const int PipeMmPerMs = 272;

    /// <summary>A cut that gains speed this fast can no longer be caught by the train.</summary>
    private const int AwayUmPerS2 = 30_000;

    /// <summary>The standard deviations of a <see cref="Rough"/> reckoning.</summary>
    private const long RoughUm = 600_000;
    private const long RoughUmPerS = 150_000;

    public int SpeedMmPerS;

    /// <summary>A detector has seen the train, so its position is known.</summary>
    public bool Located;

    /// <summary>It has braked since, so the reckoning may be a metre or two out.</summary>
    public bool Rough;

    /// <summary>The way that the train will still run on the commands that the locomotive has not yet followed.</summary>
    public int CommittedUm;

    private readonly Yard yard = hump.Yard;
    private readonly RollingCuts cuts = hump.Cuts;

    /// <summary>The commands of the last ticks, with -1 for stop.</summary>
    private readonly short[] commands = new short[(hump.Yard.PushLagMs / TickMs) + 1];
    private int oldestCommand;
    private int frontUm = StartMm * 1000;
    private int timeMs;
    private int gainMmPerS;
    private int stoppingMs;

    /// <summary>The cut that left last, until it is over its balance point.</summary>
    private RollingCut? leaving;

    /// <summary>Where the front of the first cut still in the train is.</summary>
    public int FrontMmAt(int atMs) => (frontUm + (SpeedMmPerS * (atMs - timeMs))) / 1000;

    /// <summary>Whether the last cut to leave may still need the train to get over the crest.</summary>
    public bool IsPushingOver() => leaving != null;

    /// <summary>A detector has shown where the front was.</summary>
    public void Locate(int frontMm, int atMs)
    {
        int errorUm = (frontMm - FrontMmAt(atMs)) * 1000;
        frontUm += Located && !Rough ? errorUm >> 1 : errorUm;
        Located = true;
        Rough &= !hump.Signal.Clear;
    }

    /// <summary>Detectors have shown that the reckoning is wrong: the front was here, at this speed.</summary>
    public void Refind(int frontMm, int atMs, int speedMmPerS)
    {
        SpeedMmPerS = speedMmPerS;
        frontUm += (frontMm - FrontMmAt(atMs)) * 1000;
        stoppingMs = 0;
    }

    /// <summary>What is left of the list stands behind the detectors, as a new train does.</summary>
    public void DrawBack()
    {
        cuts.DropPushedFrom(int.MinValue);
        hump.List.Fixed = hump.List.Head;
        hump.List.Oldest = cuts.Rolling > 0 ? hump.List.Oldest : hump.List.Head;
        Located = false;
        frontUm = StartMm * 1000;
    }

    /// <summary>Moves on by one tick.</summary>
    /// <param name="commandMmPerS">The speed commanded now, or -1 with the signal at stop.</param>
    public void Tick(int tickMs, int commandMmPerS)
    {
        commands[oldestCommand] = (short)commandMmPerS;
        oldestCommand = (oldestCommand + 1) % commands.Length;
        int dueMmPerS = commands[oldestCommand];
        CommittedUm += ((commandMmPerS > 0 ? commandMmPerS : 0) - (dueMmPerS > 0 ? dueMmPerS : 0)) * TickMs;
        if (dueMmPerS >= 0)
        {
            int mostMmPerS = yard.PushAccelerationMmPerS2 * TickMs / 1000;
            gainMmPerS = Whole.Clamp(dueMmPerS - SpeedMmPerS, -mostMmPerS, mostMmPerS);
            stoppingMs = 0;
        }
        else if (SpeedMmPerS > 0)
        {
            stoppingMs += TickMs;
            Rough = true;
            gainMmPerS = stoppingMs > PipeDelayMs() ? -Whole.Min(yard.StopDecelerationMmPerS2 * TickMs / 1000, SpeedMmPerS) : 0;
        }
        else
        {
            gainMmPerS = 0;
        }

        // An unseen train is never reckoned past the first detector: it must have stood further back.
        frontUm += ((2 * SpeedMmPerS) + gainMmPerS) * (TickMs / 2);
        frontUm = Located ? Whole.Min(frontUm, Yard.MaxZoneMm * 1000) : Whole.Min(frontUm, yard.DetectorMm[0] * 1000);
        SpeedMmPerS += gainMmPerS;
        timeMs = tickMs;
        if (leaving != null)
        {
            FollowLeaving(leaving);
        }
        else if (frontUm > 0 && cuts.Count > cuts.Rolling)
        {
            CheckLeaving(cuts.All[cuts.Rolling]);
        }
    }

    private int PipeDelayMs()
    {
        // The list's cuts are about 28 m long on average, and the delay need only be roughly right.
        return Whole.Min(hump.List.End - hump.List.Head, 30) * 28_000 / PipeMmPerMs;
    }

    private void CheckLeaving(RollingCut cut)
    {
        // Unless the train slows or the cut hesitates, it cannot leave much before its balance point.
        if (!cut.Plan.Aimed || (gainMmPerS >= 0 && !cut.Plan.Hesitates && frontUm / 1000 < cut.Plan.BalanceMm - 1500))
        {
            return;
        }

        CutShape shape = cut.Shape;
        cut.Profile.ReadSlopes(frontUm / 1000);
        long freePpb = cut.Profile.GradePpb - cut.Profile.CurvePpb - cut.Motion.ResistancePpb
            - shape.SpeedLossPpb(SpeedMmPerS, hump.Weather.WindMmPerS, hump.Site.SpeedTermPpb);
        hump.Budget.Left -= 250;
        if (freePpb * shape.GravityMmPerS2 / 1_000_000 <= gainMmPerS * (1_000_000 / TickMs))
        {
            return;
        }

        hump.Budget.Left -= 500;
        cut.Pushed = false;
        cut.Motion.Place(timeMs, frontUm, SpeedMmPerS);
        if (Rough)
        {
            cut.Motion.Doubt.SS += RoughUm * RoughUm;
            cut.Motion.Doubt.VV += RoughUmPerS * RoughUmPerS;
        }

        frontUm -= shape.LengthMm * 1000;
        for (int i = ++cuts.Rolling; i < cuts.Count; i++)
        {
            cuts.All[i].BehindMm -= shape.LengthMm;
        }

        leaving = cut;
        CutList list = hump.List;
        list.Progress[list.Head++ & CutList.Mask] = CutProgress.Rolling;
        list.Fixed = Whole.Max(list.Fixed, list.Head);
        hump.Events.Add(EventKind.Rolling, cut.Number, cut.Track + 1, SpeedMmPerS);
        hump.Router.ReportDiversion(cut);
        hump.Router.ReconsiderRoute(cut.Track);
    }

    /// <summary>A cut that left a slowing train too early may be caught by it, or roll back to it.</summary>
    private void FollowLeaving(RollingCut cut)
    {
        Motion motion = cut.Motion;
        int pushedUm = frontUm + (cut.Shape.LengthMm * 1000);
        if (cut.Serial < 0 || (motion.AccelerationUmPerS2 > AwayUmPerS2 && motion.SpeedUmPerS > SpeedMmPerS * 1000))
        {
            cut.OverCrest = true;
            leaving = null;
            EndOfPush();
        }
        else if (motion.SpeedUmPerS < (SpeedMmPerS - 40) * 1000 && motion.FrontUmAt(timeMs) < pushedUm)
        {
            motion.Place(timeMs, pushedUm, SpeedMmPerS);
            hump.Site.Expect(cut.Shape, motion, hump.Weather);
        }
    }

    /// <summary>Puts the signal back once the last cut that may roll is away.</summary>
    private void EndOfPush()
    {
        CutList list = hump.List;
        if (list.Head == list.End || (list.Flags[list.Head & CutList.Mask] & CutList.StartsTrain) != 0)
        {
            hump.Signal.Stop(EventKind.StopAtTrainEnd, 0);
            DrawBack();
        }
        else if (hump.Signal.IsNoHumpAtHead())
        {
            hump.Signal.Stop(EventKind.StopBeforeNoHump, list.Number[list.Head & CutList.Mask]);
        }
    }
}
