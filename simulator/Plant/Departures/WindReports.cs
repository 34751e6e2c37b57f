namespace YardController.Simulator.Plant.Departures;

/// <summary>What the controller hears of the weather. A new one is the reference plant's.</summary>
/// <param name="Given">False on a site that never reports it.</param>
public sealed record WindReports(double IntervalS = 10, double DeviationMPerS = 0.5, bool Given = true)
{
    internal static WindReports Drawn(Draw site, double scale)
    {
        var usual = new WindReports();
        return new(double.Lerp(usual.IntervalS, 60, scale), double.Lerp(usual.DeviationMPerS, 1, scale), site.For(DrawTopic.WindReading).Uniform() >= scale / 3);
    }
}
