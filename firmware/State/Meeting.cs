using YardController.Firmware.Core;

namespace YardController.Firmware.State;

/// <summary>Whether a cut catches the one ahead while that still rolls, both slowing steadily.</summary>
public sealed class Meeting
{
    /// <summary>The meeting last found: when, where the follower's front is, and both speeds.</summary>
    public int TimeMs;
    public int FrontMm;
    public int FollowerMmPerS;
    public int LeaderMmPerS;

    /// <summary>Takes the follower's state. Its deceleration is within ±1 m/s².</summary>
    public bool Find(TrackRun leader, int timeMs, int frontMm, int speedMmPerS, int slowingUmPerS2)
    {
        if (leader.EndMs - timeMs <= 0)
        {
            return false;
        }

        long sinceMs = timeMs - leader.TimeMs;
        int leaderMmPerS = leader.FrontMmPerS - (int)(leader.SlowingUmPerS2 * sinceMs / 1_000_000);
        long gapMm = leader.FrontMm + ((leader.FrontMmPerS + leaderMmPerS) * sinceMs / 2000) - leader.LengthMm - frontMm;
        gapMm = gapMm < 0 ? 0 : gapMm;
        long closingMmPerS = speedMmPerS - leaderMmPerS;
        long square = (closingMmPerS * closingMmPerS) - ((slowingUmPerS2 - leader.SlowingUmPerS2) * gapMm / 500);
        int impactMmPerS = Whole.Root(square, 1000);
        if (square < 0 || closingMmPerS + impactMmPerS <= 0)
        {
            return false;
        }

        long afterMs = 2000 * gapMm / (closingMmPerS + impactMmPerS);
        if (afterMs >= leader.EndMs - timeMs)
        {
            return false;
        }

        TimeMs = timeMs + (int)afterMs;
        FollowerMmPerS = speedMmPerS - (int)(slowingUmPerS2 * afterMs / 1_000_000);
        LeaderMmPerS = FollowerMmPerS - impactMmPerS;
        FrontMm = frontMm + (int)((speedMmPerS + FollowerMmPerS) * afterMs / 2000);
        return LeaderMmPerS > 0;
    }

    /// <summary>The steady deceleration that takes one speed to another over a way.</summary>
    public static int SlowingUmPerS2(int fromMmPerS, int toMmPerS, int wayMm)
    {
        long slowing = (((long)fromMmPerS * fromMmPerS) - ((long)toMmPerS * toMmPerS)) * 500 / Whole.Max(wayMm, 1000);
        return slowing > 1_000_000 ? 1_000_000 : slowing < -1_000_000 ? -1_000_000 : (int)slowing;
    }
}
