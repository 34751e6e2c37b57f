using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant.Departures;

/// <summary>How a site's wagons differ from its lists. A new one is the reference plant's.</summary>
public sealed record Fleet
{
    public const double UsualMassDeviation = 0.05;

    private static readonly double[] LengthStepsM = [0.1, 0.3048, 1];

    /// <summary>How far each wagon's axles depart from the usual pattern; 1 on the field plant.</summary>
    public double AxleScale { get; init; }

    /// <summary>Of generated wagons, those from <see cref="WagonType.Odd"/>.</summary>
    public double OddShare { get; init; }

    /// <summary>Lists round lengths to this; 0 if they are exact.</summary>
    public double LengthStepM { get; init; }

    /// <summary>Multiplies the error that rounding makes.</summary>
    public double LengthErrorScale { get; init; } = 1;

    public double MassDeviation { get; init; } = UsualMassDeviation;

    /// <summary>Of wagons, those listed loaded but empty, or the reverse.</summary>
    public double MislistedShare { get; init; }

    /// <summary>Of a loaded wagon's <see cref="TrueWagon.Imbalance"/>.</summary>
    public double ImbalanceDeviation { get; init; }

    /// <summary>The wagon as this site's lists give it.</summary>
    public Wagon AsListed(Wagon wagon)
    {
        if (LengthStepM == 0)
        {
            return wagon;
        }

        double exactM = wagon.ExactLengthM;
        double roundedM = LengthStepM * Math.Round(exactM / LengthStepM, MidpointRounding.AwayFromZero);
        double listedM = Math.Round(double.Lerp(exactM, roundedM, LengthErrorScale), 2);
        return wagon with { LengthM = Math.Clamp(listedM, WagonLimits.ShortestM(wagon.Axles), WagonLimits.LongestM), ExactLengthM = exactM };
    }

    /// <summary>The train as this site's lists give it. Rounding can make a cut too long, and it is then split.</summary>
    public Train AsListed(Train train, Yard yard)
    {
        if (LengthStepM == 0)
        {
            return train;
        }

        Train listed = CutSplitter.Split(train.Cuts.Select(cut => cut with { Wagons = [.. cut.Wagons.Select(AsListed)] }), yard);
        return train with { Cuts = listed.Cuts, Warnings = [.. train.Warnings, .. listed.Warnings] };
    }

    internal static Fleet Drawn(Draw site, Variations scales) => new()
    {
        AxleScale = scales[Variation.Axles],
        OddShare = scales[Variation.OddWagons] / 20,
        LengthStepM = scales[Variation.Lengths] > 0 ? LengthStepsM[site.For(DrawTopic.Lengths).Index(LengthStepsM.Length)] : 0,
        LengthErrorScale = scales[Variation.Lengths] > 0 ? scales[Variation.Lengths] : 1,
        MassDeviation = double.Lerp(UsualMassDeviation, 0.08, scales[Variation.Masses]),
        MislistedShare = scales[Variation.Masses] / 500,
        ImbalanceDeviation = 0.08 * scales[Variation.Masses],
    };

    internal double[]? AxlesM(WagonType type, Draw draws) =>
        OddShare > 0 && type.AxlesM is { } axlesM ? AxlePattern.Shifted(axlesM, type.LengthM, draws, AxleScale)
        : AxleScale > 0 ? AxlePattern.Drawn(type.Axles, type.LengthM, draws, AxleScale)
        : null;
}
