using YardController.Simulator.Lists;
using YardController.Simulator.Plant.Departures;

namespace YardController.Simulator.Plant;

/// <summary>A wagon as it really is.</summary>
/// <param name="Draws">The root of its own draws.</param>
public sealed record TrueWagon(Wagon Listed, double MassT, double ResistanceNPerKN, Draw Draws = default)
{
    /// <summary>No scale makes a wagon lighter than this share of its nominal mass, or an end of it than this share of the mean.</summary>
    private const double LeastMassShare = 0.3;

    public double LengthM => Listed.ExactLengthM;

    /// <summary>Its own pattern of axles; null for the reference plant's.</summary>
    public IReadOnlyList<double>? AxlesM { get; init; }

    /// <summary>The share by which its front end is heavier than the mean, and its rear end lighter.</summary>
    public double Imbalance { get; init; }

    /// <summary>Multiplies the length over which a detector senses its wheels.</summary>
    public double WheelFactor { get; init; } = 1;

    /// <summary>A wagon of the reference plant.</summary>
    public static TrueWagon Drawn(Wagon listed, Draw draws) => new(
        listed, listed.MassT * (1 + draws.For(DrawTopic.Mass).Gaussian(Fleet.UsualMassDeviation)), Rolling.UsualNPerKN(listed.MassT, draws), draws);

    public static TrueWagon Drawn(Wagon listed, Draw draws, Site site, Weather weather)
    {
        Fleet fleet = site.Fleet;
        var type = WagonType.Of(listed);
        double nominalT = listed.MassT;
        if (draws.For(DrawTopic.Mislisted).Uniform() < fleet.MislistedShare)
        {
            nominalT = listed.MassT > type.EmptyT ? type.EmptyT : type.LoadedT(draws.For(DrawTopic.Load));
        }

        double massT = nominalT * Math.Max(LeastMassShare, 1 + draws.For(DrawTopic.Mass).Gaussian(fleet.MassDeviation));
        double imbalance = nominalT > type.EmptyT ? draws.For(DrawTopic.Imbalance).Gaussian(fleet.ImbalanceDeviation) : 0;
        return new TrueWagon(listed, massT, site.Rolling.WagonNPerKN(nominalT, massT, weather, draws), draws)
        {
            AxlesM = fleet.AxlesM(type, draws.For(DrawTopic.Axles)),
            Imbalance = Math.Clamp(imbalance, LeastMassShare - 1, 1 - LeastMassShare),
            WheelFactor = site.Sensors.WheelFactor(draws.For(DrawTopic.Wheel)),
        };
    }

    /// <summary>How far each axle is behind the front buffers.</summary>
    public IEnumerable<double> AxleOffsetsM() => AxlesM ?? AxlePattern.Usual(Listed.Axles, LengthM);

    /// <summary>From the front. They add up to its mass.</summary>
    public IReadOnlyList<double> AxleLoadsT()
    {
        double[] axlesM = [.. AxleOffsetsM()];
        double middleM = (axlesM[0] + axlesM[^1]) / 2;

        // An end's bogie shares that end's load evenly, and what is near the middle feels little of it.
        double[] shares = [.. axlesM.Select(axleM => 1 + (Imbalance * Math.Clamp(4 * (middleM - axleM) / (axlesM[^1] - axlesM[0]), -1, 1)))];
        double sum = shares.Sum();
        return [.. shares.Select(share => MassT * share / sum)];
    }
}
