using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>
/// What the controller has learned of its yard. Each value is a running mean with a weight, which
/// starts at the worth of the drawing and stops growing, so that old cuts fade. All are bounded.
/// </summary>
public sealed class Site
{
    /// <summary>A track's true grade is learned for each such length beyond its retarder.</summary>
    public const int SectionMm = 100_000;

    /// <summary>The weight of one good measurement.</summary>
    public const int FullWeight = 16;

    /// <summary>Places in <see cref="Values"/>. Retarders follow, then each track's sections.</summary>
    public const int SpeedTermAt = 0;
    public const int DayAt = 1;
    public const int FirstStrengthAt = 2;

    private const int UsualSpeedTermPpm = 50;
    private const int GradeSpreadPpm = 100;
    private const int StrengthSpreadPpm = 80_000;
    private const int DaySpreadPpm = 600;

    /// <summary>Values are kept finer than their units, or a small step would round to nothing.</summary>
    private const int SpeedTermScale = 100;
    private const int GradeScale = 20;
    private const int StrengthScale = 50;

    /// <summary>The learned changes from nominal, and their weights. Storage keeps both as they are.</summary>
    public readonly short[] Values;
    public readonly short[] Weights;
    public readonly int SectionsPerTrack;

    /// <summary>The resistance that each m/s of speed adds.</summary>
    public int SpeedTermPpb;

    /// <summary>Grows whenever something is learned.</summary>
    public int Revision;

    private readonly Setting learning;
    private readonly int firstGradeAt;
    private int day;

    public Site(Yard yard, Setting learning)
    {
        this.learning = learning;
        for (int track = 0; track < yard.TrackLengthMm.Length; track++)
        {
            SectionsPerTrack = Whole.Max(SectionsPerTrack, (yard.TrackLengthMm[track] + SectionMm - 1) / SectionMm);
        }

        firstGradeAt = FirstStrengthAt + yard.RetarderLeg.Length;
        Values = new short[firstGradeAt + (yard.TrackLengthMm.Length * SectionsPerTrack)];
        Weights = new short[Values.Length];
        Publish();
    }

    /// <summary>How much harder than usual all wagons roll today, as in frost.</summary>
    public int DayPpb() => Values[DayAt] * 1000;

    /// <summary>A retarder's force over its nominal force.</summary>
    public int StrengthPpm(int retarder) => Motion.One + (Values[FirstStrengthAt + retarder] * StrengthScale);

    public long StrengthVariance(int retarder) =>
        (long)StrengthSpreadPpm * StrengthSpreadPpm * 2 * FullWeight / ((2 * FullWeight) + Weights[FirstStrengthAt + retarder]);

    /// <summary>How much more a track falls than its drawing says, some way beyond its retarder.</summary>
    public int GradePpb(int track, int alongMm) => Values[GradeAt(track, alongMm)] * (1000 / GradeScale);

    /// <summary>The variance of <see cref="GradePpb"/>, in ppm².</summary>
    public int GradeVariance(int track, int alongMm) =>
        GradeSpreadPpm * GradeSpreadPpm * FullWeight / (FullWeight + Weights[GradeAt(track, alongMm)]);

    /// <summary>Sets what to expect of a cut before it is measured.</summary>
    public void Expect(CutShape cut, Motion motion, Weather weather)
    {
        if (day != weather.Day)
        {
            day = weather.Day;
            Weights[DayAt] = 0;
        }

        int dayPpb = DaySpreadPpm * 1000 * FullWeight / (FullWeight + Weights[DayAt]);
        motion.Expect(cut.UsualPpb + DayPpb(), cut.SpreadPpb + (dayPpb >> 1));

        // A long cut's pull grows slowly, so where it leaves the train is far less sure.
        long lengthMm2 = (long)cut.LengthMm * cut.LengthMm;
        motion.Covariance.Widen(16 * lengthMm2, 2 * lengthMm2);
    }

    /// <param name="excessPpb">A cut's measured resistance less the usual for its wagons.</param>
    public void LearnDay(int excessPpb) => Learn(DayAt, Whole.Clamp((excessPpb / 1000) - Values[DayAt], -2000, 2000), FullWeight, 1, 48);

    /// <param name="surprisePpm">The friction factor measured in the retarder less the one expected.</param>
    public void LearnStrength(int retarder, int surprisePpm) =>
        Learn(FirstStrengthAt + retarder, Whole.Clamp(surprisePpm, -300_000, 300_000) / StrengthScale, FullWeight, 2, 64);

    /// <summary>Learns from a cut that lost <paramref name="surprisePpb"/> more than predicted between two places in its track.</summary>
    /// <param name="slowerMmPerS">How much slower it ran there than where its resistance was measured.</param>
    /// <param name="weight">Up to <see cref="FullWeight"/>.</param>
    public void LearnTrack(int track, int fromMm, int toMm, int surprisePpb, int slowerMmPerS, int weight)
    {
        // What all tracks have in common is put down to the speed term, and the rest to the grade.
        int speedTerm = (int)(-(long)surprisePpb * slowerMmPerS * SpeedTermScale / (((long)slowerMmPerS * slowerMmPerS) + 2_000_000));
        Learn(SpeedTermAt, speedTerm, weight, 6, 400);
        for (int startMm = fromMm - (fromMm % SectionMm); startMm < toMm; startMm += SectionMm)
        {
            int sharedMm = Whole.Min(toMm, startMm + SectionMm) - Whole.Max(fromMm, startMm);
            Learn(GradeAt(track, startMm), -surprisePpb / (1000 / GradeScale), weight * sharedMm / SectionMm, 1, 100);
        }
    }

    public void Reset()
    {
        System.Array.Clear(Values, 0, Values.Length);
        System.Array.Clear(Weights, 0, Weights.Length);
        Publish();
    }

    /// <summary>Takes over one stored value, within its bounds.</summary>
    public void Restore(int at, int value, int weight)
    {
        Values[at] = Bounded(at, value);

        // The day may have changed while the board was off, so its value only serves as a first guess.
        Weights[at] = (short)Whole.Clamp(weight, 0, at == DayAt ? FullWeight : 400 * FullWeight);
        Publish();
    }

    private int GradeAt(int track, int alongMm)
    {
        int section = alongMm < 0 ? 0 : alongMm / SectionMm;
        return firstGradeAt + (track * SectionsPerTrack) + (section < SectionsPerTrack ? section : SectionsPerTrack - 1);
    }

    /// <param name="priorCuts">How many measurements the nominal value is worth.</param>
    /// <param name="memoryCuts">How many the mean looks back over.</param>
    private void Learn(int at, int surprise, int weight, int priorCuts, int memoryCuts)
    {
        if (learning.Value != 0)
        {
            int total = Whole.Min(Weights[at] + weight, memoryCuts * FullWeight);
            Weights[at] = (short)total;
            Values[at] = Bounded(at, Values[at] + (surprise * weight / (total + (priorCuts * FullWeight))));
            Publish();
        }
    }

    /// <summary>The speed term within 0 to 0.2 N/kN per m/s, the day -1 to +3 N/kN, a strength 35 % and a grade 0.6 per mille either way.</summary>
    private short Bounded(int at, int value) => (short)(
        at >= firstGradeAt ? Whole.Clamp(value, -600 * GradeScale, 600 * GradeScale)
        : at >= FirstStrengthAt ? Whole.Clamp(value, -350_000 / StrengthScale, 350_000 / StrengthScale)
        : at == DayAt ? Whole.Clamp(value, -1000, 3000)
        : Whole.Clamp(value, -UsualSpeedTermPpm * SpeedTermScale, 150 * SpeedTermScale));

    private void Publish()
    {
        SpeedTermPpb = (UsualSpeedTermPpm * 1000) + (Values[SpeedTermAt] * (1000 / SpeedTermScale));
        Revision++;
    }
}
