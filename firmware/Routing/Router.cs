using YardController.Firmware.Layout;
using YardController.Firmware.Lists;
using YardController.Firmware.Reporting;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Routing;

/// <summary>
/// Sets each set of points for the first cut that has yet to clear it. A cut whose points cannot be
/// thrown in time follows them as they lie, and is listed as diverted.
/// </summary>
public sealed class Router(Hump hump)
{
    private const int Price = 900;

    private readonly Yard yard = hump.Yard;
    private readonly YardTree tree = hump.Tree;
    private readonly PointMachines machines = hump.Points;

    // The points to look at, in the order asked, and a bit for each so that none is queued twice.
    private readonly byte[] queue = new byte[Yard.MaxTracks];
    private long queued;
    private int queueStart;
    private int queueLength;

    public void Step(int nowMs)
    {
        if (queued != 0 && hump.Budget.Left >= Price)
        {
            hump.Budget.Left -= Price;
            int points = queue[queueStart];
            queueStart = (queueStart + 1) % Yard.MaxTracks;
            queueLength--;
            queued &= ~(1L << points);
            Set(points);
        }
        else if (machines.Moving != 0 && (nowMs & 0x30) == 0)
        {
            machines.Watch(nowMs);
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
    }

    public bool HasCleared(RollingCut cut, int points) =>
        cut.ConfirmedMm - cut.Shape.LastAxleMm > yard.PointsToeMm[points] + yard.PointsGuardAfterMm[points];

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
            hump.Events.Add(cut.Diversion, cut.Number, hump.List.Track[cut.Serial & CutList.Mask] + 1, cut.Track + 1);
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

        // A pushed cut has time yet: it is asked for again when it starts to roll.
        if (!machines.Throw(points, side) && !cut.Pushed && !machines.IsLocked(points))
        {
            Divert(cut, points);
        }
    }

    private RollingCut? FirstToPass(int points)
    {
        RollingCuts cuts = hump.Cuts;
        long tracks = tree.LegTracks[yard.PointsLeg[points]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0 && cut.PointsToClear >= 0 && !HasCleared(cut, points))
            {
                return cut;
            }
        }

        return null;
    }

    private void Divert(RollingCut cut, int points)
    {
        long reachable = tree.LegTracks[(2 * points) + 1 + machines.Side[points]];
        int reason = machines.IsLocked(points) ? EventKind.DivertedLocked : EventKind.DivertedLate;
        Bind(cut, hump.Tracks.Refuge(reachable, cut.Shape.LengthMm), reason);
    }
}
