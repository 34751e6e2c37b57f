using YardController.Firmware.Control.Indicating;
using YardController.Firmware.Control.Pushing;
using YardController.Firmware.Control.Routing;
using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Planning;

/// <summary>Takes the train's next cut from the list, a wagon a cycle, and chooses each cut's track.</summary>
public sealed class Intake(
    Yard yard,
    YardTree tree,
    ListedShapes shapes,
    CycleBudget budget,
    Alarms alarms,
    CutList list,
    Site site,
    TrackLedger ledger,
    RollingCuts cuts,
    PushedTrain train,
    Zone zone,
    RollOutWatch rollOutWatch,
    Consents consents,
    Router router,
    PushSchedule schedule)
{
    private RollingCut? cut;
    private int serial;
    private int revision;
    private int pressurePerMille;

    /// <returns>Whether there is a cut to take, which <see cref="Step"/> then does.</returns>
    public bool Begin()
    {
        if (revision != list.Revision)
        {
            revision = list.Revision;
            cuts.DropPushedFrom(list.Fixed);
        }

        cut = cuts.NextToTake();
        serial = list.Head + cuts.Count - cuts.Rolling;
        if (cut == null)
        {
            return false;
        }

        cut.Shape.Clear();
        pressurePerMille = shapes.PressurePerMille(list.Track[serial & CutList.Mask]);
        return true;
    }

    /// <returns>Whether it is done.</returns>
    public bool Step()
    {
        // The list or the pool may have changed under the work. It then starts again.
        RollingCut next = cut!;
        if (revision != list.Revision || cuts.NextToTake() != next || serial != list.Head + cuts.Count - cuts.Rolling)
        {
            return true;
        }

        if (next.Shape.Wagons < list.Wagons[serial & CutList.Mask])
        {
            budget.Spend(shapes.AddWagon(next.Shape, serial, next.Shape.Wagons, pressurePerMille) * Prices.CapacityPerAxle);
            return false;
        }

        if (budget.Left < Prices.Binding)
        {
            return false;
        }

        budget.Spend(Prices.Binding);
        if (ledger.NextRun() is { Serial: >= 0 } oldest)
        {
            // With every run in use, the oldest is written off, which is a piece of work by itself.
            rollOutWatch.Settle(oldest);
            return false;
        }
        cuts.Take(next, train.AxlesGone, zone.Unmatched ? Anomaly.MakeUp : 0);
        site.Wagons.Expect(next.Shape, next.Motion);
        next.Plan.Reset(schedule.LimitMmPerS());
        router.Bind(next, list.Track[serial & CutList.Mask], 0);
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

        int track = ledger.Redirect[list.Track[at]];
        int diversion = track == list.Track[at] ? 0 : EventKind.DivertedClosed;
        if (routed.Diversion == EventKind.DivertedOverride)
        {
            track = routed.Track;
            diversion = EventKind.DivertedOverride;
        }

        long barred = router.BarredFor(routed);
        long refused = consents.RefusedTracks(routed) | barred;
        bool trackRefused = (refused & (1L << track)) != 0;
        if (trackRefused || ledger.Closed[track] || !ledger.HasRoom(track, routed))
        {
            long allowed = Reachable(routed) & ~refused;
            if (allowed == 0)
            {
                return;
            }

            diversion = (barred & (1L << track)) != 0 ? EventKind.DivertedFault
                : trackRefused ? EventKind.DivertedRefused : ledger.Closed[track] ? EventKind.DivertedClosed : EventKind.DivertedFull;
            bool sheltered = routed.Track != track && (refused & routed.TrackBit) == 0 && !ledger.Closed[routed.Track] && ledger.HasRoom(routed.Track, routed);
            int refuge = sheltered ? routed.Track : ledger.Refuge(allowed, routed.Shape.LengthMm);
            if (ledger.Closed[refuge] || !ledger.HasRoom(refuge, routed))
            {
                alarms.Raise(AlarmCode.TrackFull, track + 1);
                return;
            }

            track = refuge;
        }

        if (track == routed.Track)
        {
            routed.SetDiversion(diversion);
        }
        else if ((Reachable(routed) & (1L << track)) != 0)
        {
            router.Bind(routed, track, diversion);
        }
    }

    /// <summary>Sends a cut to another track, if it has one left, rather than into the cut ahead in its own.</summary>
    public void AvoidCutAhead(RollingCut routed)
    {
        long allowed = Reachable(routed) & ~routed.TrackBit & ~consents.RefusedTracks(routed) & ~router.BarredFor(routed);
        if (allowed != 0 && (routed.Diversion is 0 or EventKind.DivertedOverride))
        {
            int refuge = ledger.Refuge(allowed, routed.Shape.LengthMm);
            if (!ledger.Closed[refuge] && ledger.HasRoom(refuge, routed))
            {
                router.Bind(routed, refuge, EventKind.DivertedOccupied);
            }
        }
    }

    /// <summary>The tracks that a cut can still be sent to.</summary>
    private long Reachable(RollingCut routed) =>
        routed.PointsAhead < 0 ? routed.TrackBit : tree.LegTracks[yard.PointsLeg[routed.PointsAhead]];
}
