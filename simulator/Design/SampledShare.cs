using MathNet.Numerics.Distributions;

namespace YardController.Simulator.Design;

/// <summary>How many of a shift's cuts something befell, and what that shows of all cuts on the site.</summary>
public readonly record struct SampledShare(int Count, int Cuts)
{
    /// <summary>The chance that the true share lies beyond one of the two bounds, which are Clopper and Pearson's.</summary>
    private const double Doubt = 0.05;

    public double Percent => Cuts == 0 ? 0 : 100.0 * Count / Cuts;

    public double LeastPercent => Count == 0 ? 0 : 100 * Beta.InvCDF(Count, Cuts - Count + 1, Doubt);

    public double MostPercent => Count == Cuts ? 100 : 100 * Beta.InvCDF(Count + 1, Cuts - Count, 1 - Doubt);

    public override string ToString() => $"{Count} of {Cuts} cuts ({Percent:0.0} %, so the true share is {LeastPercent:0.0} to {MostPercent:0.0} %)";
}
