using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Counts the train's axles over one detector before the crest. The cuts still touch there, so only the count tells which axle
/// made a pulse. Each cut's pattern is checked against those pulses once it has been measured, which mends a count that has slipped.
/// </summary>
public sealed class ApproachCount
{
    /// <summary>A pattern is checked by its first so many axles, which pass while the cut is still pushed.</summary>
    public const int PatternAxles = 4;

    private const int Kept = 64;

    /// <summary>With the pattern stretched to the same span, each axle must be this near.</summary>
    private const int FitsMm = 550;

    /// <summary>A slipped pattern is looked for this far from where the train's reckoning has it: less than the shortest wagon.</summary>
    private const int SearchMm = 4500;

    /// <summary>The pulses since the train was met.</summary>
    public int Pulses;

    /// <summary>How many more axles than pulses have passed.</summary>
    public int Slip;

    /// <summary><see cref="Slip"/> is known.</summary>
    public bool InStep;

    /// <summary>The <see cref="PushedTrain.Meetings"/> that the count belongs to.</summary>
    public int Meeting;

    /// <summary>The train's odometer at the latest pulses.</summary>
    private readonly int[] expectedMm = new int[Kept];
    private int stops;
    private int firstSinceStop;

    public void Restart(int meeting, bool inStep)
    {
        Meeting = meeting;
        InStep = inStep;
        Pulses = Slip = firstSinceStop = 0;
    }

    public void Count(PushedTrain train, int timeMs)
    {
        firstSinceStop = train.Stops == stops ? firstSinceStop : Pulses + 1;
        stops = train.Stops;
        expectedMm[Pulses++ & (Kept - 1)] = train.ExpectedMmAt(timeMs);
    }

    public void LoseStep() => InStep = false;

    /// <summary>Finds a measured cut's pattern among the pulses, and puts the count right by it.</summary>
    /// <param name="nearMm">About where the odometer stood as its first axle passed.</param>
    /// <returns>By how many axles a count that seemed in step had slipped.</returns>
    public int Check(RollingCut cut, int nearMm)
    {
        int counted = cut.AxlesBefore - Slip;
        if (InStep && (counted < firstSinceStop || Fits(cut.Shape, counted)))
        {
            return 0;
        }

        for (int first = Pulses - PatternAxles; first >= firstSinceStop && first >= Pulses - Kept; first--)
        {
            int offMm = expectedMm[first & (Kept - 1)] - nearMm;
            if (offMm < -SearchMm)
            {
                break;
            }

            if (offMm <= SearchMm && Fits(cut.Shape, first))
            {
                int slipped = InStep ? counted - first : 0;
                Slip = cut.AxlesBefore - first;
                InStep = true;
                return slipped;
            }
        }

        return 0;
    }

    private bool Fits(CutShape shape, int first)
    {
        if (first < 0 || first + PatternAxles > Pulses)
        {
            return false;
        }

        int startMm = expectedMm[first & (Kept - 1)];
        int seenMm = expectedMm[(first + PatternAxles - 1) & (Kept - 1)] - startMm;
        int spanMm = shape.AxleMm[PatternAxles - 1] - shape.FirstAxleMm;
        bool fits = Whole.Abs(seenMm - spanMm) < spanMm / 3;
        for (int axle = 1; fits && axle < PatternAxles - 1; axle++)
        {
            long atMm = (long)(expectedMm[(first + axle) & (Kept - 1)] - startMm) * spanMm / seenMm;
            fits = Whole.Abs((int)atMm - shape.AxleMm[axle] + shape.FirstAxleMm) < FitsMm;
        }

        return fits;
    }
}
