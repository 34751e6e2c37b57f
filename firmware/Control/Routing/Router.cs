using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Routing;

/// <summary>
/// Sets each set of points for the first cut that has yet to clear it. A cut whose points cannot be
/// thrown in time follows them as they lie, and is listed as diverted.
/// </summary>
public sealed class Router(Hump hump)
{
    private const int Price = 1600;
    private const int CorneringMarginMs = 200;

    private readonly Yard yard = hump.Yard;
    private readonly YardTree tree = hump.Tree;
    private readonly PointMachines machines = hump.Points;

    // The points to look at, in the order asked, and a bit for each so that none is queued twice.
    private readonly byte[] queue = new byte[Yard.MaxTracks];
    private long queued;
    private int queueStart;
    private int queueLength;

    /// <summary>A bit for each set whose throw was refused, and is tried again as its cut comes nearer.</summary>
    private long waiting;

    /// <summary>The cut before the one that <see cref="FirstToPass"/> found, on the same points.</summary>
    private RollingCut? lastToPass;

    public void Step(int nowMs)
    {
        if (machines.Moving != 0 && nowMs - machines.LookAtMs >= 0)
        {
            machines.Watch(nowMs);
        }
        else if (queued != 0 && hump.Budget.Left >= Price)
        {
            hump.Budget.Left -= Price;
            int points = queue[queueStart];
            queueStart = (queueStart + 1) % Yard.MaxTracks;
            queueLength--;
            queued &= ~(1L << points);
            Set(points);
        }
    }

    public void Reconsider(int points)
    {
        if ((queued & (1L << points)) == 0)
        {
            queued |= 1L << points;
            queue[(queueStart + queueLength++) % Yard.MaxTracks] = (byte)points;
        }
    }

    /// <summary>Asks for every set of points on the way to a track to be looked at.</summary>
    public void ReconsiderRoute(int track)
    {
        for (int leg = yard.TrackLeg[track]; leg != 0; leg = yard.PointsLeg[(leg - 1) >> 1])
        {
            Reconsider((leg - 1) >> 1);
        }
    }

    /// <summary>Frees the points that a detector has just shown a cut to be clear of.</summary>
    public void TakeProgress(RollingCut cut)
    {
        int points = cut.PointsToClear;
        while (points >= 0 && HasCleared(cut, points))
        {
            Reconsider(points);
            cut.PointsToClear = points = NextPoints(cut, points);
        }
    }

    /// <summary>Commits a cut to the points that it is too near to throw, however they lie.</summary>
    public void CheckApproach(RollingCut cut, int frontMm)
    {
        int points = cut.PointsAhead;
        if (points >= 0 && frontMm - cut.Shape.FirstAxleMm > yard.PointsToeMm[points] - yard.PointsGuardBeforeMm[points])
        {
            if (machines.Side[points] != tree.SideTo(points, cut.TrackBit))
            {
                Divert(cut, points);
            }

            cut.PointsAhead = NextPoints(cut, points);
        }
        else if (points >= 0 && (waiting & (1L << points)) != 0)
        {
            waiting &= ~(1L << points);
            Reconsider(points);
        }
    }

    public bool HasCleared(RollingCut cut, int points) => cut.Sighting.ClearOfMm > yard.PointsToeMm[points] + yard.PointsGuardAfterMm[points];

    /// <summary>The tracks that a cut should keep away from: behind points that cannot be thrown, a stalled cut or a bad retarder.</summary>
    public long BarredFor(RollingCut cut) =>
        hump.PointsWatch.CutOff | hump.RetarderWatch.Unbraked | (cut.Serial > hump.Zone.FouledBySerial ? hump.Zone.Fouled : 0);

    /// <summary>What is barred has changed, so every cut's track is chosen again.</summary>
    public void Replan()
    {
        RollingCuts cuts = hump.Cuts;
        for (int i = 0; i < cuts.Count; i++)
        {
            cuts.All[i].Plan.DueMs = hump.Controller.NowMs;
        }
    }

    /// <summary>Routes a cut to a track that it can still reach.</summary>
    /// <param name="diversion">Why that is not its listed track, as an event kind; 0 if it is.</param>
    public void Bind(RollingCut cut, int track, int diversion)
    {
        if (cut.Run != null)
        {
            ReconsiderRoute(cut.Track);
        }

        cut.Track = track;
        cut.TrackBit = 1L << track;
        cut.Diversion = diversion;
        cut.Plan.Reroute(hump.Controller.NowMs);
        hump.Retarders.ListRoute(cut);
        hump.Tracks.Book(cut);
        hump.List.RoutedTrack[cut.Serial & CutList.Mask] = (byte)track;
        ReconsiderRoute(track);
        if (!cut.Pushed)
        {
            ReportDiversion(cut);
        }
    }

    public void ReportDiversion(RollingCut cut)
    {
        if (cut.Diversion != 0)
        {
            int listed = hump.List.Track[cut.Serial & CutList.Mask];
            bool locked = hump.PointsWatch.BlameLock(hump.Tracks.Redirect[listed]);
            hump.Events.Add(locked ? EventKind.DivertedLocked : cut.Diversion, cut.Number, listed + 1, cut.Track + 1);
        }
    }

    private int NextPoints(RollingCut cut, int points) => tree.LegPoints[(2 * points) + 1 + tree.SideTo(points, cut.TrackBit)];

    private void Set(int points)
    {
        RollingCut? cut = FirstToPass(points);
        if (cut == null || (machines.Moving & (1L << points)) != 0)
        {
            return;
        }

        // With the signal at stop, the points stay as they are for every cut that cannot move.
        int side = tree.SideTo(points, cut.TrackBit);
        if (side == machines.Side[points] || (cut.Pushed && !hump.Signal.Clear))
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
        bool usable = (hump.PointsWatch.OutOfUse & (1L << points)) == 0;
        if ((usable && machines.Throw(points, side)) || cut.Pushed)
        {
            return;
        }

        // A lock, a doubt or a stray pulse may pass before the cut is there.
        if (machines.IsLocked(points) || hump.Zone.Troubled)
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

        int nowMs = hump.Controller.NowMs;
        int toeMm = yard.PointsToeMm[points];
        int wayMm = toeMm + cut.Shape.FirstAxleMm - (cut.Motion.FrontUmAt(nowMs) / 1000);
        int takesMs = (wayMm * 1000 / Whole.Max(cut.Motion.SpeedUmPerS / 1000, 1000)) - CorneringMarginMs;
        long aheadMm = (lastToPass.Motion.FrontUmAt(nowMs) + ((long)lastToPass.Motion.SpeedUmPerS * takesMs / 1000)) / 1000;
        return aheadMm - lastToPass.Shape.LengthMm < toeMm + yard.PointsClearanceMm[points];
    }

    private RollingCut? FirstToPass(int points)
    {
        lastToPass = null;
        RollingCuts cuts = hump.Cuts;
        long tracks = tree.LegTracks[yard.PointsLeg[points]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0)
            {
                if (!HasCleared(cut, points))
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
        long reachable = tree.LegTracks[(2 * points) + 1 + machines.Side[points]];
        long open = reachable & ~BarredFor(cut) & ~hump.Indicators.RefusedTracks(cut);
        int reason = machines.IsLocked(points) ? EventKind.DivertedLocked : EventKind.DivertedLate;
        Bind(cut, hump.Tracks.Refuge(open != 0 ? open : reachable, cut.Shape.LengthMm), reason);
    }
}
