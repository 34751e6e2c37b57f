using YardController.Simulator.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>The hump locomotive and its driver, who acts on the signal and the speed order a little late.</summary>
public sealed class Locomotive
{
    /// <summary>Orders come and act on whole steps; this keeps rounding from making one a step late.</summary>
    private const double RoundingS = 1e-6;

    private readonly YardPlant plant;
    private readonly Hump hump;
    private readonly Queue<(double AtS, bool Clear, double SpeedMPerS)> orders = new();
    private bool running;
    private double wantedMPerS;
    private double brakesAtS;

    internal Locomotive(YardPlant plant)
    {
        this.plant = plant;
        hump = plant.Yard.Hump;
    }

    public bool SignalClear { get; private set; }

    public double OrderedMPerS { get; private set; }

    public double SpeedMPerS { get; private set; }

    public double AccelerationMPerS2 { get; private set; }

    /// <summary>A fault: the driver holds the speed that the train has, whatever the signal shows.</summary>
    public bool IgnoresSignal { get; set; }

    internal void Command(bool clear, double speedMPerS)
    {
        if (clear != SignalClear || speedMPerS != OrderedMPerS)
        {
            SignalClear = clear;
            OrderedMPerS = speedMPerS;
            orders.Enqueue((plant.TimeS + hump.PushLagS, clear, Math.Min(speedMPerS, hump.MaxPushMPerS)));
        }
    }

    internal void Halt() => SpeedMPerS = AccelerationMPerS2 = 0;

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
            SpeedMPerS = Math.Clamp(wantedMPerS, before - most, before + most);
        }
        else if (before > 0 && !IgnoresSignal)
        {
            double brakingS = Math.Clamp(plant.TimeS - brakesAtS, 0, YardPlant.StepS);
            SpeedMPerS = Math.Max(0, before - (hump.StopDecelerationMPerS2 * brakingS));
        }

        AccelerationMPerS2 = (SpeedMPerS - before) / YardPlant.StepS;
        return (before + SpeedMPerS) * YardPlant.StepS / 2;
    }
}
