using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// How this yard's drivers follow a speed order: how late, with what error at the usual order, and by what share of any change.
/// One who keeps a speed of his own is the same line with no slope.
/// </summary>
public sealed class DriverModel(Lessons lessons, Yard yard)
{
    public const int LongestLagMs = 10_000;

    /// <summary>A push that wanders by no more than this is as good as steady.</summary>
    public const int SteadyMmPerS = 25;

    /// <summary>Speeds are learned in tenths of a mm/s, and the response in ten-thousandths.</summary>
    private const int UnitsPerMmPerS = 10;
    private const int Unity = 10_000;

    /// <summary>A trace of response is always assumed, so that the orders keep varying and would show a driver who obeys again.</summary>
    private const int LeastResponse = Unity / 50;

    /// <summary>A train that is told to move is never taken to stand, or its pulses would be refused and could not put the model right.</summary>
    private const int SlowestMmPerS = 150;

    /// <summary>An order this far from the usual, and a change of speed this large, make a full measurement.</summary>
    private const long TellingMmPerS = 350;

    /// <summary>An error of so many times the wander means another driver.</summary>
    private const int ChangeDeviations = 5;

    /// <summary>Two couplings within so many cuts are no chance, and are then guarded against for the second number.</summary>
    private const int CouplingCuts = 200;
    private const int RecouplingCuts = 5000;

    public readonly Learned UsualOrder = new(lessons, 1, 15_000, 2500, 25_000, 1, 100);

    /// <summary>The speed less the order, at the usual order.</summary>
    public readonly Learned Error = new(lessons, 1, 0, -20_000, 20_000, 1, 60);
    public readonly Learned Response = new(lessons, 1, Unity, LeastResponse, Unity * 3 / 2, 1, 40);

    /// <summary>How much later than in the yard file, in ms.</summary>
    public readonly Learned Lag = new(lessons, 1, 0, -yard.PushLagMs, LongestLagMs - yard.PushLagMs, 2, 40);

    /// <summary>The spread of the speed about all that, over some seconds.</summary>
    public readonly Learned Wander = new(lessons, 1, 1200, 100, 5000, 4, 80);

    /// <summary>Rises with each cut that takes the next one along, and falls by one with each that does not. A new site is guarded at first.</summary>
    public readonly Learned Couplings = new(lessons, 1, 2 * CouplingCuts, 0, 30_000, 1, 1);

    public int LagMs;
    public int WanderMmPerS;
    public int UsualOrderMmPerS;

    /// <summary>The train's speed follows the order by more than half. If not, only the signal holds it back.</summary>
    public bool Obeys;

    private int usualSpeedMmPerS;
    private int response;

    /// <summary>The speed that the train settles at under an order, with the signal at clear.</summary>
    public int SpeedMmPerS(int orderMmPerS) =>
        orderMmPerS == 0 && Obeys ? 0 : Whole.Max(usualSpeedMmPerS + ((orderMmPerS - UsualOrderMmPerS) * response / Unity), orderMmPerS == 0 ? 0 : SlowestMmPerS);

    /// <summary>Whether cuts fail to part more often than pins are missed: the train touches them as they leave, and they couple again.</summary>
    public bool Recouples() => Couplings.Value() > CouplingCuts;

    public void LearnCoupling(bool coupled)
    {
        int cuts = Couplings.Value();
        if ((coupled || cuts > 0) && lessons.Take())
        {
            int change = !coupled ? -1 : cuts > 0 ? RecouplingCuts : CouplingCuts;
            Couplings.Restore(0, Couplings.Changes[0] + change, 0);
        }
    }

    /// <summary>The order that would give a speed. It may be beyond any that can be given.</summary>
    public int OrderMmPerS(int speedMmPerS) => UsualOrderMmPerS + ((speedMmPerS - usualSpeedMmPerS) * Unity / response);

    /// <summary>Learns from a stretch that the train ran faster than expected by <paramref name="errorMmPerS"/>.</summary>
    /// <param name="orderMmPerS">The mean order that it ran under.</param>
    public void LearnSpeed(int orderMmPerS, int errorMmPerS, int weight)
    {
        if (weight == Learned.FullWeight && Whole.Abs(errorMmPerS) > (ChangeDeviations * WanderMmPerS) + 100)
        {
            Error.Reopen();
            Response.Reopen();
        }

        long unusualMmPerS = orderMmPerS - UsualOrderMmPerS;
        long square = unusualMmPerS * unusualMmPerS;
        int share = (int)(weight * square / (square + (TellingMmPerS * TellingMmPerS)));
        if (share > 0)
        {
            Response.Learn(0, (int)(errorMmPerS * Unity / unusualMmPerS), share);
        }

        Error.Learn(0, errorMmPerS * UnitsPerMmPerS, weight - share);

        // The line stays where it is as the usual order moves along it.
        int before = UsualOrder.Value();
        UsualOrder.Learn(0, (int)unusualMmPerS * UnitsPerMmPerS, weight);
        Error.Restore(0, Error.Changes[0] + ((UsualOrder.Value() - before) * (Response.Value() - Unity) / Unity), Error.Weights[0]);
        Publish();
    }

    /// <summary>A train that was gathering speed and has run too little is later than was thought.</summary>
    public void LearnLag(int gainedMmPerS, int errorMm, int errorMmPerS)
    {
        long square = (long)gainedMmPerS * gainedMmPerS;
        int share = (int)(Learned.FullWeight * square / (square + (TellingMmPerS * TellingMmPerS)));
        if (share > 0)
        {
            Lag.Learn(0, Whole.Clamp(-errorMm * 1000 / gainedMmPerS, -LongestLagMs, LongestLagMs), share);
        }

        long error = errorMmPerS * UnitsPerMmPerS;
        Wander.LearnSpread(error * error);
    }

    public void Publish()
    {
        LagMs = yard.PushLagMs + Lag.Changes[0];
        WanderMmPerS = Wander.Value() / UnitsPerMmPerS;
        UsualOrderMmPerS = UsualOrder.Value() / UnitsPerMmPerS;
        usualSpeedMmPerS = (UsualOrder.Value() + Error.Changes[0]) / UnitsPerMmPerS;
        response = Response.Value();
        Obeys = response > Unity / 2;
    }
}
