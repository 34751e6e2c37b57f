using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>Reckons where the train is from the speeds commanded and the crest's detectors.</summary>
public sealed class PushedTrain(Yard yard, CutList list)
{
    public const int TickMs = 100;

    /// <summary>Until a detector has seen it, a train is taken to have stood here.</summary>
    private const int StartMm = -30_000;

    /// <summary>The brake pipe passes a stop along the train at about 272 m/s.</summary>
    private const int PipeMmPerMs = 272;

    /// <summary>At the last tick: where the front was, its speed, and what that had gained since the tick before.</summary>
    public int TimeMs;
    public int FrontUm = StartMm * 1000;
    public int SpeedMmPerS;
    public int GainMmPerS;

    /// <summary>The speed that the driver is being told.</summary>
    public int OrderMmPerS;

    /// <summary>The cut that left last, until it is over its balance point.</summary>
    public RollingCut? Leaving;

    /// <summary>A detector has seen the train, so its position is known.</summary>
    public bool Located;

    /// <summary>It has braked since, so the reckoning may be a metre or two out.</summary>
    public bool Rough;

    /// <summary>The way that the train will still run on the commands that the locomotive has not yet followed.</summary>
    public int CommittedUm;

    /// <summary>The commands of the last ticks, with -1 for stop.</summary>
    private readonly short[] commands = new short[(yard.PushLagMs / TickMs) + 1];
    private int oldestCommand;
    private int stoppingMs;

    /// <summary>Where the front of the first cut still in the train is.</summary>
    public int FrontMmAt(int atMs) => (FrontUm + (SpeedMmPerS * (atMs - TimeMs))) / 1000;

    /// <summary>Whether the last cut to leave may still need the train to get over the crest.</summary>
    public bool IsPushingOver() => Leaving != null;

    /// <summary>A detector has shown where the front was.</summary>
    public void Locate(int frontMm, int atMs, bool signalClear)
    {
        int errorUm = (frontMm - FrontMmAt(atMs)) * 1000;
        FrontUm += Located && !Rough ? errorUm >> 1 : errorUm;
        Located = true;
        Rough &= !signalClear;
    }

    /// <summary>Detectors have shown that the reckoning is wrong: the front was here, at this speed.</summary>
    public void Refind(int frontMm, int atMs, int speedMmPerS)
    {
        SpeedMmPerS = speedMmPerS;
        FrontUm += (frontMm - FrontMmAt(atMs)) * 1000;
        stoppingMs = 0;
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
            GainMmPerS = Whole.Clamp(dueMmPerS - SpeedMmPerS, -mostMmPerS, mostMmPerS);
            stoppingMs = 0;
        }
        else if (SpeedMmPerS > 0)
        {
            stoppingMs += TickMs;
            Rough = true;
            GainMmPerS = stoppingMs > PipeDelayMs() ? -Whole.Min(yard.StopDecelerationMmPerS2 * TickMs / 1000, SpeedMmPerS) : 0;
        }
        else
        {
            GainMmPerS = 0;
        }

        // An unseen train is never reckoned past the first detector: it must have stood further back.
        FrontUm += ((2 * SpeedMmPerS) + GainMmPerS) * (TickMs / 2);
        FrontUm = Located ? Whole.Min(FrontUm, Yard.MaxZoneMm * 1000) : Whole.Min(FrontUm, yard.DetectorMm[0] * 1000);
        SpeedMmPerS += GainMmPerS;
        TimeMs = tickMs;
    }

    public void Order(int speedMmPerS) => OrderMmPerS = speedMmPerS;

    /// <summary>The next pulse is to say where the train is.</summary>
    public void Unlocate() => Located = false;

    /// <summary>What is left of the train stands behind the detectors, as a new train does.</summary>
    public void DrawBack()
    {
        Located = false;
        FrontUm = StartMm * 1000;
    }

    public void Part(RollingCut cut)
    {
        FrontUm -= cut.Shape.LengthMm * 1000;
        Leaving = cut;
    }

    /// <summary>The cut that left last is away.</summary>
    public void LetGo() => Leaving = null;

    private int PipeDelayMs()
    {
        // The list's cuts are about 28 m long on average, and the delay need only be roughly right.
        return Whole.Min(list.End - list.Head, 30) * 28_000 / PipeMmPerMs;
    }
}
