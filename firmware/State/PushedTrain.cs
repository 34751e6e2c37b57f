using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>
/// Where the train is and how fast it runs. Between pulses that is reckoned from the orders, as this yard's drivers
/// are known to follow them. What the detectors have shown on top of that fades, as a driver's error does.
/// </summary>
public sealed class PushedTrain(Yard yard, CutList list, DriverModel driver)
{
    public const int TickMs = 100;

    /// <summary>Until a detector has seen it, a train is taken to have stood here.</summary>
    private const int StartMm = -30_000;

    /// <summary>The brake pipe passes a stop along the train at about 272 m/s.</summary>
    private const int PipeMmPerMs = 272;

    /// <summary>A measured error of the speed fades by one part in so many each tick.</summary>
    private const int FadeTicks = 256;

    /// <summary>How hard a train brakes depends on its load, so its way is this uncertain while it does.</summary>
    private const int BrakingSpreadPercent = 35;

    /// <summary>A wheel has just been seen.</summary>
    private const int SeenSpreadMm = 40;
    private const int WidestSpreadMm = 10_000;

    private const int KeptOrders = 128;

    /// <summary>An order goes out at the end of the tick that it is reckoned for, and takes the next to act.</summary>
    private const int OrderTicks = 2;

    /// <summary>At the last tick: where the front was, its speed, and what that had gained since the tick before.</summary>
    public int TimeMs;
    public int FrontUm = StartMm * 1000;
    public int SpeedMmPerS;
    public int GainMmPerS;

    /// <summary>The speed that the orders alone lead one to expect.</summary>
    public int ExpectedMmPerS;

    /// <summary>The speed that the driver is being asked for, before that is turned into an order that suits him.</summary>
    public int WantedMmPerS;

    /// <summary>The standard deviation of the front's position.</summary>
    public int SpreadUm;

    /// <summary>A detector has seen the train.</summary>
    public bool Located;

    /// <summary>It has been told to move since it was placed.</summary>
    public bool Started;

    /// <summary>Grows with each tick of braking, so two equal counts show that the train ran on between them.</summary>
    public int Stops;

    /// <summary>Of the last stop: the speed that it began at, and when the train should have come to rest.</summary>
    public int StoppedFromMmPerS;
    public int RestMs;

    /// <summary>The way that the train will still run on the orders that the driver has not yet followed.</summary>
    public int CommittedUm;

    /// <summary>How many axles of this train have gone before its first cut.</summary>
    public int AxlesGone;

    /// <summary>Grows whenever a detector first sees a train; and the cut that was at its head then.</summary>
    public int Meetings;
    public int MetSerial;

    /// <summary>The cut that left last, until it is over its balance point.</summary>
    public RollingCut? Leaving;

    /// <summary>Of the last ticks: the orders, with -1 for stop, and the speeds that they stand for.</summary>
    private readonly short[] orders = new short[KeptOrders];
    private readonly short[] speeds = new short[KeptOrders];
    private int newest;
    private int lagTicks;
    private int followedMmPerS;
    private int errorUmPerS;
    private int stoppingMs;

    // The way that the train was expected to run, and was ordered to. Both wrap, so only differences mean anything.
    private int expectedUm;
    private int orderedUm;
    private int expectedMm;
    private int orderedMm;
    private int startedMs;

    /// <summary>Where the front of the first cut still in the train is.</summary>
    public int FrontMmAt(int atMs) => (FrontUm + (SpeedMmPerS * (atMs - TimeMs))) / 1000;

    public int ExpectedMmAt(int atMs) => expectedMm + ((expectedUm + (ExpectedMmPerS * (atMs - TimeMs))) / 1000);

    public int OrderedMmAt(int atMs) => orderedMm + ((orderedUm + (followedMmPerS * (atMs - TimeMs))) / 1000);

    /// <summary>The standard deviation of the speed.</summary>
    public int SpeedSpreadMmPerS() => driver.WanderMmPerS + (stoppingMs > 0 ? StoppedFromMmPerS * BrakingSpreadPercent / 100 : Whole.Abs(GainMmPerS) * 5);

    /// <summary>Whether the last cut to leave may still need the train to get over the crest.</summary>
    public bool IsPushingOver() => Leaving != null;

    /// <summary>Whether the driver should have begun to act on a signal at stop.</summary>
    public bool IsStopping() => stoppingMs > 0;

    /// <summary>How far the train would run if the signal went to stop now.</summary>
    public int StoppingMm() => (SpeedMmPerS * (driver.LagMs + PipeDelayMs()) / 1000) + (SpeedMmPerS * SpeedMmPerS / (2 * yard.StopDecelerationMmPerS2));

    /// <summary>Whether a train that no detector has seen has been told to move for long enough to be at a place beyond the first.</summary>
    public bool MayHaveReached(int atMm) => Started && (long)(TimeMs - startedMs) * yard.MaxPushMmPerS / 1000 > atMm - yard.DetectorMm[0];

    public void Want(int speedMmPerS)
    {
        WantedMmPerS = speedMmPerS;
        startedMs = Started ? startedMs : TimeMs;
        Started |= speedMmPerS > 0;
    }

    /// <summary>A detector has shown the front to be further on than reckoned.</summary>
    /// <param name="spreadMm">What is still uncertain after that.</param>
    public void Locate(int errorMm, int spreadMm)
    {
        FrontUm += errorMm * 1000;
        SpreadUm = (spreadMm + SeenSpreadMm) * 1000;
        Meetings += Located ? 0 : 1;
        MetSerial = Located ? MetSerial : list.Head;
        Located = true;
    }

    /// <summary>Detectors have shown the train to run faster than expected.</summary>
    public void TakeSpeedError(int errorMmPerS, int percent)
    {
        errorUmPerS += ((errorMmPerS * 1000) - errorUmPerS) / 100 * percent;
        SpeedMmPerS = Whole.Max(ExpectedMmPerS + (errorUmPerS / 1000), 0);
    }

    /// <summary>So much of that error has become part of what is expected of the driver.</summary>
    public void ExplainSpeedError(int errorMmPerS) => errorUmPerS -= errorMmPerS * 1000;

    /// <summary>The train runs on against the signal, and is taken to brake from now.</summary>
    public void RunOn(int speedMmPerS) => SpeedMmPerS = ExpectedMmPerS = speedMmPerS;

    /// <summary>What is left of the train stands behind the detectors, as a new train does.</summary>
    public void DrawBack()
    {
        Located = Started = false;
        FrontUm = StartMm * 1000;
        AxlesGone = 0;
    }

    /// <param name="lengthMm">From the front of the cut to that of the next.</param>
    /// <param name="spreadMm">The standard deviation of that.</param>
    public void Part(RollingCut cut, int lengthMm, int spreadMm)
    {
        FrontUm -= lengthMm * 1000;
        SpreadUm += spreadMm * 1000;
        AxlesGone += cut.Shape.Axles;
        Leaving = cut;
    }

    public void CountGone(int axles) => AxlesGone = axles;

    /// <summary>A cut that was taken to have left may still be pushed.</summary>
    public void PushOver(RollingCut cut) => Leaving = cut;

    /// <summary>The cut that left last is away.</summary>
    public void LetGo() => Leaving = null;

    /// <summary>Moves on by one tick.</summary>
    /// <param name="orderMmPerS">The order given now, or -1 with the signal at stop.</param>
    public void Tick(int tickMs, int orderMmPerS)
    {
        int due = TakeOrder(orderMmPerS);
        int before = ExpectedMmPerS;
        followedMmPerS = orders[due];
        if (followedMmPerS >= 0)
        {
            int mostMmPerS = yard.PushAccelerationMmPerS2 * TickMs / 1000;
            ExpectedMmPerS += Whole.Clamp(speeds[due] - before, -mostMmPerS, mostMmPerS);
            errorUmPerS -= ExpectedMmPerS == 0 ? errorUmPerS : errorUmPerS / FadeTicks;
            SpreadUm += ExpectedMmPerS == 0 ? 0 : driver.WanderMmPerS * TickMs;
            stoppingMs = 0;
        }
        else if (before > 0)
        {
            Brake(tickMs);
        }

        TimeMs = tickMs;
        GainMmPerS = ExpectedMmPerS - before;
        if ((before | ExpectedMmPerS) != 0)
        {
            Move((before + ExpectedMmPerS) * (TickMs / 2));
        }
    }

    /// <returns>The place of the order that the driver acts on now.</returns>
    private int TakeOrder(int orderMmPerS)
    {
        int last = newest;
        newest = (last + 1) & (KeptOrders - 1);
        speeds[newest] = orderMmPerS == orders[last] && (newest & 15) != 0 ? speeds[last] : (short)(orderMmPerS < 0 ? 0 : driver.SpeedMmPerS(orderMmPerS));
        orders[newest] = (short)orderMmPerS;
        CommittedUm += speeds[newest] * TickMs;

        // The lag that is learned changes by a tick at a time: an order is acted on twice, or one is passed over.
        int wantedTicks = (driver.LagMs / TickMs) + OrderTicks;
        for (int passed = wantedTicks > lagTicks ? 0 : wantedTicks < lagTicks ? 2 : 1; passed > 0; passed--)
        {
            CommittedUm -= speeds[(newest - lagTicks--) & (KeptOrders - 1)] * TickMs;
        }

        return (newest - ++lagTicks) & (KeptOrders - 1);
    }

    private void Brake(int tickMs)
    {
        if (stoppingMs == 0)
        {
            StoppedFromMmPerS = ExpectedMmPerS = Whole.Max(SpeedMmPerS, 1);
            errorUmPerS = 0;
            RestMs = tickMs + PipeDelayMs() + (ExpectedMmPerS * 1000 / yard.StopDecelerationMmPerS2);
        }

        Stops = (Stops + 1) & int.MaxValue;
        stoppingMs += TickMs;
        SpreadUm += ExpectedMmPerS * (TickMs * BrakingSpreadPercent / 100);
        ExpectedMmPerS -= stoppingMs > PipeDelayMs() ? Whole.Min(yard.StopDecelerationMmPerS2 * TickMs / 1000, ExpectedMmPerS) : 0;
    }

    private void Move(int runUm)
    {
        expectedUm += runUm;
        expectedMm += expectedUm / 1000;
        expectedUm %= 1000;
        orderedUm += followedMmPerS * TickMs;
        orderedMm += orderedUm / 1000;
        orderedUm %= 1000;
        SpeedMmPerS = ExpectedMmPerS == 0 ? 0 : Whole.Max(ExpectedMmPerS + (errorUmPerS / 1000), 1);
        SpreadUm = SpreadUm < WidestSpreadMm * 1000 ? SpreadUm : WidestSpreadMm * 1000;

        // An unseen train is never reckoned past the first detector: it must have stood further back.
        FrontUm = Whole.Min(FrontUm + runUm + (errorUmPerS / (1000 / TickMs)), (Located ? Yard.MaxZoneMm : yard.DetectorMm[0]) * 1000);
    }

    /// <summary>The list's cuts are about 28 m long on average, and the delay need only be roughly right.</summary>
    private int PipeDelayMs() => Whole.Min(list.End - list.Head, 30) * 28_000 / PipeMmPerMs;
}
