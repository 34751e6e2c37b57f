namespace YardController.Firmware.Model;

/// <summary>
/// Where the rails and the detectors of the zone really are. Heights are learned at stations: detectors that are far enough
/// apart for a wagon's speed to tell one from the next. Between two that are far apart, the sag in the middle is learned too.
/// </summary>
public sealed class RailModel
{
    /// <summary>Heights and places are learned in steps of 10 µm.</summary>
    public const int UmPerUnit = 10;

    /// <summary>Stands in <see cref="StationBefore"/> for a detector that is no station, and for the first station of a route.</summary>
    public const short NoStation = -2;
    public const short FirstStation = -1;

    private const int FirstStationMm = 10_000;
    private const int LeastSpacingMm = 10_000;

    /// <summary>After this much rail with no detector, a late wheel says more about the rail than about the detector's place.</summary>
    private const int SagSpacingMm = 28_000;

    /// <summary>Per station: how much further the rails fall from the station before than the drawing says.</summary>
    public readonly Learned Height;

    /// <summary>Per detector: how much further on it is than drawn; or, after a long gap, how much deeper the middle of that gap lies.</summary>
    public readonly Learned Place;

    /// <summary>The way that a wheel runs while a detector senses it, in tenths of a mm.</summary>
    public readonly Learned SensingLength;

    /// <summary>Per detector.</summary>
    public readonly short[] StationBefore;
    public readonly bool[] EndsGap;

    /// <summary>Per detector: where it is taken to be.</summary>
    public readonly int[] DetectorMm;

    /// <summary>Per track: the last station on its route, or <see cref="FirstStation"/>.</summary>
    public readonly short[] LastStation;

    public int SensingMm;

    private readonly Yard yard;

    public RailModel(Lessons lessons, Yard yard, YardTree tree, DetectorChain chain)
    {
        this.yard = yard;
        int detectors = yard.DetectorMm.Length;
        Height = new Learned(lessons, detectors, 0, -30_000, 30_000, 1, 150);
        Place = new Learned(lessons, detectors, 0, -30_000, 30_000, 2, 150);
        SensingLength = new Learned(lessons, 1, 2000, 300, 10_000, 1, 200);
        StationBefore = new short[detectors];
        EndsGap = new bool[detectors];
        DetectorMm = new int[detectors];
        LastStation = new short[yard.TrackLeg.Length];
        for (int detector = 0; detector < detectors; detector++)
        {
            int atMm = yard.DetectorMm[detector];
            int track = tree.LegTrack[yard.DetectorLeg[detector]];
            int before = chain.Before(detector);
            int station = StationAtOrBefore(before, chain);
            bool inZone = atMm >= FirstStationMm && (track < 0 || atMm <= tree.ZoneEndMm[track]);
            StationBefore[detector] = inZone && (station < 0 || atMm - yard.DetectorMm[station] >= LeastSpacingMm) ? (short)station : NoStation;
            EndsGap[detector] = StationBefore[detector] >= 0 && atMm - yard.DetectorMm[before] >= SagSpacingMm;
        }

        for (int track = 0; track < LastStation.Length; track++)
        {
            int leg = yard.TrackLeg[track];
            while (leg != 0 && yard.DetectorLeg[chain.EndOf(leg) - 1] != leg)
            {
                leg = yard.PointsLeg[Legs.PointsBefore(leg)];
            }

            LastStation[track] = (short)StationAtOrBefore(chain.EndOf(leg) - 1, chain);
        }
    }

    /// <param name="earlyUm">How much sooner than expected a wheel came, as a way.</param>
    public void LearnPlace(int detector, int earlyUm, int weight)
    {
        // Detectors that were all learned to be a little nearer together would fit just as well, with every wagon measured too short.
        // A pull towards the drawing rules that out.
        Place.Learn(detector, (-earlyUm / UmPerUnit) - (EndsGap[detector] ? 0 : Place.Changes[detector] / 4), weight);
        PublishPlace(detector);
    }

    public void LearnSensing(int lengthUm)
    {
        SensingLength.Learn(0, (lengthUm / 100) - SensingLength.Value());
        SensingMm = SensingLength.Value() / 10;
    }

    public void Publish()
    {
        SensingMm = SensingLength.Value() / 10;
        for (int detector = 0; detector < DetectorMm.Length; detector++)
        {
            PublishPlace(detector);
        }
    }

    private void PublishPlace(int detector) =>
        DetectorMm[detector] = yard.DetectorMm[detector] + (EndsGap[detector] ? 0 : Place.Changes[detector] / (1000 / UmPerUnit));

    private int StationAtOrBefore(int detector, DetectorChain chain)
    {
        while (detector >= 0 && StationBefore[detector] == NoStation)
        {
            detector = chain.Before(detector);
        }

        return detector;
    }
}
