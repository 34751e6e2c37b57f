using System.Diagnostics.CodeAnalysis;
using YardController.Simulator.Link;
using YardController.Simulator.Plant.Departures;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>The hump locomotive and its driver, who acts on the signal and the speed order a little late.</summary>
public sealed class Locomotive
{
    /// <summary>Orders come and act on whole steps; this keeps rounding from making one a step late.</summary>
    private const double RoundingS = 1e-6;

    /// <summary>Below this speed the surge dies away, so that it never draws the train backwards.</summary>
    private const double FullSurgeMPerS = 0.5;

    private readonly YardPlant plant;
    private readonly Driver driver;
    private readonly Hump hump;
    private readonly Queue<(double AtS, bool Clear, double SpeedMPerS)> orders = new();
    private bool running;
    private double wantedMPerS;
    private double brakesAtS;
    private double engineMPerS;
    private double beganS;
    private double surgePeriodS;
    private Wander wander;

    internal Locomotive(YardPlant plant)
    {
        this.plant = plant;
        hump = plant.Yard.Hump;
        driver = plant.Site.Driver;
        BeginTrain(plant.Site.Draws);
    }

    public bool SignalClear { get; private set; }

    public double OrderedMPerS { get; private set; }

    /// <summary>At the head of the train.</summary>
    public double SpeedMPerS { get; private set; }

    public double AccelerationMPerS2 { get; private set; }

    /// <summary>With this train.</summary>
    public double StopDecelerationMPerS2 { get; private set; }

    /// <summary>A fault: the driver holds the speed that the train has, whatever the signal shows.</summary>
    public bool IgnoresSignal { get; set; }

    [MemberNotNull(nameof(wander))]
    internal void BeginTrain(Draw train)
    {
        Draw draws = train.For(DrawTopic.Driver);
        beganS = plant.TimeS;
        wander = new Wander(draws.For(0), driver.WanderS);
        StopDecelerationMPerS2 = hump.StopDecelerationMPerS2 * draws.For(1).Uniform(driver.LeastStopShare, driver.MostStopShare);
        surgePeriodS = driver.SurgePeriodS * draws.For(2).Uniform(5.0 / 6, 7.0 / 6);
        Halt();
    }

    internal void Command(bool clear, double speedMPerS)
    {
        if (clear != SignalClear || speedMPerS != OrderedMPerS)
        {
            SignalClear = clear;
            OrderedMPerS = speedMPerS;
            orders.Enqueue((plant.TimeS + hump.PushLagS + driver.ExtraLagS, clear, Delivered(speedMPerS)));
        }
    }

    internal void Halt() => engineMPerS = SpeedMPerS = AccelerationMPerS2 = 0;

    /// <summary>The train has met wagons that are held fast. The driver gives up until the next order.</summary>
    internal void Stall()
    {
        Halt();
        wantedMPerS = 0;
    }

    /// <returns>The distance run.</returns>
    internal double Step()
    {
        double startS = plant.TimeS - YardPlant.StepS;
        while (orders.TryPeek(out var order) && order.AtS <= startS + RoundingS)
        {
            orders.Dequeue();
            if (running && !order.Clear)
            {
                brakesAtS = order.AtS + (AirLine.DelayS(plant.Train.LengthM) * plant.Weather.AirDelayFactor);
            }

            running = order.Clear;
            wantedMPerS = order.SpeedMPerS;
        }

        double before = SpeedMPerS;
        if (running)
        {
            double most = hump.PushAccelerationMPerS2 * YardPlant.StepS;
            double errorMPerS = wantedMPerS > 0 && driver.WanderMPerS > 0 ? driver.WanderMPerS * wander.At(plant.TimeS - beganS) : 0;
            engineMPerS = Math.Clamp(Math.Max(0, wantedMPerS + errorMPerS), engineMPerS - most, engineMPerS + most);
        }
        else if (engineMPerS > 0 && !IgnoresSignal)
        {
            double brakingS = Math.Clamp(plant.TimeS - brakesAtS, 0, YardPlant.StepS);
            engineMPerS = Math.Max(0, engineMPerS - (StopDecelerationMPerS2 * brakingS));
        }

        SpeedMPerS = driver.SurgeMPerS > 0 ? Math.Max(0, engineMPerS + SurgeMPerS()) : engineMPerS;
        AccelerationMPerS2 = (SpeedMPerS - before) / YardPlant.StepS;
        return (before + SpeedMPerS) * YardPlant.StepS / 2;
    }

    private double Delivered(double orderedMPerS) =>
        driver.OwnSpeedMPerS is { } ownMPerS ? Math.Min(ownMPerS, hump.MaxPushMPerS)
        : orderedMPerS > 0 ? (driver.DeliveredShare * Math.Min(orderedMPerS, hump.MaxPushMPerS)) + driver.SteadyErrorMPerS
        : 0;

    private double SurgeMPerS() =>
        driver.SurgeMPerS * Math.Min(1, engineMPerS / FullSurgeMPerS) * Math.Sin(Math.Tau * (plant.TimeS - beganS) / surgePeriodS);
}
