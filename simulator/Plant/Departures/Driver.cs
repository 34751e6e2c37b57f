namespace YardController.Simulator.Plant.Departures;

/// <summary>How the push departs from the yard file's locomotive. A new one is the reference plant's.</summary>
public sealed record Driver
{
    /// <summary>Added to the yard file's lag, for the signal and the speed order alike.</summary>
    public double ExtraLagS { get; init; }

    /// <summary>Of the ordered speed.</summary>
    public double DeliveredShare { get; init; } = 1;

    public double SteadyErrorMPerS { get; init; }

    /// <summary>The deviation of an error that wanders over <see cref="WanderS"/>.</summary>
    public double WanderMPerS { get; init; }

    public double WanderS { get; init; } = 20;

    /// <summary>Each train's stop has from this to <see cref="MostStopShare"/> of the yard file's deceleration.</summary>
    public double LeastStopShare { get; init; } = 1;

    public double MostStopShare { get; init; } = 1;

    /// <summary>The speed of a driver who has only the signal; null for one who takes orders.</summary>
    public double? OwnSpeedMPerS { get; init; }

    /// <summary>The amplitude with which the couplers' slack swings the head of the train about the locomotive's speed.</summary>
    public double SurgeMPerS { get; init; }

    /// <summary>Each train's is within a sixth of this.</summary>
    public double SurgePeriodS { get; init; } = 6;

    internal static Driver Drawn(Draw site, Variations scales)
    {
        const double WeakestStopShare = 0.2;
        var usual = new Yards.Hump();
        Draw draws = site.For(DrawTopic.Driver);
        double scale = scales[Variation.Driver];
        return new()
        {
            ExtraLagS = scale * (draws.For(0).Uniform(2, 4) - usual.PushLagS),
            SteadyErrorMPerS = scale * draws.For(1).Uniform(-0.08, 0.08),
            WanderMPerS = 0.06 * Math.Max(scale, scales[Variation.SteadyDriver]),
            LeastStopShare = Math.Max(WeakestStopShare, double.Lerp(1, 0.15 / usual.StopDecelerationMPerS2, scale)),
            MostStopShare = double.Lerp(1, 0.3 / usual.StopDecelerationMPerS2, scale),
            OwnSpeedMPerS = scales[Variation.SteadyDriver] > 0 ? 1.2 : null,
            DeliveredShare = 1 - (0.15 * scales[Variation.Slack]),
            SurgeMPerS = 0.1 * scales[Variation.Slack],
        };
    }
}
