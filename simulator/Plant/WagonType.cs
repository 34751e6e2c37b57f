using YardController.Simulator.Lists;

namespace YardController.Simulator.Plant;

/// <summary>A build of wagon in generated traffic.</summary>
/// <param name="AxlesM">Behind the front buffers; null where the usual pattern holds.</param>
public sealed record WagonType(int Axles, double LengthM, double EmptyT, double FullT, IReadOnlyList<double>? AxlesM = null)
{
    public const double LeastLoadShare = 0.6;

    public static IReadOnlyList<WagonType> Usual { get; } =
    [
        new(2, 15.5, 16, 45),
        new(4, 14.04, 22, 80),
        new(4, 12.04, 22, 90),
        new(4, 15.0, 24, 90),
        new(4, 19.74, 20, 80),
        new(4, 23.3, 27, 80),
        new(6, 26.7, 28, 110),
    ];

    /// <summary>A twin car carrier, a three-axle articulated wagon, an ore wagon, one on three-axle bogies, and a long articulated one.</summary>
    public static IReadOnlyList<WagonType> Odd { get; } =
    [
        new(4, 31, 30, 60, [2.75, 12.75, 18.25, 28.25]),
        new(3, 26.4, 27, 48, [2.8, 13.2, 23.6]),
        new(4, 7.3, 20, 90, [0.9, 2.6, 4.7, 6.4]),
        new(6, 16.4, 31, 120, [2.0, 3.7, 5.4, 11.0, 12.7, 14.4]),
        new(6, 44.3, 67, 95, [1.8, 3.6, 21.25, 23.05, 40.7, 42.5]),
    ];

    /// <summary>The type with its axles and length. Any other wagon gets the tare and the full load that are common for its axles.</summary>
    public static WagonType Of(Wagon wagon)
    {
        const double TareTPerAxle = 6;
        const double HeaviestTareTPerAxle = 9;
        const double FullTPerAxle = 20;
        bool empty = wagon.MassT <= HeaviestTareTPerAxle * wagon.Axles;
        return Usual.Concat(Odd).FirstOrDefault(type => type.Axles == wagon.Axles && type.LengthM == wagon.ExactLengthM)
            ?? new(wagon.Axles, wagon.ExactLengthM, empty ? wagon.MassT : TareTPerAxle * wagon.Axles, FullTPerAxle * wagon.Axles);
    }

    public double LoadedT(Draw draw) => Math.Max(EmptyT, FullT * draw.Uniform(LeastLoadShare, 1));
}
