namespace YardController.Simulator.Design.Methods;

/// <summary>Baumann's time to shunt a train by gravity (Organ, 1922): t = sqrt(2 w p) minutes for w wagons.</summary>
public static class Baumann
{
    public const double MainHumpP = 1.0;
    public const double SecondaryHumpP = 1.2;
    private const double LightLocomotiveMinutesPerKm = 3.6;

    /// <summary>His figures p for the kinds of work that he timed.</summary>
    public static IReadOnlyList<(string Work, double P)> Figures { get; } =
    [
        ("main hump", MainHumpP),
        ("secondary hump", SecondaryHumpP),
        ("forming trains, light", 1.2),
        ("forming trains, medium", 2.7),
        ("forming trains, thorough", 4.4),
        ("secondary sorting, light", 2.7),
        ("secondary sorting, medium", 7.5),
        ("secondary sorting, thorough", 13.3),
        ("forming after secondary sorting, light", 1.2),
        ("forming after secondary sorting, medium", 3.3),
        ("forming after secondary sorting, thorough", 6.1),
    ];

    public static double Minutes(int wagons, double p) => Math.Sqrt(2 * wagons * p);

    public static double LightRunMinutes(double distanceM) => LightLocomotiveMinutesPerKm * distanceM / 1000;
}
