using YardController.Firmware.Control.Indicating;
using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Routing;

/// <summary>
/// Sets each set of points for the first cut that has yet to clear it. A cut whose points cannot be
/// thrown in time follows them as they lie, and is listed as diverted.
/// </summary>
public sealed class Router(
    Yard yard,
    YardTree tree,
    RetarderRoutes routes,
    CycleClock clock,
    CycleBudget budget,
    EventLog events,
    CutList list,
    TrackLedger ledger,
    RollingCuts cuts,
    Blades blades,
    PendingPoints pendingPoints,
    Zone zone,
    TrackGuard trackGuard,
    HumpSignal signal,
    PointsWatch pointsWatch,
    RetarderWatch retarderWatch,
    RollOutWatch rollOutWatch,
    Consents consents,
    PointMachines machines)
{
    private const int CorneringMarginMs = 200;

    /// <summary>A bit for each set whose throw was refused, and is tried again as its cut comes nearer.</summary>
    private long waiting;

    /// <summary>The cut before the one that <see cref="FirstToPass"/> found, on the same points.</summary>
    private RollingCut? lastToPass;

    public void Step(int nowMs)
    {
        if (blades.Moving != 0 && nowMs - machines.LookAtMs >= 0)
        {
            machines.Watch(nowMs);
        }
        else if (pendingPoints.Queued != 0 && budget.Left >= Prices.PointsSetting)
        {
            budget.Spend(Prices.PointsSetting);
            Set(pendingPoints.Take());
        }
    }

    /// <summary>Commits a cut to the points that it is too near to throw, however they lie.</summary>
    public void CheckApproach(RollingCut cut, int frontMm)
    {
        int points = cut.PointsAhead;
        if (points >= 0 && frontMm - cut.Shape.FirstAxleMm > yard.PointsToeMm[points] - yard.PointsGuardBeforeMm[points])
        {
            if (blades.Side[points] != tree.SideTo(points, cut.TrackBit))
            {
                Divert(cut, points);
            }

            cut.CommitToPoints(tree.NextPoints(points, cut.TrackBit));
        }
        else if (points >= 0 && (waiting & (1L << points)) != 0)
        {
            waiting &= ~(1L << points);
            pendingPoints.Reconsider(points);
        }
    }

    /// <summary>The tracks that a cut should keep away from: behind points that cannot be thrown, a stalled cut or a bad retarder, and those that are closing.</summary>
    public long BarredFor(RollingCut cut) =>
        pointsWatch.CutOff | retarderWatch.Unbraked | (cut.Serial > zone.FouledBySerial ? zone.Fouled : 0) | (ledger.Closing != 0 && cut.Serial > ledger.ClosingSerial ? ledger.Closing : 0);

    /// <summary>Routes a cut to a track that it can still reach.</summary>
    /// <param name="diversion">Why that is not its listed track, as an event kind; 0 if it is.</param>
    public void Bind(RollingCut cut, int track, int diversion)
    {
        if (cut.Run != null)
        {
            pendingPoints.ReconsiderRoute(cut.Track);
        }

        cut.Route(track, diversion, routes);
        cut.Plan.Reroute(clock.NowMs);
        ledger.Forget(cut.Run);
        TrackRun run = ledger.NextRun();
        if (run.Serial >= 0)
        {
            rollOutWatch.Settle(run);
        }

        ledger.Book(cut, run);
        list.SetRoutedTrack(cut.Serial, track);
        pendingPoints.ReconsiderRoute(track);
        if (!cut.Pushed)
        {
            ReportDiversion(cut);
        }
    }

    public void ReportDiversion(RollingCut cut)
    {
        if (cut.Diversion != 0)
        {
            int listed = list.Track[cut.Serial & CutList.Mask];
            bool locked = cut.Diversion != EventKind.DivertedOverride && pointsWatch.BlameLock(ledger.Redirect[listed]);
            bool protect = cut.Diversion != EventKind.DivertedOverride && (ledger.ProtectTracks & (1L << ledger.Redirect[listed])) != 0;
            events.Add(protect ? EventKind.DivertedProtect : locked ? EventKind.DivertedLocked : cut.Diversion, cut.Number, listed + 1, cut.Track + 1);
        }
    }

    private void Set(int points)
    {
        RollingCut? cut = FirstToPass(points);
        if (cut == null || (blades.Moving & (1L << points)) != 0)
        {
            return;
        }

        // With the signal at stop, the points stay as they are for every cut that cannot move.
        int side = tree.SideTo(points, cut.TrackBit);
        if (side == blades.Side[points] || (cut.Pushed && !signal.Clear))
        {
            return;
        }

        // The cut ahead may yet draw away, so the throw is tried again until it is too late.
        if (!cut.Pushed && WouldCorner(cut, points))
        {
            waiting |= 1L << points;
            return;
        }

        // A pushed cut has time yet: it is asked for again when it starts to roll.
        bool usable = (pointsWatch.OutOfUse & (1L << points)) == 0;
        if ((usable && machines.Throw(points, side)) || cut.Pushed)
        {
            return;
        }

        // A lock, an anomaly or a stray pulse may pass before the cut is there, and points further on may be set away from a closed track.
        if (blades.IsLocked(points) || zone.Degraded || (!ledger.Closed[cut.Track] && trackGuard.Bars(points, side)))
        {
            waiting |= 1L << points;
        }
        else
        {
            Divert(cut, points);
        }
    }

    /// <summary>Whether, at their present speeds, a cut would be at the toe before the one ahead is past the clearance point.</summary>
    private bool WouldCorner(RollingCut cut, int points)
    {
        if (lastToPass == null)
        {
            return false;
        }

        int nowMs = clock.NowMs;
        int toeMm = yard.PointsToeMm[points];
        int wayMm = toeMm + cut.Shape.FirstAxleMm - (cut.Motion.FrontUmAt(nowMs) / 1000);
        int takesMs = (wayMm * 1000 / Whole.Max(cut.Motion.SpeedUmPerS / 1000, 1000)) - CorneringMarginMs;
        long aheadMm = (lastToPass.Motion.FrontUmAt(nowMs) + ((long)lastToPass.Motion.SpeedUmPerS * takesMs / 1000)) / 1000;
        return aheadMm - lastToPass.Shape.LengthMm < toeMm + yard.PointsClearanceMm[points];
    }

    private RollingCut? FirstToPass(int points)
    {
        lastToPass = null;
        long tracks = tree.LegTracks[yard.PointsLeg[points]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0)
            {
                if (!tree.IsPastGuard(cut.Sighting.ClearOfMm, points))
                {
                    return cut;
                }

                lastToPass = cut;
            }
        }

        return null;
    }

    private void Divert(RollingCut cut, int points)
    {
        long reachable = tree.LegTracks[Legs.Beyond(points, blades.Side[points])];
        long open = reachable & ~ledger.ClosedTracks & ~BarredFor(cut) & ~consents.RefusedTracks(cut);
        // It is too close behind the cut ahead for these points, and would be for that cut's track too.
        long apart = open & ~(cuts.Before(cut) is { } ahead ? ahead.TrackBit : 0);
        open = apart != 0 ? apart : open;
        if (cut.Diversion == EventKind.DivertedOverride && ledger.Redirect[list.Track[cut.Serial & CutList.Mask]] is var own && (open & (1L << own)) != 0 && ledger.HasRoom(own, cut))
        {
            // The signaller's throw has failed, which leaves the cut the track that it was spaced for.
            open = 1L << own;
        }

        int reason = blades.IsLocked(points) ? EventKind.DivertedLocked : EventKind.DivertedLate;
        Bind(cut, ledger.Refuge(open != 0 ? open : reachable, cut.Shape.LengthMm), reason);
    }
}
