using YardController.Firmware.Learning;
using YardController.Firmware.Lists;
using YardController.Firmware.Prediction;
using YardController.Firmware.Reporting;

namespace YardController.Firmware.Coasting;

/// <summary>Takes in what a track detector saw of a run, and works out where the run will end. A piece a cycle.</summary>
public sealed class RunForecast(Hump hump, RollOut rollOut)
{
    /// <summary>A run is settled this long after it should have ended, in case it is slower than predicted.</summary>
    private const int SettleMs = 15_000;

    /// <summary>Over less than this, the error of the two speeds would drown the resistance.</summary>
    private const int ShortestStretchMm = 30_000;

    /// <summary>The doubt in a well-measured cut's resistance, whose stretches get the full weight in learning.</summary>
    private const long GoodSpreadPpm = 120;

    private const int Comparing = 0;
    private const int Learning = 1;
    private const int Starting = 2;
    private const int Rolling = 3;
    private const int Ending = 4;

    private readonly TrackLedger tracks = hump.Tracks;
    private readonly Meeting meeting = new();
    private TrackRun? run;
    private int serial;
    private int phase;
    private int turn;

    /// <summary>Looks at the next run in turn.</summary>
    /// <returns>Whether it needs work, which <see cref="Step"/> then does.</returns>
    public bool Begin(int nowMs)
    {
        turn = (turn + 1) % tracks.Runs.Length;
        TrackRun next = tracks.Runs[turn];
        if (next.Serial < 0 || next.FrontMmPerS == 0)
        {
            return false;
        }

        if (!next.Stale)
        {
            if (next.Coasting && next.Ahead == null && nowMs - next.EndMs > SettleMs)
            {
                tracks.Settle(next);
            }

            return false;
        }

        run = next;
        serial = next.Serial;
        next.Stale = false;
        phase = Starting;
        if (next.SeenMmPerS > 0 && next.Coasting && next.SeenFrontMm - next.FrontMm >= ShortestStretchMm)
        {
            phase = Comparing;
            rollOut.Begin(next, next.Track, next.ResistancePpb, hump.Weather.MeanWindMmPerS, next.FrontMm, next.SeenFrontMm, next.HeadUm(next.FrontMmPerS));
        }

        return true;
    }

    /// <returns>Whether the work is done.</returns>
    public bool Step()
    {
        TrackRun now = run!;
        if (now.Serial != serial)
        {
            return true;
        }

        switch (phase)
        {
            case Comparing:
            case Rolling:
                phase += rollOut.Step() ? 1 : 0;
                return false;
            case Learning:
                TakeMeasurement(now);
                break;
            case Starting:
                int toMm = Whole.Max(tracks.Obstacle(now).RestMm, now.FrontMm);
                rollOut.Begin(now, now.Track, now.ResistancePpb + now.ExtraPpb, hump.Weather.MeanWindMmPerS, now.FrontMm, toMm, now.HeadUm(now.FrontMmPerS));
                break;
            case Ending:
                End(now);
                return true;
        }

        phase++;
        return false;
    }

    private void TakeMeasurement(TrackRun now)
    {
        int stretchMm = now.SeenFrontMm - now.FrontMm;
        int predictedUm = rollOut.HeadUm;
        if (rollOut.FrontMm < now.SeenFrontMm)
        {
            // It should have stopped before the detector: carry the loss on as a head below nothing.
            predictedUm = (int)((long)now.HeadUm(now.FrontMmPerS) * (rollOut.FrontMm - now.SeenFrontMm) / Whole.Max(rollOut.FrontMm - now.FrontMm, 10_000));
        }

        long surprisePpb = (predictedUm - now.HeadUm(now.SeenMmPerS)) * 1_000_000L / Whole.Max(stretchMm, ShortestStretchMm);

        // A cut that has touched another says nothing about itself or the track.
        TrackRun? behind = tracks.Behind(now);
        bool touched = now.SeenMs - now.TouchMs > 0 || (behind != null && behind.Coasting && now.SeenMs - behind.TouchMs > 0);
        long limitPpb = 300_000 + (3L * now.SpreadPpb);
        if (!touched && surprisePpb < limitPpb && surprisePpb > -limitPpb)
        {
            long spreadPpm = Whole.Max(now.SpreadPpb / 1000, (int)GoodSpreadPpm);
            int weight = (int)(Site.FullWeight * GoodSpreadPpm * GoodSpreadPpm / (spreadPpm * spreadPpm));
            int fromMm = Whole.Max(now.FrontMm - now.CentreMm - hump.Tree.TrackStartMm[now.Track], 0);
            int slowerMmPerS = now.MeasuredAtMmPerS - ((now.FrontMmPerS + now.SeenMmPerS) >> 1);
            hump.Site.LearnTrack(now.Track, fromMm, fromMm + Whole.Min(stretchMm, 2 * Site.SectionMm), (int)surprisePpb, slowerMmPerS, Whole.Max(weight, 1));
            now.Stretches = Whole.Max(now.Stretches, 0) + 1;
            now.ExtraPpb += ((int)surprisePpb - now.ExtraPpb) * 3 / ((3 * now.Stretches) + 1);
        }

        now.FrontMm = now.SeenFrontMm;
        now.FrontMmPerS = now.SeenMmPerS;
        now.TimeMs = now.SeenMs;
        now.SeenMmPerS = 0;
    }

    private void End(TrackRun now)
    {
        int endMm = rollOut.FrontMm;
        int wayMm = Whole.Max(endMm - now.FrontMm, 0);
        int arrivalMmPerS = now.SpeedMmPerS(rollOut.HeadUm, 1000);
        now.SlowingUmPerS2 = wayMm < 1000 ? now.SlowingUmPerS2 : Meeting.SlowingUmPerS2(now.FrontMmPerS, arrivalMmPerS, wayMm);
        now.TouchMs = now.EndMs = now.TimeMs + TravelMs(wayMm, now.FrontMmPerS + arrivalMmPerS);
        TrackRun ahead = tracks.Obstacle(now);
        int beforeMm = now.RestMm;
        now.RestMm = endMm - now.LengthMm;
        now.GapMm = Whole.Max(ahead.RestMm - endMm, 0);
        now.LooseKg = now.MassKg;
        if (meeting.Find(ahead, now.TimeMs, now.FrontMm, now.FrontMmPerS, now.SlowingUmPerS2))
        {
            now.TouchMs = meeting.TimeMs;
            arrivalMmPerS = meeting.FollowerMmPerS - meeting.LeaderMmPerS;
            RollOnCoupled(now, ahead, meeting.FrontMm, meeting.FollowerMmPerS, meeting.LeaderMmPerS);
        }
        else if (arrivalMmPerS > 0 && ahead.GapMm > 0)
        {
            RollOnCoupled(now, ahead, endMm, arrivalMmPerS, 0);
        }

        TrackRun? behind = tracks.Behind(now);
        if (behind != null && Whole.Abs(now.RestMm - beforeMm) > 1000)
        {
            behind.Stale = true;
        }

        if (now.Coasting && now.Stretches < 0)
        {
            now.Stretches = 0;
            hump.Events.Add(EventKind.RollOut, hump.List.Number[now.Serial & CutList.Mask], now.Track + 1, now.ResistancePpb / 1000, arrivalMmPerS, wayMm);
        }
    }

    /// <summary>The two share their momentum, and go on as one until they stop or close the gap ahead.</summary>
    private static void RollOnCoupled(TrackRun now, TrackRun ahead, int frontMm, int ownMmPerS, int aheadMmPerS)
    {
        long totalKg = (long)now.MassKg + ahead.LooseKg;
        long speedMmPerS = (((long)ownMmPerS * now.MassKg) + ((long)aheadMmPerS * ahead.LooseKg)) / totalKg;
        long slowingUmPerS2 = (((long)now.SlowingUmPerS2 * now.MassKg) + ((long)ahead.SlowingUmPerS2 * ahead.LooseKg)) / totalKg;
        int roomMm = Whole.Max(ahead.RestMm + ahead.GapMm - frontMm, 0);
        long freeMm = slowingUmPerS2 > 0 ? speedMmPerS * speedMmPerS * 500 / slowingUmPerS2 : roomMm;
        int wayMm = freeMm < roomMm ? (int)freeMm : roomMm;
        int endMmPerS = Whole.Root((speedMmPerS * speedMmPerS) - (slowingUmPerS2 * wayMm / 500), 1000);
        now.RestMm = frontMm + wayMm - now.LengthMm;
        now.GapMm = roomMm - wayMm;
        now.LooseKg = totalKg > 10_000_000 ? 10_000_000 : (int)totalKg;
        now.EndMs = now.TouchMs + TravelMs(wayMm, (int)speedMmPerS + endMmPerS);
    }

    /// <summary>The time over a way, from the sum of the speeds at its ends: ten minutes at most.</summary>
    private static int TravelMs(int wayMm, int bothMmPerS)
    {
        long timeMs = 2000L * wayMm / (bothMmPerS + 1);
        return timeMs > 600_000 ? 600_000 : (int)timeMs;
    }
}
