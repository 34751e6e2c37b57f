using MathNet.Numerics;
using YardController.Simulator.Design.Methods;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;
using static YardController.Simulator.Design.Methods.Units;

namespace YardController.Simulator.Design.Checks;

/// <summary>Can the locomotive bring its train to the crest, and stop it?</summary>
public sealed class PushCheck
{
    private const double SectionM = 2;
    private const double ShortestRampM = 10;

    private readonly Yard yard;
    private readonly PushRun push;
    private readonly double rampM;
    private readonly double grossT;
    private readonly double adhesiveT;
    private readonly double pipeDelayS;
    private double reachedM;
    private double crestMPerS;

    public PushCheck(Way way)
    {
        yard = way.Yard;
        push = yard.Push;
        rampM = push.RampLengthM ?? Math.Max(ShortestRampM, 1000 * way.DropM(way.RetarderEndM) / yard.Hump.ApproachPerMille);
        grossT = push.TrainMassT + push.LocomotiveMassT;
        adhesiveT = push.AdhesiveMassT ?? push.LocomotiveMassT;
        pipeDelayS = AirLine.Pressures.Max(pressure => AirLine.DelayS(push.TrainLengthM, pressure)) * Weather.Winter.AirDelayFactor;

        var (timeS, topMPerS) = Drive();
        var petersen = new Petersen(push.AdhesionNPerKN, push.LocomotiveMassT / adhesiveT, push.LocomotiveResistanceNPerKN, push.WagonResistanceNPerKN);
        double approach = yard.Hump.ApproachPerMille;
        double liftM = rampM * approach / 1000;
        double work = petersen.WorkPerTonneMetre(approach, push.TrainMassT / push.LocomotiveMassT);
        double? best = petersen.BestGrade();
        Figures = new PushFigures(
            EffortLaw: push.HeatingSurfaceM2 is null ? "table" : "steam",
            RampLengthM: rampM,
            LiftM: liftM,
            RunningTimeS: crestMPerS > 0 ? timeS : null,
            TopSpeedMPerS: topMPerS,
            BrakePipeDelayS: pipeDelayS,
            StopFromTopSpeedM: StoppingM(topMPerS),
            StopFromPushSpeedM: StoppingM(yard.Hump.MaxPushMPerS),
            HeaviestTrainT: push.LocomotiveMassT * petersen.LoadRatio(RulingPerMille),
            HeaviestTrainOnRampT: push.LocomotiveMassT * petersen.LoadRatio(approach),
            WorkPerTonneMetre: petersen.WorkPerTonneMetre(approach),
            WorkKwh: work * push.TrainMassT * liftM * Petersen.WattHoursPerTonneMetre / 1000,
            BestApproachPerMille: best,
            WorkAtBestApproach: best is null ? null : petersen.WorkPerTonneMetre(best.Value));
    }

    public PushFigures Figures { get; }

    /// <summary>The steepest that the train has to start on, and never less than level.</summary>
    private double RulingPerMille => Math.Max(0, Math.Max(RisingPerMille(0), RisingPerMille(push.DistanceM)));

    public IEnumerable<Check> Checks()
    {
        yield return Check.Of(
            "push-load",
            "Heaviest train",
            "locomotive",
            Figures.HeaviestTrainT - push.TrainMassT,
            "t",
            $"It can start {Figures.HeaviestTrainT:0} t on the {RulingPerMille:0.0} per mille under the whole train, which weighs {push.TrainMassT:0} t.",
            "The train is too heavy for the locomotive's adhesion",
            "Use a heavier locomotive, a lighter train or a lower ramp");
        yield return Run();

        double stopM = Figures.StopFromTopSpeedM;
        yield return Check.Of(
            "push-stop-approach",
            "Stopping on the approach",
            "train",
            push.DistanceM - stopM,
            "m",
            $"From {Figures.TopSpeedMPerS * KmPerHPerMPerS:0} km/h it stops in {stopM:0} m, of a run of {push.DistanceM:0} m.",
            "The run is too short to stop in",
            "Lower speed_limit_km_per_h");

        double firstM = Math.Min(yard.Retarders.Min(retarder => retarder.StartM), yard.Points.Select(points => points.ToeM - points.GuardBeforeM).Append(double.MaxValue).Min());
        yield return Check.Of(
            "push-stop-crest",
            "Stopping at the crest",
            "train",
            firstM - Figures.StopFromPushSpeedM,
            "m",
            $"From {yard.Hump.MaxPushMPerS:0.0#} m/s it stops in {Figures.StopFromPushSpeedM:0.0} m, and the first retarder or points lie {firstM:0.#} m beyond the crest.",
            "A stopped train can end up in the first retarder or points",
            "Lower max_push_m_per_s, or brake harder",
            Verdict.Warning);
    }

    private Check Run()
    {
        bool stalls = crestMPerS == 0;
        return Check.Of(
            "push-run",
            "Run to the crest",
            "locomotive",
            crestMPerS - yard.Hump.MaxPushMPerS,
            "m/s",
            stalls
                ? $"It stands {push.DistanceM - reachedM:0} m short of the crest."
                : $"The {push.DistanceM:0} m take {Figures.RunningTimeS:0} s, and it could reach the crest at {crestMPerS:0.0} m/s.",
            stalls ? "The train stalls" : "The locomotive cannot reach the full push speed",
            "Give it more tractive effort, or a lighter train",
            stalls ? Verdict.Fail : Verdict.Warning);
    }

    /// <summary>The mean grade under the train when its head is this far from the crest.</summary>
    private double RisingPerMille(double toGoM)
    {
        double onRampM = Math.Clamp(rampM - toGoM, 0, push.TrainLengthM);
        return double.Lerp(push.ArrivalPerMille, yard.Hump.ApproachPerMille, onRampM / push.TrainLengthM);
    }

    /// <summary>In kg per tonne of train, and never more than the wheels can pass on.</summary>
    private Func<double, double> Effort()
    {
        var table = push.TractiveEffort;
        var curve = Interpolate.Linear(table.Select(row => row.KmPerH), table.Select(row => row.KN));
        double FromTable(double speedMPerS)
        {
            // Beyond the table the power stays the same, so the effort falls with the speed.
            double kmPerH = Math.Max(speedMPerS * KmPerHPerMPerS, table[0].KmPerH);
            double forceKN = kmPerH <= table[^1].KmPerH ? curve.Interpolate(kmPerH) : table[^1].KN * table[^1].KmPerH / kmPerH;
            return ToNPerKN(forceKN / grossT);
        }

        var law = push.HeatingSurfaceM2 is { } surfaceM2 ? Braeuler.SteamLaw(surfaceM2 / grossT) : FromTable;
        return speed => Math.Min(law(speed), push.AdhesionNPerKN * adhesiveT / grossT);
    }

    /// <summary>The driver brakes so as to reach the crest at push speed. <see cref="crestMPerS"/> is the speed if he did not.</summary>
    private (double TimeS, double TopMPerS) Drive()
    {
        var effort = Effort();
        double limitMPerS = push.SpeedLimitKmPerH / KmPerHPerMPerS;
        double timeS = 0;
        double topMPerS = 0;
        do
        {
            double lengthM = Math.Min(SectionM, push.DistanceM - reachedM);
            double toGoM = push.DistanceM - reachedM - (lengthM / 2);
            double brakedMPerS = Math.Sqrt(Math.Pow(yard.Hump.MaxPushMPerS, 2) + (2 * yard.Hump.StopDecelerationMPerS2 * toGoM));
            var section = Braeuler.Drive(crestMPerS, lengthM, RisingPerMille(toGoM), effort, limitMPerS);
            crestMPerS = section.EndMPerS;
            reachedM += crestMPerS > 0 ? lengthM : section.LengthM;
            timeS += Math.Max(section.TimeS, lengthM / brakedMPerS);
            topMPerS = Math.Max(topMPerS, Math.Min(crestMPerS, brakedMPerS));
        }
        while (crestMPerS > 0 && reachedM < push.DistanceM);

        return (timeS, topMPerS);
    }

    /// <summary>The driver's lag and the pipe's delay, then the brake. The yard's deceleration is a net one, so the grade is in it.</summary>
    private double StoppingM(double speedMPerS) =>
        (speedMPerS * (yard.Hump.PushLagS + pipeDelayS)) + Braeuler.Stop(speedMPerS, 0, ToNPerKN(yard.Hump.StopDecelerationMPerS2)).LengthM;
}
