using MathNet.Numerics.Distributions;

namespace YardController.Simulator.Plant;

/// <summary>
/// A random value with an address. It depends on the seed and on the path that leads to it, never on
/// what was drawn before, so no change in a controller can change it.
/// </summary>
public readonly record struct Draw(ulong Key)
{
    public static Draw FromSeed(long seed) => new Draw(0).For(seed);

    public Draw For(DrawTopic topic) => For((long)topic);

    /// <summary>Without this, a literal 0 would be as good a topic as an index.</summary>
    public Draw For(int index) => For((long)index);

    /// <summary>One step down the path. The constants are those of the SplitMix64 mixer.</summary>
    public Draw For(long index)
    {
        ulong mixed = Key + (((ulong)index + 1) * 0x9E3779B97F4A7C15) + 0x632BE59BD9B4E019;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new Draw(mixed ^ (mixed >> 31));
    }

    /// <summary>Between 0 and 1, and never either.</summary>
    public double Uniform() => ((Key >> 12) + 0.5) / (1L << 52);

    public double Uniform(double least, double most) => least + ((most - least) * Uniform());

    /// <summary>From 0 to one less than the count.</summary>
    public int Index(int count) => (int)(Uniform() * count);

    /// <summary>The index of one of the shares, which add up to 1.</summary>
    public int Choose(IReadOnlyList<double> shares)
    {
        int index = 0;
        for (double left = Uniform() - shares[0]; left > 0 && index < shares.Count - 1; left -= shares[index])
        {
            index++;
        }

        return index;
    }

    public double Gaussian(double deviation) => Normal.InvCDF(0, deviation, Uniform());

    /// <summary>A factor whose median is 1.</summary>
    public double LogNormal(double sigma) => Math.Exp(Gaussian(sigma));

    public double Skewed(double mean, double deviation)
    {
        double rate = mean / (deviation * deviation);
        return Gamma.InvCDF(mean * rate, rate, Uniform());
    }
}
