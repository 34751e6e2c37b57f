namespace YardController.Simulator.Plant.Departures;

/// <summary>
/// The head that curves and points take, in mm: a fixed part, and a part times the speed squared. A fixed part
/// below 0 only takes away from the other. A new one is the reference plant's.
/// </summary>
public sealed record CurveLosses(double MmPerDeg = 5, double MmPerPoints = 12, double MmPerDegPerSpeedSquared = 0, double MmPerPointsPerSpeedSquared = 0)
{
    internal static CurveLosses Drawn(Draw site, double scale)
    {
        Draw draws = site.For(DrawTopic.Curve);
        var usual = new CurveLosses();
        CurveLosses drawn = draws.Index(2) == 0 ? new(draws.For(0).Uniform(5, 8), draws.For(1).Uniform(12, 24)) : new(0, 0, 0.23, 0.56);
        return new(
            double.Lerp(usual.MmPerDeg, drawn.MmPerDeg, scale),
            double.Lerp(usual.MmPerPoints, drawn.MmPerPoints, scale),
            scale * drawn.MmPerDegPerSpeedSquared,
            scale * drawn.MmPerPointsPerSpeedSquared);
    }
}
