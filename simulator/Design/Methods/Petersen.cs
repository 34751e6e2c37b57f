using MathNet.Numerics;

namespace YardController.Simulator.Design.Methods;

/// <summary>Petersen's load and work on a ramp (Schweizerische Bauzeitung, 1920). Grades and resistances are in kg/t.</summary>
/// <param name="MassRatio">The locomotive's mass over its adhesive mass.</param>
public sealed record Petersen(double Adhesion, double MassRatio, double LocomotiveResistance, double WagonResistance)
{
    public const double WattHoursPerTonneMetre = 2.72;

    /// <summary>The grade on which the locomotive can just lift itself.</summary>
    private double SteepestGrade => (Adhesion / MassRatio) - LocomotiveResistance;

    /// <summary>Tonnes of wagons for each tonne of locomotive.</summary>
    public double LoadRatio(double grade) => Math.Max(0, SteepestGrade - grade) / (grade + WagonResistance);

    /// <summary>In t·m for each tonne of wagons and metre of height, behind the heaviest train. Null when it can take none.</summary>
    public double? WorkPerTonneMetre(double grade) => LoadRatio(grade) > 0 ? WorkPerTonneMetre(grade, LoadRatio(grade)) : null;

    public double WorkPerTonneMetre(double grade, double loadRatio)
    {
        double meanResistance = (LocomotiveResistance + (loadRatio * WagonResistance)) / (1 + loadRatio);
        return (1 + (1 / loadRatio)) * (grade + meanResistance) / grade;
    }

    /// <summary>The grade of least work: a flat ramp wastes it on resistance, and a steep one on lifting the locomotive.</summary>
    public double? BestGrade() => SteepestGrade > 1
        ? Generate.LinearRange(0.1, 0.1, SteepestGrade).MinBy(grade => WorkPerTonneMetre(grade) ?? double.MaxValue)
        : null;
}
