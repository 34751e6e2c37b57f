namespace YardController.Results;

/// <summary>The score of one study.</summary>
/// <param name="Figures">By the keys of <c>yard study --json</c>.</param>
public sealed record Measurement(Trial Trial, int Seed, int AskedCuts, int WarmUpCuts, IReadOnlyDictionary<string, double> Figures)
{
    /// <summary>What a firmware must not exceed in a thousand cuts, misrouted and caught up together.</summary>
    public const string Astray = "astray_per_1000";

    /// <summary>Cornerings, throws under a cut and wheel lifts together.</summary>
    public const string Forbidden = "forbidden";

    public double this[string key] => key switch
    {
        Astray => 1000 * (this["misrouted"] + this["catch_ups"]) / this["cuts"],
        Forbidden => this["cornerings"] + this["points_under_cut"] + this["wheel_lifts"],
        _ => Figures[key],
    };
}
