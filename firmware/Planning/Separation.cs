using YardController.Firmware.Coasting;
using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;

namespace YardController.Firmware.Planning;

/// <summary>
/// Compares a cut's timetable with those of the cuts ahead, wherever one must be out before the other
/// comes in: each shared retarder, and the points that divide them. One cut ahead is compared a cycle.
/// </summary>
public sealed class Separation(Hump hump)
{
    /// <summary>A cut that is still pushed has not been measured, so it is given this much more time.</summary>
    private const int UnmeasuredMs = 300;

    /// <summary>A timetable may be out by this share of the time until the conflict.</summary>
    private const int DriftDivisor = 50;

    /// <summary>The room that a cut must find before it as it leaves its track retarder.</summary>
    private const int TrackGapMm = 10_000;

    /// <summary>
    /// A cut leaves its track retarder slowly, so the time of that is less sure, and far less
    /// while its resistance, and with it its exit speed, is in doubt.
    /// </summary>
    private const int TrackMarginMs = 1500;
    private const int DoubtPpbPerMs = 70;

    /// <summary>The least time to spare at any conflict.</summary>
    public int SlackMs;

    /// <summary>The most by which the head at the next retarder's exit may change, in thousandths, with all conflicts still met.</summary>
    public int HeadChangePerMille;

    private readonly Yard yard = hump.Yard;
    private RollingCut? cut;
    private int frontMm;
    private int nextExitMm;
    private int leaderSerial;
    private int compared;

    public void Begin(RollingCut follower)
    {
        cut = follower;
        frontMm = follower.Pushed ? 0 : follower.Motion.FrontUm / 1000;
        leaderSerial = follower.Serial;
        compared = -1;
        SlackMs = 60_000;
        HeadChangePerMille = 1000;
        int retarder = follower.Retarders[Whole.Min(follower.RetardersLeft, follower.RetarderCount - 1)];
        nextExitMm = Whole.Max(frontMm, ((yard.RetarderStartMm[retarder] + yard.RetarderEndMm[retarder]) >> 1) + follower.Shape.CentreMm);
    }

    /// <returns>Whether every cut ahead has been compared.</returns>
    public bool Step()
    {
        RollingCut follower = cut!;
        if (compared < 0)
        {
            compared = 0;
            CompareInTrack(follower);
            return false;
        }

        RollingCuts cuts = hump.Cuts;
        for (int i = cuts.Count - 1; i >= 0; i--)
        {
            // Beyond the nearest few, only a cut for the same track can still be in the way.
            RollingCut leader = cuts.All[i];
            if (leader.Serial < leaderSerial && leader.Plan.Aimed && (compared < 3 || leader.Track == follower.Track))
            {
                leaderSerial = leader.Serial;
                compared++;
                Compare(leader, follower);
                return false;
            }
        }

        return true;
    }

    /// <summary>A cut is fast until late in its track retarder, so the cut ahead must be well down the track by then.</summary>
    private void CompareInTrack(RollingCut follower)
    {
        TrackRun? ahead = follower.Run!.Ahead;
        if (ahead != null && ahead.FrontMmPerS > 0)
        {
            int exitMm = hump.Tree.TrackStartMm[follower.Track] + follower.Shape.LastAxleMm;
            int wayMm = Whole.Min(exitMm + TrackGapMm, ahead.RestMm) + ahead.LengthMm - ahead.FrontMm;
            long square = ((long)ahead.FrontMmPerS * ahead.FrontMmPerS) - ((long)ahead.SlowingUmPerS2 * wayMm / 500);
            if (wayMm > 0)
            {
                Keep(ahead.TimeMs + (2000 * wayMm / (ahead.FrontMmPerS + Whole.Max(Whole.Root(square, ahead.FrontMmPerS), 500))) + (ahead.Coasting ? 0 : TrackMarginMs), exitMm);
            }
        }
    }

    private void Compare(RollingCut leader, RollingCut follower)
    {
        CutShape ahead = leader.Shape;
        int firstAxleMm = follower.Shape.FirstAxleMm;
        for (int place = follower.RetardersLeft; place < follower.RetarderCount; place++)
        {
            int retarder = follower.Retarders[place];
            if (place >= leader.RetardersLeft && place < leader.RetarderCount && leader.Retarders[place] == retarder)
            {
                int slowMs = place + 1 < follower.RetarderCount ? 0 : TrackMarginMs + (leader.Plan.DoubtPpb / DoubtPpbPerMs);
                Keep(leader, yard.RetarderEndMm[retarder] + ahead.LastAxleMm, yard.RetarderStartMm[retarder] + firstAxleMm, slowMs);
            }
        }

        int points = hump.Tree.DividingPoints(follower.Track, leader.TrackBit);
        if (points >= 0)
        {
            // The throw starts when a detector behind the points has seen the last axle, and must end before the guard.
            int toeMm = yard.PointsToeMm[points];
            int clearMm = hump.Tree.ClearedAtMm[(2 * points) + 1 + hump.Tree.SideTo(points, leader.TrackBit)] + ahead.LastAxleMm;
            Keep(leader, clearMm, toeMm - yard.PointsGuardBeforeMm[points] + firstAxleMm, (yard.PointsThrowMs[points] * 7 / 5) + 250);
            Keep(leader, toeMm + yard.PointsClearanceMm[points] + ahead.LengthMm, toeMm + firstAxleMm, 0);
        }
    }

    /// <summary>The leader's front must pass one position some time before the follower's front reaches another.</summary>
    private void Keep(RollingCut leader, int leaderMm, int followerMm, int betweenMs)
    {
        if (leader.Pushed || leader.Motion.FrontUm / 1000 < leaderMm)
        {
            Keep(leader.Plan.TimeMsAt(leaderMm) + betweenMs, followerMm);
        }
    }

    private void Keep(int notBeforeMs, int followerMm)
    {
        if (followerMm <= frontMm)
        {
            return;
        }

        CutPlan plan = cut!.Plan;
        int reachedMs = plan.TimeMsAt(followerMm);
        int slackMs = reachedMs - notBeforeMs - (cut.Pushed
            ? hump.Settings.HeadwayMargin.Value + UnmeasuredMs + ((reachedMs - plan.LeavesMs) / DriftDivisor)
            : (hump.Settings.HeadwayMargin.Value >> 1) + ((reachedMs - cut.Motion.TimeMs) / DriftDivisor));
        SlackMs = slackMs < SlackMs ? slackMs : SlackMs;
        if (!cut.Pushed && followerMm > nextExitMm)
        {
            // A head higher by some share makes the time from there shorter by half that share.
            int changePerMille = 2000 * Whole.Clamp(slackMs, -60_000, 60_000) / Whole.Max(reachedMs - plan.TimeMsAt(nextExitMm), 3000);
            HeadChangePerMille = changePerMille < HeadChangePerMille ? changePerMille : HeadChangePerMille;
        }
    }
}
