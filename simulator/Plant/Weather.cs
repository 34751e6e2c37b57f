namespace YardController.Simulator.Plant;

/// <param name="HeadWindMPerS">The mean; a tail wind is negative.</param>
public sealed record Weather(string Name, double TemperatureC, double AddedResistanceNPerKN, double HeadWindMPerS)
{
    private const double ZeroCelsiusK = 273.15;

    public static Weather Calm { get; } = new("calm", 15, 0, 0);

    public static Weather Winter { get; } = new("winter", -10, 1.0, 4);

    public static Weather Tailwind { get; } = new("tailwind", 25, 0, -3);

    public static IReadOnlyList<Weather> All { get; } = [Calm, Winter, Tailwind];

    /// <summary>An air line's delay over that at 15 °C. The speed of sound goes with the root of the temperature.</summary>
    public double AirDelayFactor => Math.Sqrt((ZeroCelsiusK + 15) / (ZeroCelsiusK + TemperatureC));

    /// <summary>Whether it is one of <see cref="All"/>, unchanged.</summary>
    public bool IsNamed => All.Contains(this);

    /// <summary>Its temperature and wind, in words.</summary>
    public string Conditions => HeadWindMPerS == 0
        ? $"{TemperatureC} C with no wind"
        : $"{TemperatureC} C with a {(HeadWindMPerS > 0 ? "head" : "tail")} wind of {Math.Abs(HeadWindMPerS)} m/s";

    /// <summary>
    /// The same wind at another temperature. Bearings stiffen in the cold, so the added resistance follows the
    /// named weathers: none from calm's temperature up, and below it the straight line through winter's.
    /// </summary>
    public Weather At(double temperatureC) => this with
    {
        TemperatureC = temperatureC,
        AddedResistanceNPerKN = Winter.AddedResistanceNPerKN * Math.Max(0, Calm.TemperatureC - temperatureC) / (Calm.TemperatureC - Winter.TemperatureC),
    };
}
