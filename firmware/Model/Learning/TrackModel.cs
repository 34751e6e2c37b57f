using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>How cuts run down the classification tracks, against what was measured of them on the way there.</summary>
public sealed class TrackModel
{
    /// <summary>A track's true grade is learned for each such length beyond its retarder.</summary>
    public const int SectionMm = 100_000;

    /// <summary>Grades are learned in these steps, and the speed term in the second.</summary>
    private const int PpbPerUnit = 50;
    private const int SpeedTermPpbPerUnit = 10;

    /// <summary>What a track that no cut has run down may be out by.</summary>
    private const int GradeSpreadPpm = 250;

    /// <summary>
    /// How much slower a usual cut runs in its track than where it was measured, and how much more a head wind of 1 m/s
    /// then held it back there. What is learned from the differences from these does not disturb the grades.
    /// </summary>
    private const int UsualSlowerMmPerS = 2700;
    private const int UsualWindPpm = 60;

    /// <summary>A usual cut's length, and the spread about it.</summary>
    private const int UsualLengthM = 28;
    private const int LengthSpreadM = 17;

    /// <summary>The resistance that each m/s of speed adds.</summary>
    public readonly Learned SpeedTerm;

    /// <summary>How much more than drawn the rails seem to fall: in all tracks, on top of that in each, and on top of that in each section.</summary>
    public readonly Learned CommonGrade;
    public readonly Learned TrackGrade;
    public readonly Learned SectionGrade;

    /// <summary>How much harder than was measured a cut runs in its track for each metre of its length, in ppb.</summary>
    public readonly Learned LengthTerm;

    /// <summary>The head wind that nobody has reported, in mm/s.</summary>
    public readonly Learned Wind;

    /// <summary>The spread of a cut's resistance in its track that no known uncertainty explains, in tenths of a ppm.</summary>
    public readonly Learned Unexplained;

    /// <summary>The spread of the speed with which a braked cut leaves, in hundredths of a mm/s.</summary>
    public readonly Learned ExitSpread;

    public int SpeedTermPpb;

    private readonly Weather weather;
    private readonly int sectionsPerTrack;

    public TrackModel(Lessons lessons, Yard yard, Weather weather)
    {
        this.weather = weather;
        int tracks = yard.TrackLengthMm.Length;
        for (int track = 0; track < tracks; track++)
        {
            sectionsPerTrack = Whole.Max(sectionsPerTrack, (yard.TrackLengthMm[track] + SectionMm - 1) / SectionMm);
        }

        SpeedTerm = new Learned(lessons, 1, 5000, 0, 30_000, 10, 400);
        CommonGrade = new Learned(lessons, 1, 0, -30_000, 30_000, 1, 100);
        TrackGrade = new Learned(lessons, tracks, 0, -30_000, 30_000, 4, 100);
        SectionGrade = new Learned(lessons, tracks * sectionsPerTrack, 0, -30_000, 30_000, 2, 100);
        LengthTerm = new Learned(lessons, 1, 0, -10_000, 10_000, 20, 500);
        Wind = new Learned(lessons, 1, 0, -10_000, 10_000, 8, 150);
        Unexplained = new Learned(lessons, 1, 2500, 500, 10_000, 10, 300);
        ExitSpread = new Learned(lessons, 1, 8000, 1000, 30_000, 8, 200);
    }

    /// <summary>How much more a track falls than its drawing says, some way beyond its retarder.</summary>
    public int GradePpb(int track, int alongMm) =>
        (CommonGrade.Changes[0] + TrackGrade.Changes[track] + SectionGrade.Changes[SectionAt(track, alongMm)]) * PpbPerUnit;

    /// <summary>What a cut's length adds to its resistance there.</summary>
    public int LengthPpb(Body cut) => LengthTerm.Changes[0] * ((cut.LengthMm / 1000) - UsualLengthM);

    /// <summary>What all sections of a track have in common of that.</summary>
    public int MeanGradePpb(int track) => (CommonGrade.Changes[0] + TrackGrade.Changes[track]) * PpbPerUnit;

    /// <summary>The variance, in ppm², of what a run in a track meets that its cut's measurement cannot show.</summary>
    public long Variance(int track)
    {
        long unexplainedPpm = Unexplained.Value() / 10;
        return (unexplainedPpm * unexplainedPpm) + (GradeSpreadPpm * GradeSpreadPpm / (2 + TrackGrade.Cuts(track)));
    }

    /// <summary>Learns what all tracks have in common from a cut that lost <paramref name="surprisePpb"/> more than predicted.</summary>
    /// <param name="slowerMmPerS">How much slower it ran than where its resistance was measured.</param>
    public void LearnSite(Body cut, int surprisePpb, int slowerMmPerS, int weight)
    {
        CommonGrade.Learn(0, -surprisePpb / PpbPerUnit, weight);
        long unusualMmPerS = slowerMmPerS - UsualSlowerMmPerS;
        SpeedTerm.Learn(0, (int)(-surprisePpb * unusualMmPerS * (1000 / SpeedTermPpbPerUnit) / ((unusualMmPerS * unusualMmPerS / 2) + 300_000)), weight);

        LengthTerm.Learn(0, surprisePpb * ((cut.LengthMm / 1000) - UsualLengthM) / (LengthSpreadM * LengthSpreadM), weight);

        // A head wind that was taken for resistance holds a light cut back less in its track than was expected.
        long windPpm = (cut.DragPpb / 100 * slowerMmPerS / 5000) - UsualWindPpm;
        Wind.Learn(0, (int)(-surprisePpb * windPpm / (UsualWindPpm * UsualWindPpm)), weight);
        Publish();
    }

    /// <summary>Learns the same for one track, between two places in it.</summary>
    public void LearnTrack(int track, int fromMm, int toMm, int surprisePpb, int weight)
    {
        TrackGrade.Learn(track, -surprisePpb / PpbPerUnit, weight);
        for (int startMm = fromMm - (fromMm % SectionMm); startMm < toMm; startMm += SectionMm)
        {
            int sharedMm = Whole.Min(toMm, startMm + SectionMm) - Whole.Max(fromMm, startMm);
            SectionGrade.Learn(SectionAt(track, startMm), -surprisePpb / PpbPerUnit, weight * sharedMm / SectionMm);
        }
    }

    /// <summary>What two stretches of one run have in common is the cut's own, and the rest is the error of the speeds measured.</summary>
    /// <param name="expectedPpm">The spread that the aim allowed for.</param>
    public void LearnSpread(int firstPpm, int secondPpm, int expectedPpm)
    {
        int unexplained = Unexplained.Value();
        long excess = (((long)firstPpm * secondPpm) - ((long)expectedPpm * expectedPpm)) * 50 / unexplained;

        // A cut that was hard to measure says little about the rest.
        int weight = Whole.Clamp(Learned.FullWeight * 3 * unexplained / (20 * expectedPpm), 1, Learned.FullWeight);
        Unexplained.Learn(0, Whole.Clamp((int)excess, -4 * unexplained, 5 * unexplained), weight);
    }

    public void Publish()
    {
        SpeedTermPpb = SpeedTerm.Value() * SpeedTermPpbPerUnit;
        weather.AddUnreported(Wind.Changes[0]);
    }

    private int SectionAt(int track, int alongMm)
    {
        int section = alongMm < 0 ? 0 : alongMm / SectionMm;
        return (track * sectionsPerTrack) + (section < sectionsPerTrack ? section : sectionsPerTrack - 1);
    }
}
