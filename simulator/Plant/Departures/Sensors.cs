using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant.Departures;

/// <summary>How a site's wheel detectors truly sense. A new one is the reference plant's.</summary>
public sealed record Sensors
{
    private const double UsualLengthM = 0.2;
    private const double LeastLengthM = 0.04;
    private const double LeastFactor = 0.25;

    /// <summary>The way that an axle runs while a detector senses it.</summary>
    public double SensingLengthM { get; init; } = UsualLengthM;

    /// <summary>Each wagon's wheels make the sensing length longer or shorter by up to this share.</summary>
    public double WheelSpread { get; init; }

    public double LeastPulseS { get; init; }

    /// <summary>Of both edges of a pulse.</summary>
    public double LateS { get; init; }

    /// <summary>By detector, what multiplies the sensing length; null if all are alike.</summary>
    public IReadOnlyList<double>? LengthFactors { get; init; }

    /// <summary>By detector, how long it holds on after a wheel, so that it seems longer to a faster one; null if none does.</summary>
    public IReadOnlyList<double>? DropOutsS { get; init; }

    /// <summary>The sigma of each pulse's own length, as the wheelset sways towards the detector or away.</summary>
    public double SwaySigma { get; init; }

    internal static Sensors Drawn(Yard yard, Draw site, Variations scales)
    {
        Draw draws = site.For(DrawTopic.Sensing);
        double scale = scales[Variation.Detectors];
        double mounting = scales[Variation.Mounting];
        double[]? EachDetector(int branch, Func<Draw, double> value) =>
            mounting > 0 ? [.. yard.Detectors.Select((_, i) => value(draws.For(branch).For(i)))] : null;
        return new()
        {
            SensingLengthM = Math.Max(LeastLengthM, double.Lerp(UsualLengthM, draws.For(0).Uniform(0.12, 0.35), scale)),
            WheelSpread = 0.25 * scale,
            LeastPulseS = 0.016 * scale,
            LateS = scale * draws.For(1).Uniform(0, 0.008),
            LengthFactors = EachDetector(2, draw => Factor(draw, 0.3 * mounting)),
            DropOutsS = EachDetector(3, draw => mounting * draw.Uniform(0, 0.012)),
            SwaySigma = 0.1 * mounting,
        };
    }

    internal double WheelFactor(Draw draw) => Factor(draw, WheelSpread);

    /// <summary>How far from a detector's middle it senses one axle.</summary>
    internal double ReachM(int detector, Axle axle)
    {
        double sway = SwaySigma > 0 ? axle.EdgeDraws.For(-1 - detector).LogNormal(SwaySigma) : 1;
        return SensingLengthM / 2 * axle.WheelFactor * (LengthFactors?[detector] ?? 1) * sway;
    }

    private static double Factor(Draw draw, double spread) => Math.Max(LeastFactor, 1 + draw.Uniform(-spread, spread));
}
