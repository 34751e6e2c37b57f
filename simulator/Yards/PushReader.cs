using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Yards;

/// <summary>Reads [push].</summary>
internal static class PushReader
{
    private const string EffortKey = "tractive_effort";
    private const int MaxEffortRows = 50;

    private static readonly Limit Distance = new(50, 5000, "m");
    private static readonly Limit LocomotiveMass = new(10, 600, "t");
    private static readonly Limit Resistance = new(0.5, 30, "N/kN");

    public static PushRun Read(Section push)
    {
        var usual = new PushRun();
        double? locomotiveT = push.Number("locomotive_mass_t", LocomotiveMass);
        double mostAdhesiveT = locomotiveT ?? (push.Has("locomotive_mass_t") ? LocomotiveMass.Max : usual.LocomotiveMassT);
        if (push.Has("heating_surface_m2") && push.Has(EffortKey))
        {
            push.Refuse(EffortKey, "heating_surface_m2 already gives the effort, by the steam law. Keep one of the two.");
        }

        return new PushRun
        {
            DistanceM = push.Number("distance_m", Distance) ?? usual.DistanceM,
            RampLengthM = push.Number("ramp_length_m", Distance with { Min = 10 }),
            ArrivalPerMille = GradeNotation.Read(push, "arrival_grade", new Limit(-10, 25, "per mille")) ?? usual.ArrivalPerMille,
            SpeedLimitKmPerH = push.Number("speed_limit_km_per_h", new Limit(10, 60, "km/h")) ?? usual.SpeedLimitKmPerH,
            TrainWagons = (int)(push.Number("train_wagons", new Limit(1, 200, Whole: true)) ?? usual.TrainWagons),
            TrainMassT = push.Number("train_mass_t", new Limit(20, 20_000, "t")) ?? usual.TrainMassT,
            TrainLengthM = push.Number("train_length_m", new Limit(20, 4000, "m")) ?? usual.TrainLengthM,
            LocomotiveMassT = locomotiveT ?? usual.LocomotiveMassT,
            AdhesiveMassT = push.Number("adhesive_mass_t", new Limit(5, mostAdhesiveT, "t")),
            AdhesionNPerKN = push.Number("adhesion_n_per_kn", new Limit(50, 450, "N/kN")) ?? usual.AdhesionNPerKN,
            LocomotiveResistanceNPerKN = push.Number("locomotive_resistance_n_per_kn", Resistance) ?? usual.LocomotiveResistanceNPerKN,
            WagonResistanceNPerKN = push.Number("wagon_resistance_n_per_kn", Resistance) ?? usual.WagonResistanceNPerKN,
            HeatingSurfaceM2 = push.Number("heating_surface_m2", new Limit(10, 1000, "m²")),
            TractiveEffort = ReadEffort(push) is { Count: > 0 } table ? table : usual.TractiveEffort,
            ShiftHours = push.Number("shift_hours", new Limit(1, 24, "hours")) ?? usual.ShiftHours,
        };
    }

    private static List<(double KmPerH, double KN)> ReadEffort(Section push)
    {
        List<(double KmPerH, double KN)> table = [];
        var speeds = new Limit(0, 200, "km/h");
        foreach (var row in push.List(EffortKey, 2, MaxEffortRows) is null ? [] : push.Children(EffortKey, "[push] tractive_effort"))
        {
            double? speed = row.RequiredNumber("km_per_h", table.Count == 0 ? speeds : speeds with { Min = table[^1].KmPerH + 0.1 });
            double? effort = row.RequiredNumber("kn", new Limit(0, 3000, "kN"));
            if (speed is not null)
            {
                table.Add((speed.Value, effort ?? 0));
            }
        }

        return table;
    }
}
