namespace YardController.Results;

/// <summary>A column of the page, and the firmware's target for it in calm weather, a tail wind and winter.</summary>
/// <param name="Scale">From the study's figure to the one shown.</param>
public sealed record Measure(string Key, string Heading, double Scale, int Decimals, double Calm, double Tailwind, double Winter)
{
    public const double ColdStartDamagingShare = 0.01;

    public static Measure Rate { get; } = new("wagons_per_hour", "Wagons an hour", 1, 0, 340, 330, 300);

    public static Measure Damaging { get; } = new("damaging_share", "Damaging, %", 100, 2, 0.001, 0.002, 0.003);

    /// <summary>Those that are averaged over the seeds.</summary>
    public static IReadOnlyList<Measure> Means { get; } =
    [
        Rate,
        new("hard_share", "Hard, %", 100, 1, 0.05, 0.08, 0.10),
        Damaging,
        new("short_share", "Short, %", 100, 1, 0.12, 0.15, 0.30),
        new("gap_m_per_wagon", "Gap, m a wagon", 1, 2, 2.5, 4, 10),
        new("exit_error_rms", "Exit error, m/s", 1, 3, 0.07, 0.07, 0.07),
    ];

    public static IReadOnlyList<Measure> Targets { get; } =
    [
        .. Means,
        new(Measurement.Astray, "Misrouted or caught up, in 1,000", 1, 1, 1, 1, 1),
        new(Measurement.Forbidden, "Cornerings, throws under a cut, lifts", 1, 0, 0, 0, 0),
    ];

    public bool HigherIsBetter => this == Rate;

    /// <summary>A figure with its target in brackets, and marked if it misses that.</summary>
    /// <param name="where">Said after a miss.</param>
    public static string Against(string text, double figure, double target, bool higherIsBetter, string where = "")
    {
        string bound = FormattableString.Invariant($"{(higherIsBetter ? "≥" : "≤")} {target:0.###}");
        return (higherIsBetter ? figure >= target : figure <= target) ? $"{text} ({bound})" : $"**{text}, missed**{where} ({bound})";
    }

    public double TargetIn(string weather) => weather switch
    {
        "calm" => Calm,
        "tailwind" => Tailwind,
        _ => Winter,
    };

    public string Show(double figure) => (figure * Scale).ToString($"F{Decimals}", System.Globalization.CultureInfo.InvariantCulture);
}
