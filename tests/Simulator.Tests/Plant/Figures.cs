using MathNet.Numerics.Statistics;

namespace YardController.Simulator.Tests.Plant;

/// <summary>Checks a sample of draws against the figures that were stated for it.</summary>
internal static class Figures
{
    /// <summary>Allows four standard errors.</summary>
    public static void Spread(IEnumerable<double> values, double mean, double deviation)
    {
        double[] sample = [.. values];
        double tolerance = 4 * deviation / Math.Sqrt(sample.Length);
        Assert.AreEqual(mean, sample.Mean(), tolerance);
        Assert.AreEqual(deviation, sample.StandardDeviation(), tolerance);
    }

    /// <summary>The sample keeps within the range, and comes near both its ends.</summary>
    public static void Span(IEnumerable<double> values, double least, double most)
    {
        double[] sample = [.. values];
        double near = (most - least) / 10;
        Assert.IsInRange(least - 1e-9, least + near, sample.Min());
        Assert.IsInRange(most - near, most + 1e-9, sample.Max());
    }

    /// <summary>Allows four standard errors.</summary>
    public static void Share<T>(IReadOnlyCollection<T> items, Func<T, bool> counted, double share) =>
        Assert.AreEqual(share, items.Count(counted) / (double)items.Count, 4 * Math.Sqrt(share * (1 - share) / items.Count));
}
