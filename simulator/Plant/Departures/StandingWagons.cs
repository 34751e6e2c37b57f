namespace YardController.Simulator.Plant.Departures;

/// <summary>The wagons that stand in each track before a train. A new one is the reference plant's, where all are held fast.</summary>
/// <param name="LeastLoose">The nearest this many to <paramref name="MostLoose"/> are unbraked.</param>
/// <param name="MostGapM">Between the unbraked wagons and the rest.</param>
/// <param name="ToldDeviationM">Of a free length as the yard staff report it.</param>
public sealed record StandingWagons(int LeastLoose = 0, int MostLoose = 0, double MostGapM = 0, double ToldDeviationM = 3)
{
    internal static StandingWagons Scaled(double scale) =>
        new((int)Math.Ceiling(2 * scale), (int)Math.Ceiling(5 * scale), 30 * scale, double.Lerp(new StandingWagons().ToldDeviationM, 10, scale));
}
