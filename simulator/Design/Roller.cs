using YardController.Simulator.Lists;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Design;

/// <summary>A cut that a yard is designed for. Its resistance is that which one wagon in twenty passes, high or low.</summary>
/// <param name="CurveFactor">Its loss in curves and points over the nominal one.</param>
public sealed record Roller(IReadOnlyList<TrueWagon> Wagons, double CurveFactor, double SpeedTermNPerKNPerMPerS)
{
    public const double LongestWagonM = 26.7;
    private const int MostWagons = 4;
    private const double HardNPerKN = 3.0;

    private static readonly TrueWagon Loaded = Make(4, 12.04, 90, 0.7);

    /// <summary>The empty wagons with the lightest axles, at their mean resistance.</summary>
    private static readonly TrueWagon[] Empties = [Make(4, 19.74, 20, 1.75), Make(6, LongestWagonM, 28, 1.75)];

    public static Roller Easy { get; } = new([Loaded], 0.8, 0);

    public static Roller Hard { get; } = new([Make(4, 19.74, 20, HardNPerKN)], 1.25, 0.05);

    public static Roller Empty { get; } = Easy with { Wagons = [Empties[0]] };

    /// <summary>A short wagon gives the next cut the least time.</summary>
    public static Roller ShortHard { get; } = Hard with { Wagons = [Make(4, 12.04, 22, HardNPerKN)] };

    public double LengthM => Wagons.Sum(wagon => wagon.Listed.LengthM);

    public double MassT => Wagons.Sum(wagon => wagon.MassT);

    /// <summary>Less than the true one, as the wheels must be set turning too.</summary>
    public double GravityMPerS2 => Body.GravityMPerS2 / (1 + (Body.RotatingTPerAxle * Wagons.Sum(wagon => wagon.Listed.Axles) / MassT));

    /// <summary>One to four loaded wagons.</summary>
    public static IEnumerable<Roller> LoadedCuts() =>
        Enumerable.Range(1, MostWagons).Select(count => Easy with { Wagons = [.. Enumerable.Repeat(Loaded, count)] });

    /// <summary>Every order of up to four wagons that has both loaded and empty ones.</summary>
    public static IEnumerable<Roller> MixedCuts()
    {
        List<TrueWagon[]> orders = [[]];
        for (int index = 0; orders[index].Length < MostWagons; index++)
        {
            var shorter = orders[index];
            orders.AddRange(Empties.Prepend(Loaded).Select(wagon => shorter.Append(wagon).ToArray()));
        }

        return orders.Where(order => order.Contains(Loaded) && order.Any(wagon => wagon != Loaded)).Select(order => Easy with { Wagons = order });
    }

    /// <summary>From the front, each with its distance ahead of the cut's middle.</summary>
    public IEnumerable<(double AheadM, double LoadT, double ResistanceNPerKN)> Axles()
    {
        double frontM = LengthM / 2;
        foreach (var wagon in Wagons)
        {
            foreach (double offsetM in wagon.AxleOffsetsM())
            {
                yield return (frontM - offsetM, wagon.MassT / wagon.Listed.Axles, wagon.ResistanceNPerKN);
            }

            frontM -= wagon.Listed.LengthM;
        }
    }

    /// <summary>The resistance that hangs on the speed, as a function of it. A tail wind can make it negative.</summary>
    public Func<double, double> SpeedLossNPerKN(Weather weather)
    {
        double areaM2 = Body.FirstWagonDragM2 + (Body.FurtherWagonDragM2 * (Wagons.Count - 1));
        double dragPerSpeedSquared = Body.AirDensityKgPerM3 * areaM2 / 2 / (MassT * Body.GravityMPerS2);
        return speedMPerS =>
        {
            double airMPerS = speedMPerS + weather.HeadWindMPerS;
            return (SpeedTermNPerKNPerMPerS * speedMPerS) + (dragPerSpeedSquared * airMPerS * Math.Abs(airMPerS));
        };
    }

    public override string ToString() => $"{string.Join(" + ", Wagons.Select(wagon => wagon.MassT))} t";

    private static TrueWagon Make(int axles, double lengthM, double massT, double resistanceNPerKN) =>
        new(new Wagon("", axles, lengthM, massT), massT, resistanceNPerKN);
}
