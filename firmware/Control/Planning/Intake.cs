using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Planning;

/// <summary>Takes the train's next cut from the list, a wagon a cycle, and chooses each cut's track.</summary>
public sealed class Intake(Hump hump)
{
    /// <summary>What routing a new cut costs on top of the planner's price for a piece.</summary>
    private const int BindPrice = 400;

    private readonly CutList list = hump.List;
    private RollingCut? cut;
    private int serial;
    private int revision;

    /// <returns>Whether there is a cut to take, which <see cref="Step"/> then does.</returns>
    public bool Begin()
    {
        if (revision != list.Revision)
        {
            revision = list.Revision;
            hump.Cuts.DropPushedFrom(list.Fixed);
        }

        cut = hump.Cuts.NextToTake();
        serial = list.Head + hump.Cuts.Count - hump.Cuts.Rolling;
        cut?.Shape.Clear();
        return cut != null;
    }

    /// <returns>Whether it is done.</returns>
    public bool Step()
    {
        // The list or the pool may have changed under the work. It then starts again.
        RollingCut next = cut!;
        if (revision != list.Revision || hump.Cuts.NextToTake() != next || serial != list.Head + hump.Cuts.Count - hump.Cuts.Rolling)
        {
            return true;
        }

        if (next.Shape.Wagons < list.Wagons[serial & CutList.Mask])
        {
            int wagon = ((serial & CutList.Mask) * CutList.MaxWagons) + next.Shape.Wagons;
            next.Shape.AddWagon(list.WagonAxles[wagon], list.WagonLengthCm[wagon] * 10, list.WagonMass10Kg[wagon] * 10, hump.Yard.StageForceN, hump.Settings.MassMargin.Value);
            return false;
        }

        if (hump.Budget.Left < BindPrice)
        {
            return false;
        }

        hump.Budget.Left -= BindPrice;
        hump.Cuts.Take(next);
        hump.Router.Bind(next, list.Track[serial & CutList.Mask], 0);
        return true;
    }

    /// <summary>Follows edits of the list, and keeps a cut out of a closed, full or refused track while its points allow.</summary>
    public void ChooseTrack(RollingCut routed)
    {
        int at = routed.Serial & CutList.Mask;
        if (routed.Diversion is EventKind.DivertedLate or EventKind.DivertedLocked or EventKind.DivertedOccupied || (list.Flags[at] & CutList.NoHump) != 0)
        {
            return;
        }

        TrackLedger tracks = hump.Tracks;
        int track = tracks.Redirect[list.Track[at]];
        int diversion = track == list.Track[at] ? 0 : EventKind.DivertedClosed;
        long barred = hump.Router.BarredFor(routed);
        long refused = hump.Indicators.RefusedTracks(routed) | barred;
        bool trackRefused = (refused & (1L << track)) != 0;
        if (trackRefused || tracks.Closed[track] || !tracks.HasRoom(track, routed))
        {
            long allowed = Reachable(routed) & ~refused;
            if (allowed == 0)
            {
                return;
            }

            diversion = (barred & (1L << track)) != 0 ? EventKind.DivertedFault
                : trackRefused ? EventKind.DivertedRefused : tracks.Closed[track] ? EventKind.DivertedClosed : EventKind.DivertedFull;
            bool sheltered = routed.Track != track && (refused & routed.TrackBit) == 0 && !tracks.Closed[routed.Track] && tracks.HasRoom(routed.Track, routed);
            int refuge = sheltered ? routed.Track : tracks.Refuge(allowed, routed.Shape.LengthMm);
            if (tracks.Closed[refuge] || !tracks.HasRoom(refuge, routed))
            {
                hump.Alarms.Raise(AlarmCode.TrackFull, track + 1);
                return;
            }

            track = refuge;
        }

        if (track == routed.Track)
        {
            routed.Diversion = diversion;
        }
        else if ((Reachable(routed) & (1L << track)) != 0)
        {
            hump.Router.Bind(routed, track, diversion);
        }
    }

    /// <summary>Sends a cut to another track, if it has one left, rather than into the cut ahead in its own.</summary>
    public void AvoidCutAhead(RollingCut routed)
    {
        long allowed = Reachable(routed) & ~routed.TrackBit & ~hump.Indicators.RefusedTracks(routed) & ~hump.Router.BarredFor(routed);
        if (allowed != 0 && routed.Diversion == 0)
        {
            int refuge = hump.Tracks.Refuge(allowed, routed.Shape.LengthMm);
            if (!hump.Tracks.Closed[refuge] && hump.Tracks.HasRoom(refuge, routed))
            {
                hump.Router.Bind(routed, refuge, EventKind.DivertedOccupied);
            }
        }
    }

    /// <summary>The tracks that a cut can still be sent to.</summary>
    private long Reachable(RollingCut routed) =>
        routed.PointsAhead < 0 ? routed.TrackBit : hump.Tree.LegTracks[hump.Yard.PointsLeg[routed.PointsAhead]];
}
