using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Controls;

/// <summary>Sets each set of points for the next cut to reach it. A throw that could not end in time is not begun, and the cut goes astray.</summary>
internal sealed class PointsSetter(YardPlant plant, OutputFrame frame)
{
    /// <summary>Covers a slow throw, and the speed that a cut gains during it.</summary>
    private const double ThrowReserveS = 0.25;

    private readonly bool[] taken = new bool[plant.Points.Count];

    /// <summary>The time that a throw needs before the next cut reaches the guarded length.</summary>
    public static double NeededS(Points points) => points.ThrowS + ThrowReserveS;

    /// <param name="journeys">The foremost first.</param>
    public void Set(List<Journey> journeys)
    {
        Array.Clear(taken);
        foreach (Journey journey in journeys)
        {
            double lastAxleM = journey.LastAxleM;
            foreach ((int index, int side) in journey.Way.Turns)
            {
                PointMachine machine = plant.Points[index];
                Points points = machine.Layout;

                // The plant still counts an axle that left the guarded length within the last step.
                if (taken[index] || lastAxleM - (journey.SpeedMPerS * YardPlant.StepS) > points.ToeM + points.GuardAfterM)
                {
                    continue;
                }

                taken[index] = true;
                double reachM = journey.FirstAxleM + (Math.Max(0, journey.SpeedMPerS) * NeededS(points));
                if (machine.Side != side && reachM < points.ToeM - points.GuardBeforeM)
                {
                    frame.SetPoints(index, side);
                }
            }
        }
    }
}
