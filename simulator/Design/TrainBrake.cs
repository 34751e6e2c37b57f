using YardController.Simulator.Design.Methods;
using YardController.Simulator.Yards;
using static YardController.Simulator.Design.Methods.Units;

namespace YardController.Simulator.Design;

/// <summary>
/// What stops a pushed train. Wagons are humped with their brakes released, so only the locomotive's act, and no
/// harder than its adhesion allows. The driver uses no more of that than the yard's deceleration takes.
/// </summary>
/// <param name="risingPerMille">The mean grade under the train.</param>
internal sealed class TrainBrake(Yard yard, double risingPerMille)
{
    /// <summary>Below this a stop takes kilometres, and is none.</summary>
    private const double LeastNetKgPerT = 0.1;

    public double ForceKN { get; } = (yard.Push.AdhesiveMassT ?? yard.Push.LocomotiveMassT) * GravityMPerS2 * yard.Push.AdhesionNPerKN / 1000;

    /// <summary>With the grade and the train's own resistance. Negative when the train runs away.</summary>
    public double MostMPerS2 =>
        (ForceKN / (yard.Push.TrainMassT + yard.Push.LocomotiveMassT)) + (GravityMPerS2 * (risingPerMille + Braeuler.BasicKgPerT) / 1000);

    public double DecelerationMPerS2 => Math.Clamp(MostMPerS2, 0, yard.Hump.StopDecelerationMPerS2);

    /// <summary>Null when it does not stop.</summary>
    public double? StoppingM(double speedMPerS, double delayS) => ToNPerKN(DecelerationMPerS2) is var netKgPerT and >= LeastNetKgPerT
        ? (speedMPerS * delayS) + Braeuler.Stop(speedMPerS, 0, netKgPerT - Braeuler.BasicKgPerT).LengthM
        : null;
}
