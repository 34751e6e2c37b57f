using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// One learned quantity, for the site or for each of its devices. It is a bounded running mean with a weight. The weight
/// stops growing, so old cuts fade and a site that drifts is followed. Units are fine, or a small step would round to nothing.
/// </summary>
/// <param name="start">The value before anything is known.</param>
/// <param name="priorCuts">How many measurements that value is worth.</param>
/// <param name="memoryCuts">How many the mean looks back over.</param>
public sealed class Learned(Lessons lessons, int count, int start, int least, int most, int priorCuts, int memoryCuts)
{
    /// <summary>The weight of one good measurement.</summary>
    public const int FullWeight = 16;

    /// <summary>A sample counts for a spread as at most this many standard deviations, so that one fault cannot widen it far.</summary>
    private const int WildestSample = 3;

    /// <summary>The changes from the start, and their weights. Storage keeps both as they are.</summary>
    public readonly short[] Changes = new short[count];
    public readonly short[] Weights = new short[count];

    public int Value(int at = 0) => start + Changes[at];

    /// <summary>How many good measurements it rests on, up to its memory.</summary>
    public int Cuts(int at = 0) => Weights[at] / FullWeight;

    /// <summary>What is left of a standard deviation that held before anything was measured.</summary>
    public int Narrowed(int at, int deviation) =>
        Whole.Root((long)deviation * deviation * FullWeight / (FullWeight + (Weights[at] / priorCuts)), deviation >> 2);

    /// <param name="surprise">A measurement less the present value.</param>
    public void Learn(int at, int surprise, int weight = FullWeight)
    {
        if (weight > 0 && lessons.Take())
        {
            int total = Weights[at] + weight;
            total = total < memoryCuts * FullWeight ? total : memoryCuts * FullWeight;
            Weights[at] = (short)total;
            total += priorCuts * FullWeight;
            int step = ((surprise * weight) + (surprise < 0 ? -total >> 1 : total >> 1)) / total;
            Changes[at] = (short)Whole.Clamp(Changes[at] + step, least - start, most - start);
        }
    }

    /// <summary>For a quantity that is a standard deviation: moves its square towards a sample's.</summary>
    public void LearnSpread(long sampleSquared, int weight = FullWeight)
    {
        int spread = start + Changes[0];
        long ratio = sampleSquared / spread;
        Learn(0, ((ratio < WildestSample * WildestSample * spread ? (int)ratio : WildestSample * WildestSample * spread) - spread) >> 1, weight);
    }

    /// <summary>What was measured may no longer hold, and only serves as a first guess.</summary>
    public void Reopen() => Weights[0] = Weights[0] < FullWeight ? Weights[0] : (short)FullWeight;

    /// <summary>Takes over a stored value, within its bounds.</summary>
    public void Restore(int at, int change, int weight)
    {
        Changes[at] = (short)Whole.Clamp(change, least - start, most - start);
        Weights[at] = (short)Whole.Clamp(weight, 0, memoryCuts * FullWeight);
    }
}
