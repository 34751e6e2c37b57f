using YardController.Hal;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>The rail that weighs each axle, and shows the load on its contacts while the axle is on it.</summary>
public sealed class TrueWeighRail
{
    private const double StepT = IoMap.WeighStepKg / 1000.0;
    private const int MostSteps = (1 << IoMap.WeighRailInputs) - 1;
    private const double ErrorDeviation = 0.05;

    private readonly YardPlant plant;
    private readonly double positionM;
    private Axle? weighed;

    internal TrueWeighRail(YardPlant plant, double positionM)
    {
        this.plant = plant;
        this.positionM = positionM;
    }

    /// <summary>How many axles have come onto it.</summary>
    public long Weighings { get; private set; }

    /// <summary>No two axles are nearer than the rail is long, so it never bears more than one.</summary>
    internal void Step()
    {
        Axle? axle = AxleOnRail();
        if (axle == weighed)
        {
            return;
        }

        weighed = axle;
        Weighings += axle is null ? 0 : 1;
        int steps = axle is null ? 0 : Math.Clamp((int)(axle.LoadT * (1 + axle.WeighingDraw.Gaussian(ErrorDeviation)) / StepT), 0, MostSteps);
        for (int bit = 0; bit < IoMap.WeighRailInputs; bit++)
        {
            plant.Inputs.Set(plant.Map.WeighRailInput + bit, ((steps >> bit) & 1) == 1);
        }
    }

    private Axle? AxleOnRail()
    {
        foreach (Body body in plant.Rails.BodyList)
        {
            for (int i = 0; body.RearM < positionM && body.FrontM > positionM && i < body.Axles.Count; i++)
            {
                if (Math.Abs(body.FrontM - body.Axles[i].OffsetM - positionM) < Yard.WeighRailLengthM / 2)
                {
                    return body.Axles[i];
                }
            }
        }

        return null;
    }
}
