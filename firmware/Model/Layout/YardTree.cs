namespace YardController.Firmware.Model;

/// <summary>What follows from a yard's tree, worked out once.</summary>
public sealed class YardTree
{
    /// <summary>A detector this near behind a track retarder still serves to follow the cut out of it.</summary>
    public const int ExitDetectorMm = 15_000;

    public const int MaxSurveyDetectors = 3;

    /// <summary>For each leg, a bit for every track that it leads to.</summary>
    public readonly long[] LegTracks;

    /// <summary>For each leg, the points at its end; -1 for a classification track.</summary>
    public readonly short[] LegPoints;

    /// <summary>For each leg, its track; -1 for a leg that ends in points.</summary>
    public readonly short[] LegTrack;

    /// <summary>Per track: where its retarder ends, and so where its free length is counted from.</summary>
    public readonly int[] TrackStartMm;

    /// <summary>Per track: the last detector that follows a cut axle by axle, or the retarder's end.</summary>
    public readonly int[] ZoneEndMm;
    public readonly int LongestZoneMm;

    /// <summary>Per track: its furthest detector; 0 if it has none.</summary>
    public readonly ushort[] LastDetector;

    /// <summary>The detectors before the crest, where the cuts still touch. They come first.</summary>
    public readonly int ApproachDetectors;

    /// <summary>One past the first few detectors beyond the crest, on the lead, which count and measure each cut's axles.</summary>
    public readonly int SurveyEnd;

    private readonly Yard yard;
    private readonly int[] gradeDropUm;

    public YardTree(Yard yard)
    {
        this.yard = yard;
        int tracks = yard.TrackLeg.Length;
        int legs = (2 * tracks) - 1;
        LegTracks = new long[legs];
        LegPoints = new short[legs];
        LegTrack = new short[legs];
        TrackStartMm = new int[tracks];
        ZoneEndMm = new int[tracks];
        LastDetector = new ushort[tracks];
        for (int track = 0; track < tracks; track++)
        {
            int leg = yard.TrackLeg[track];
            LegTracks[leg] = 1L << track;
            LegPoints[leg] = -1;
            LegTrack[leg] = (short)track;
            ZoneEndMm[track] = TrackStartMm[track] = yard.RetarderEndMm[yard.TrackRetarder[track]];
            if (TrackStartMm[track] > LongestZoneMm)
            {
                LongestZoneMm = TrackStartMm[track];
            }
        }

        for (int points = tracks - 2; points >= 0; points--)
        {
            int leg = yard.PointsLeg[points];
            LegTracks[leg] = LegTracks[Legs.Beyond(points, 0)] | LegTracks[Legs.Beyond(points, 1)];
            LegPoints[leg] = (short)points;
            LegTrack[leg] = -1;
        }

        for (int detector = 0; detector < yard.DetectorMm.Length; detector++)
        {
            int atMm = yard.DetectorMm[detector];
            int track = LegTrack[yard.DetectorLeg[detector]];
            if (track >= 0 && atMm > ZoneEndMm[track] && atMm <= TrackStartMm[track] + ExitDetectorMm)
            {
                ZoneEndMm[track] = atMm;
            }

            if (track >= 0)
            {
                LastDetector[track] = (ushort)detector;
            }

            ApproachDetectors += atMm <= 0 && yard.DetectorLeg[detector] == 0 ? 1 : 0;
            SurveyEnd += detector < ApproachDetectors + MaxSurveyDetectors && yard.DetectorLeg[detector] == 0 ? 1 : 0;
        }

        gradeDropUm = new int[yard.GradePpm.Length];
        for (int grade = 1; grade < gradeDropUm.Length; grade++)
        {
            long lengthMm = yard.GradeFromMm[grade] - yard.GradeFromMm[grade - 1];
            gradeDropUm[grade] = gradeDropUm[grade - 1] + (int)(lengthMm * yard.GradePpm[grade - 1] / 1000);
        }
    }

    /// <summary>The side of the points that leads to a track beyond them.</summary>
    public int SideTo(int points, long trackBit) => (LegTracks[Legs.Beyond(points, 0)] & trackBit) != 0 ? 0 : 1;

    /// <summary>The points where the routes to two tracks part; -1 for one and the same track.</summary>
    public int DividingPoints(int track, long otherTrackBit)
    {
        int leg = yard.TrackLeg[track];
        int points = -1;
        while ((LegTracks[leg] & otherTrackBit) == 0)
        {
            points = Legs.PointsBefore(leg);
            leg = yard.PointsLeg[points];
        }

        return points;
    }

    /// <summary>How far the rails have fallen at a point beyond the crest's curve: under 200 m.</summary>
    public int DropUm(int atMm)
    {
        int grade = gradeDropUm.Length - 1;
        while (grade > 0 && yard.GradeFromMm[grade] > atMm)
        {
            grade--;
        }

        return gradeDropUm[grade] + (int)((long)(atMm - yard.GradeFromMm[grade]) * yard.GradePpm[grade] / 1000);
    }

    /// <summary>The points after these on the way to a track; -1 for none.</summary>
    public int NextPoints(int points, long trackBit) => LegPoints[Legs.Beyond(points, SideTo(points, trackBit))];

    public bool IsPastGuard(int atMm, int points) => atMm > yard.PointsToeMm[points] + yard.PointsGuardAfterMm[points];

    /// <summary>For each leg behind points: the first detector on it that shows an axle to be past their guard.</summary>
    public int[] FindClearingDetectors()
    {
        int[] clearedAtMm = new int[LegTracks.Length];

        // A leg without one is cleared by the detectors beyond, which are taken to be as far on as the clearance point.
        for (int leg = 1; leg < clearedAtMm.Length; leg++)
        {
            clearedAtMm[leg] = yard.PointsToeMm[Legs.PointsBefore(leg)] + yard.PointsClearanceMm[Legs.PointsBefore(leg)];
        }

        for (int detector = yard.DetectorMm.Length - 1; detector >= 0 && yard.DetectorLeg[detector] > 0; detector--)
        {
            int points = Legs.PointsBefore(yard.DetectorLeg[detector]);
            if (yard.DetectorMm[detector] > yard.PointsToeMm[points] + yard.PointsGuardAfterMm[points])
            {
                clearedAtMm[yard.DetectorLeg[detector]] = yard.DetectorMm[detector];
            }
        }

        return clearedAtMm;
    }

    /// <summary>The grade as drawn, with the crest taken as a corner.</summary>
    public int GradePpm(int atMm)
    {
        int grade = 0;
        while (grade + 1 < gradeDropUm.Length && yard.GradeFromMm[grade + 1] <= atMm)
        {
            grade++;
        }

        return atMm < 0 ? -yard.ApproachPpm : yard.GradePpm[grade];
    }
}
