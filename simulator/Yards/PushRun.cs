namespace YardController.Simulator.Yards;

/// <summary>The locomotive, its train and their way from the arrival tracks to the crest. Only the design check uses it.</summary>
public sealed record PushRun
{
    /// <summary>From the head of the standing train to the crest.</summary>
    public double DistanceM { get; init; } = 600;

    /// <summary>How much of the way has the approach grade. Null puts the arrival tracks level with the track retarders.</summary>
    public double? RampLengthM { get; init; }

    /// <summary>The rest of the way, rising when positive.</summary>
    public double ArrivalPerMille { get; init; }

    public double SpeedLimitKmPerH { get; init; } = 25;

    public int TrainWagons { get; init; } = 50;

    public double TrainMassT { get; init; } = 2500;

    public double TrainLengthM { get; init; } = 850;

    public double LocomotiveMassT { get; init; } = 120;

    /// <summary>The mass on driven axles. Null means all of it.</summary>
    public double? AdhesiveMassT { get; init; }

    public double AdhesionNPerKN { get; init; } = 250;

    public double LocomotiveResistanceNPerKN { get; init; } = 10;

    public double WagonResistanceNPerKN { get; init; } = 2;

    /// <summary>When given, Bräuler's steam law takes the place of <see cref="TractiveEffort"/>.</summary>
    public double? HeatingSurfaceM2 { get; init; }

    /// <summary>By rising speed. The default is a diesel shunter with about 650 kW at the rail.</summary>
    public IReadOnlyList<(double KmPerH, double KN)> TractiveEffort { get; init; } = [(0, 290), (10, 220), (20, 120), (40, 60)];

    public double ShiftHours { get; init; } = 8;
}
