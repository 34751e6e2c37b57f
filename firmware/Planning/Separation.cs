using YardController.Firmware.Coasting;
using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Planning;

/// <summary>
/// Compares a cut's timetable with its neighbours', wherever one must be out before the other comes
/// in: each shared retarder, the points that divide them, and a shared track. One neighbour a cycle.
/// </summary>
public sealed class Separation(Hump hump)
{
    private const int AmpleMs = 60_000;
    private const int AmplePerMille = 400;

    /// <summary>Beyond the nearest few, only a cut for the same track can still be in the way.</summary>
    private const int NearestCuts = 3;

    /// <summary>A cut that is still pushed has not been measured, so it is given this much more time.</summary>
    private const int UnmeasuredMs = 300;

    /// <summary>A timetable may be out by this share of the time until the conflict.</summary>
    private const int DriftDivisor = 50;

    /// <summary>The room that a cut must find before it as it leaves its track retarder.</summary>
    private const int TrackGapMm = 8000;

    /// <summary>
    /// A cut leaves its track retarder slowly, so the time of that is less sure, and far less
    /// while its resistance, and with it its exit speed, is in doubt.
    /// </summary>
    private const int TrackMarginMs = 1500;
    private const int DoubtPpbPerMs = 70;

    /// <summary>The push can still hold back a cut that is further than this from the crest.</summary>
    private const int CommittedMm = 14_000;

    /// <summary>The least time to spare behind the cuts ahead: on the way to the track, and in it.</summary>
    public int RouteSlackMs;
    public int TrackSlackMs;

    private readonly Yard yard = hump.Yard;
    private readonly RollingCuts cuts = hump.Cuts;
    private RollingCut? cut;
    private int nextExitMm;
    private int leaderSerial;
    private int compared;

    // By how many thousandths the head at the next exit may rise for each kind of conflict, and must for the cut behind.
    private int routePerMille;
    private int trackPerMille;
    private int behindPerMille;

    /// <summary>How to change the head at the next exit. A conflict far off gives way to the cut just behind, which is a danger sooner.</summary>
    public int HeadChangePerMille() => Whole.Max(Whole.Min(routePerMille, Whole.Max(trackPerMille, behindPerMille)), -AmplePerMille);

    public void Begin(RollingCut planned)
    {
        cut = planned;
        leaderSerial = planned.Serial;
        compared = -2;
        RouteSlackMs = TrackSlackMs = AmpleMs;
        routePerMille = trackPerMille = AmplePerMille;
        behindPerMille = -AmplePerMille;
        int retarder = planned.Retarders[Whole.Min(planned.RetardersLeft, planned.RetarderCount - 1)];
        int middleMm = ((yard.RetarderStartMm[retarder] + yard.RetarderEndMm[retarder]) >> 1) + planned.Shape.CentreMm;
        nextExitMm = Whole.Max(FrontMm(planned), middleMm);
    }

    /// <returns>Whether every neighbour has been compared.</returns>
    public bool Step()
    {
        RollingCut now = cut!;
        if (compared == -2)
        {
            compared++;
            CompareInTrack(now);
            return false;
        }

        int index = cuts.Count - 1;
        while (index >= 0 && cuts.All[index].Serial >= leaderSerial)
        {
            index--;
        }

        if (compared == -1)
        {
            compared++;
            RollingCut? behind = index + 2 < cuts.Count ? cuts.All[index + 2] : null;
            if (!now.Pushed && behind != null && behind.Plan.Aimed && (!behind.Pushed || hump.Train.FrontMmAt(hump.Controller.NowMs) > -CommittedMm))
            {
                Compare(now, behind);
                return false;
            }
        }

        for (; index >= 0; index--)
        {
            RollingCut leader = cuts.All[index];
            if (leader.Plan.Aimed && (compared < NearestCuts || leader.Track == now.Track))
            {
                leaderSerial = leader.Serial;
                compared++;
                Compare(leader, now);
                return false;
            }
        }

        return true;
    }

    private static int FrontMm(RollingCut of) => of.Pushed ? 0 : of.Motion.FrontUm / 1000;

    /// <summary>A cut is fast until late in its track retarder, so the cut ahead must be well down the track by then.</summary>
    private void CompareInTrack(RollingCut follower)
    {
        TrackRun? ahead = follower.Run!.Ahead;
        if (ahead == null || ahead.FrontMmPerS == 0)
        {
            return;
        }

        int exitMm = hump.Tree.TrackStartMm[follower.Track] + follower.Shape.LastAxleMm;
        int wayMm = Whole.Min(exitMm + TrackGapMm, ahead.RestMm) + ahead.LengthMm - ahead.FrontMm;
        if (wayMm > 0)
        {
            long square = ((long)ahead.FrontMmPerS * ahead.FrontMmPerS) - ((long)ahead.SlowingUmPerS2 * wayMm / 500);
            int takesMs = 2000 * wayMm / (ahead.FrontMmPerS + Whole.Max(Whole.Root(square, ahead.FrontMmPerS), 500));
            KeepInTrack(ahead.TimeMs + takesMs + (ahead.Coasting ? 0 : TrackMarginMs + (ahead.DoubtPpb / DoubtPpbPerMs)), exitMm);
        }
    }

    private void Compare(RollingCut leader, RollingCut follower)
    {
        CutShape ahead = leader.Shape;
        int firstAxleMm = follower.Shape.FirstAxleMm;
        for (int place = Whole.Max(follower.RetardersLeft, leader.RetardersLeft); place < follower.RetarderCount; place++)
        {
            int retarder = follower.Retarders[place];
            if (place >= leader.RetarderCount || leader.Retarders[place] != retarder)
            {
                break;
            }

            int outMm = yard.RetarderEndMm[retarder] + ahead.LastAxleMm;
            int inMm = yard.RetarderStartMm[retarder] + firstAxleMm;
            if (place + 1 < follower.RetarderCount)
            {
                Keep(leader, outMm, follower, inMm, 0);
            }
            else if (follower == cut)
            {
                KeepInTrack(leader.Plan.TimeMsAt(outMm) + TrackMarginMs + (leader.Run!.DoubtPpb / DoubtPpbPerMs), inMm);
            }
        }

        int points = hump.Tree.DividingPoints(follower.Track, leader.TrackBit);
        if (points >= 0)
        {
            // The throw starts when a detector behind the points has seen the last axle, and must end before the guard.
            int toeMm = yard.PointsToeMm[points];
            int clearMm = hump.Tree.ClearedAtMm[(2 * points) + 1 + hump.Tree.SideTo(points, leader.TrackBit)] + ahead.LastAxleMm;
            Keep(leader, clearMm, follower, toeMm - yard.PointsGuardBeforeMm[points] + firstAxleMm, (yard.PointsThrowMs[points] * 7 / 5) + 250);
            Keep(leader, toeMm + yard.PointsClearanceMm[points] + ahead.LengthMm, follower, toeMm + firstAxleMm, 0);
        }
    }

    /// <summary>The leader's front must pass one position some time before the follower's front reaches another.</summary>
    private void Keep(RollingCut leader, int leaderMm, RollingCut follower, int followerMm, int betweenMs)
    {
        if (FrontMm(leader) >= leaderMm || FrontMm(follower) >= followerMm)
        {
            return;
        }

        int passedMs = leader.Plan.TimeMsAt(leaderMm);
        int reachedMs = follower.Plan.TimeMsAt(followerMm);
        int slackMs = reachedMs - passedMs - betweenMs - MarginMs(reachedMs);
        if (follower == cut)
        {
            RouteSlackMs = Whole.Min(RouteSlackMs, slackMs);
            routePerMille = followerMm > nextExitMm ? Whole.Min(routePerMille, PerMille(slackMs, reachedMs)) : routePerMille;
        }
        else if (leaderMm > nextExitMm)
        {
            behindPerMille = Whole.Max(behindPerMille, -PerMille(slackMs, passedMs));
        }
    }

    private void KeepInTrack(int notBeforeMs, int followerMm)
    {
        int reachedMs = cut!.Plan.TimeMsAt(followerMm);
        int slackMs = reachedMs - notBeforeMs - MarginMs(reachedMs);
        TrackSlackMs = Whole.Min(TrackSlackMs, slackMs);
        trackPerMille = Whole.Min(trackPerMille, PerMille(slackMs, reachedMs));
    }

    /// <summary>The push keeps the whole margin, so that the retarders have half of it to give.</summary>
    private int MarginMs(int atMs) => cut!.Pushed
        ? hump.Settings.HeadwayMargin.Value + UnmeasuredMs + ((atMs - cut.Plan.LeavesMs) / DriftDivisor)
        : (hump.Settings.HeadwayMargin.Value >> 1) + ((atMs - cut.Motion.TimeMs) / DriftDivisor);

    /// <summary>A head higher by some share makes the time from the next exit shorter by half that share.</summary>
    private int PerMille(int slackMs, int atMs) =>
        cut!.Pushed ? 0 : 2000 * Whole.Clamp(slackMs, -AmpleMs, AmpleMs) / Whole.Max(atMs - cut.Plan.TimeMsAt(nextExitMm), 3000);
}
