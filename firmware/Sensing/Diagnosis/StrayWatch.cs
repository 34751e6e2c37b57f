using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Takes the pulses in the zone that no cut explains. One alone is a false pulse, and holds the points near it for
/// a moment. Two detectors in a row mean wheels: the points near them are held until the zone is declared clear.
/// </summary>
public sealed class StrayWatch(Hump hump)
{
    /// <summary>Two pulses belong to one vehicle within this time and distance.</summary>
    private const int TogetherMs = 15_000;
    private const int TogetherMm = 60_000;

    /// <summary>Points and retarders this near to a pulse are protected, or further if no detector lies between.</summary>
    private const int NearMm = 30_000;

    /// <summary>With no estimate, wheels get stage 1 while they are faster than this.</summary>
    private const int BrakedAboveMmPerS = 3900;
    private const int BrakedIntoTrackAboveMmPerS = 1900;
    private const int Price = 500;

    private readonly Yard yard = hump.Yard;
    private readonly YardTree tree = hump.Tree;
    private int lastDetector = -1;
    private int lastMs;

    public void Take(int detector)
    {
        int leg = yard.DetectorLeg[detector];
        int atMm = yard.DetectorMm[detector];
        int timeMs = hump.Tracker.Pulses.TimeMs;
        hump.Budget.Left -= Price;
        if (leg == 0 && hump.Signal.IsNoHumpAtHead() && hump.IsQuiet())
        {
            // The train is being drawn back to set that cut aside.
            return;
        }

        bool together = lastDetector >= 0 && lastDetector != detector && Whole.IsRecent(timeMs - lastMs, TogetherMs)
            && (tree.LegTracks[leg] & tree.LegTracks[yard.DetectorLeg[lastDetector]]) != 0 && Whole.Abs(yard.DetectorMm[lastDetector] - atMm) < TogetherMm;
        lastDetector = detector;
        lastMs = timeMs;
        RollingCut? ahead = CutAhead(leg, atMm);
        if (together || hump.Zone.Upset || (ahead != null && ahead.Doubts >= Doubts.Direction))
        {
            TakeWheels(ahead, detector, leg, atMm);
        }
        else
        {
            hump.Zone.HoldBriefly(PointsNear(detector, leg, atMm));
            hump.DetectorWatch.Blame(detector, AlarmCode.DetectorFalsePulse);
        }
    }

    private void TakeWheels(RollingCut? ahead, int detector, int leg, int atMm)
    {
        if (ahead != null && ahead.Doubts is >= Doubts.Direction and < Doubts.MakeUp)
        {
            hump.Alarms.Raise(AlarmCode.CutRollsBack, ahead.Number, lasting: true);
        }
        else if (ahead != null && ahead.RetardersLeft == 0)
        {
            hump.CutWatch.LoseStep(ahead);
        }
        else if (!hump.Zone.Upset)
        {
            hump.Alarms.Raise(AlarmCode.UnknownVehicle, detector + 1, lasting: true);
        }

        hump.Zone.Hold(PointsNear(detector, leg, atMm));
        BrakeNear(leg, atMm);
    }

    /// <summary>The last rolling cut whose rear is near a place, on its route.</summary>
    private RollingCut? CutAhead(int leg, int atMm)
    {
        RollingCuts cuts = hump.Cuts;
        for (int i = cuts.Rolling - 1; i >= 0; i--)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tree.LegTracks[leg]) != 0 && cut.ConfirmedMm > atMm && cut.ConfirmedMm - cut.Shape.LengthMm < atMm + NearMm)
            {
                return cut;
            }
        }

        return null;
    }

    private long PointsNear(int detector, int leg, int atMm)
    {
        long near = 0;
        int ahead = tree.LegPoints[leg];
        if (ahead >= 0 && (yard.PointsToeMm[ahead] - atMm < NearMm || detector + 2 >= hump.DetectorWatch.Chain.EndOf(leg)))
        {
            near = 1L << ahead;
        }

        int behind = (leg - 1) >> 1;
        return leg != 0 && atMm - yard.PointsToeMm[behind] < NearMm ? near | (1L << behind) : near;
    }

    private void BrakeNear(int leg, int atMm)
    {
        int onward = leg;
        while (tree.LegPoints[onward] >= 0)
        {
            int points = tree.LegPoints[onward];
            onward = (2 * points) + 1 + hump.Points.Side[points];
        }

        int track = tree.LegTrack[onward];
        for (int place = 0; place < Yard.MaxRetardersOnRoute; place++)
        {
            int retarder = hump.Retarders.OnRoute(track, place);
            if (retarder == byte.MaxValue || yard.RetarderEndMm[retarder] < atMm || yard.RetarderStartMm[retarder] > atMm + NearMm)
            {
                continue;
            }

            hump.Zone.HasUnknownWheels[retarder] = true;

            // With the key on, the pulses may be a technician's, who stands between the beams.
            if (hump.Retarders.Occupant[retarder] == null && !hump.Controller.KeyOn)
            {
                int aboveMmPerS = retarder == yard.TrackRetarder[track] ? BrakedIntoTrackAboveMmPerS : BrakedAboveMmPerS;
                hump.Retarders.Command(retarder, hump.Tracker.Pulses.RoughSpeedMmPerS() > aboveMmPerS ? 1 : 0);
            }
        }
    }
}
