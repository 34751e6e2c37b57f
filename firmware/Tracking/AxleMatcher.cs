using YardController.Firmware.Prediction;
using YardController.Firmware.Safety;

namespace YardController.Firmware.Tracking;

/// <summary>
/// Decides which axle of which cut made a pulse. Counting says which axle is due, and the estimate
/// says whether that is credible, so one lost or false pulse does not shift all that follow.
/// </summary>
public sealed class AxleMatcher(Hump hump)
{
    /// <summary>Under half a bogie's wheelbase, so that no pulse fits two axles of a well-known cut.</summary>
    private const int SureUm = 700_000;

    /// <summary>No cut is looked for further than this from a detector.</summary>
    private const int SearchMm = 8000;

    /// <summary>Per detector: axles that passed without a pulse, and pulses that no axle explains. Both stop at 255.</summary>
    public readonly byte[] Missed = new byte[hump.Yard.DetectorMm.Length];
    public readonly byte[] Stray = new byte[hump.Yard.DetectorMm.Length];

    /// <summary>The axle that the last match found, from the front of its cut.</summary>
    public int Axle;

    // Per detector: the low byte of the serial of the cut last seen, and its axle due next.
    private readonly byte[] lastSerial = new byte[hump.Yard.DetectorMm.Length];
    private readonly byte[] dueAxle = new byte[hump.Yard.DetectorMm.Length];

    /// <summary>How far the front of the cut from <see cref="FindCut"/> was past the detector.</summary>
    private int pastMm;

    public RollingCut? Match(int detector, int atMm, int timeMs)
    {
        RollingCut? cut = FindCut(detector, atMm, timeMs);
        if (cut == null)
        {
            Tally(Stray, detector, 1);
            return null;
        }

        if (detector < hump.Tree.CrestDetectors && cut.CrestCounts >= 0)
        {
            cut.CrestCounts += 1 << (8 * detector);
        }

        // A cut's first pulse anywhere restarts the count, as a train drawn back has its serials again.
        int due = lastSerial[detector] == (byte)cut.Serial && cut.ConfirmedMm >= atMm - SearchMm ? dueAxle[detector] : 0;
        CutShape shape = cut.Shape;
        Axle = due;
        if (due >= shape.Axles || !Fits(cut, pastMm - shape.AxleMm[due], 16))
        {
            Axle = NearestAxle(shape);
            if (!Fits(cut, pastMm - shape.AxleMm[Axle], 4))
            {
                Tally(Stray, detector, 1);
                return null;
            }

            Tally(Missed, detector, Axle - due);
        }

        lastSerial[detector] = (byte)cut.Serial;
        dueAxle[detector] = (byte)(Axle + 1);
        return cut;
    }

    /// <summary>Once a cut is past the crest's detectors, at least half of them must have counted its listed axles.</summary>
    public void CheckAxleCount(RollingCut cut, int lastAxleMm)
    {
        int detectors = hump.Tree.CrestDetectors;
        if (cut.CrestCounts < 0 || lastAxleMm < hump.Yard.DetectorMm[detectors - 1] + 3000)
        {
            return;
        }

        int agreeing = 0;
        for (int detector = 0; detector < detectors; detector++)
        {
            agreeing += ((cut.CrestCounts >> (8 * detector)) & 0xFF) == cut.Shape.Axles ? 1 : 0;
        }

        cut.CrestCounts = -1;
        if (2 * agreeing < detectors)
        {
            hump.Alarms.Raise(AlarmCode.AxleCount, cut.Number);
        }
    }

    private static void Tally(byte[] counts, int detector, int more) =>
        counts[detector] = (byte)Whole.Clamp(counts[detector] + more, counts[detector], byte.MaxValue);

    /// <summary>Whether an error is small, or within a multiple of the position's variance.</summary>
    private static bool Fits(RollingCut cut, int errorMm, int variances)
    {
        long excessUm = ((errorMm < 0 ? -errorMm : errorMm) * 1000L) - SureUm;
        if (excessUm <= 0)
        {
            return true;
        }

        // The covariance is that of the last update, up to 3 s old, so the speed's share since is added.
        Covariance doubt = cut.Motion.Doubt;
        return !cut.Pushed && excessUm * excessUm < variances * (doubt.SS + (9 * doubt.VV));
    }

    /// <summary>The cut over the detector, or else the one nearest to it.</summary>
    private RollingCut? FindCut(int detector, int atMm, int timeMs)
    {
        RollingCuts cuts = hump.Cuts;
        long tracks = hump.Tree.LegTracks[hump.Yard.DetectorLeg[detector]];
        RollingCut? nearest = null;
        int nearestMm = SearchMm;
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];

            // A cut that is long past is ruled out before its position is worked out.
            if ((cut.TrackBit & tracks) == 0 || cut.ConfirmedMm - cut.Shape.LengthMm > atMm + SearchMm)
            {
                continue;
            }

            if (cut.Pushed && !hump.Train.Located)
            {
                // Wherever a new train stood, the first thing to reach the crest is its first axle.
                bool first = nearest == null && detector < hump.Tree.CrestDetectors && hump.Train.SpeedMmPerS > 0;
                pastMm = first ? cut.Shape.FirstAxleMm : pastMm;
                return first ? cut : nearest;
            }

            int frontMm = cut.Pushed ? hump.Train.FrontMmAt(timeMs) - cut.BehindMm : cut.Motion.FrontUmAt(timeMs) / 1000;
            int offMm = frontMm < atMm ? atMm - frontMm : frontMm - cut.Shape.LengthMm - atMm;
            if (offMm < nearestMm)
            {
                nearest = cut;
                nearestMm = offMm;
                pastMm = frontMm - atMm;
            }

            if (offMm <= 0 || frontMm < atMm)
            {
                break;
            }
        }

        return nearest;
    }

    private int NearestAxle(CutShape shape)
    {
        int axle = 0;
        while (axle + 1 < shape.Axles && shape.AxleMm[axle] + shape.AxleMm[axle + 1] < 2 * pastMm)
        {
            axle++;
        }

        return axle;
    }
}
