using YardController.Simulator.Lists;

namespace YardController.Simulator.Plant;

/// <summary>A wagon as it really is.</summary>
/// <param name="Draws">The root of its own draws.</param>
public sealed record TrueWagon(Wagon Listed, double MassT, double ResistanceNPerKN, Draw Draws = default)
{
    private const double MassDeviation = 0.05;
    private const double AxleInsetM = 3.25;
    private const double AxleInsetShare = 0.3;
    private const double BogieInsetM = 2.52;
    private const double BogieWheelbaseM = 1.8;

    public static TrueWagon Drawn(Wagon listed, Draw draws)
    {
        (double mean, double deviation) = listed.MassT switch
        {
            <= 28 => (1.75, 0.67),
            <= 44 => (1.54, 0.59),
            <= 60 => (1.40, 0.50),
            _ => (1.25, 0.38),
        };
        double massT = listed.MassT * (1 + draws.For(DrawTopic.Mass).Gaussian(MassDeviation));
        return new TrueWagon(listed, massT, draws.For(DrawTopic.Resistance).Skewed(mean, deviation), draws);
    }

    /// <summary>How far each axle is behind the front buffers.</summary>
    public IEnumerable<double> AxleOffsetsM()
    {
        if (Listed.Axles <= 3)
        {
            return Spread(Listed.Axles, Math.Min(AxleInsetM, AxleInsetShare * Listed.LengthM));
        }

        int bogies = Listed.Axles / 2;
        return Spread(bogies, Math.Min(BogieInsetM, Listed.LengthM / (2 * bogies)))
            .SelectMany(centreM => new[] { centreM - (BogieWheelbaseM / 2), centreM + (BogieWheelbaseM / 2) });
    }

    private IEnumerable<double> Spread(int count, double insetM) =>
        Enumerable.Range(0, count).Select(i => insetM + (i * (Listed.LengthM - (2 * insetM)) / (count - 1)));
}
