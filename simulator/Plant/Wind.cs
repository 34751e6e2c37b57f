using YardController.Simulator.Plant.Departures;

namespace YardController.Simulator.Plant;

/// <summary>The head wind with its gusts, a Gauss-Markov process that starts afresh with each train.</summary>
public sealed class Wind
{
    private const double GustShare = 0.3;
    private const double CorrelationS = 20;
    private const int StepsPerGust = 10;
    private static readonly double Kept = Math.Exp(-StepsPerGust * YardPlant.StepS / CorrelationS);
    private static readonly double Renewed = Math.Sqrt(1 - (Kept * Kept));

    private readonly Draw gusts;
    private readonly Draw readings;
    private readonly double meanMPerS;
    private readonly double readingDeviationMPerS;
    private double gust;
    private long steps;

    public Wind(Weather weather, Draw train)
        : this(weather, train, new WindReports())
    {
    }

    public Wind(Weather weather, Draw train, WindReports reports)
    {
        readingDeviationMPerS = reports.DeviationMPerS;
        gusts = train.For(DrawTopic.Wind);
        readings = train.For(DrawTopic.WindReading);
        meanMPerS = weather.HeadWindMPerS;
        gust = gusts.For(steps).Gaussian(GustShare);
        HeadMPerS = meanMPerS * (1 + gust);
    }

    public double HeadMPerS { get; private set; }

    /// <summary>What the anemometer shows now.</summary>
    public double ReadMPerS() => HeadMPerS + readings.For(steps).Gaussian(readingDeviationMPerS);

    /// <summary>A copy that can be stepped ahead to see the coming gusts.</summary>
    public Wind Fork() => (Wind)MemberwiseClone();

    public void Step()
    {
        if (++steps % StepsPerGust == 0 && meanMPerS != 0)
        {
            gust = (Kept * gust) + (Renewed * gusts.For(steps).Gaussian(GustShare));
            HeadMPerS = meanMPerS * (1 + gust);
        }
    }
}
