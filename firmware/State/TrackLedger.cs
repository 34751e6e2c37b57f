using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The account of each classification track: what stands in it, what is on its way, and what room is left.</summary>
public sealed class TrackLedger
{
    /// <summary>A cut needs this much more than its length, so that it stands clear of the retarder.</summary>
    public const int SpareMm = 2000;

    /// <summary>The tower is warned when a cut leaves less than this.</summary>
    private const int FillingMm = 60_000;

    /// <summary>Runs beyond those of the cuts on the hump. When all are in use, the oldest is taken to have ended.</summary>
    private const int CoastingRuns = 18;

    public readonly TrackRun[] Runs;

    /// <summary>Per track, the last run booked for it. The others follow by <see cref="TrackRun.Ahead"/>.</summary>
    public readonly TrackRun?[] Last;
    public readonly bool[] Closed;

    /// <summary>Per track, the track that takes its cuts: itself, unless it is redirected.</summary>
    public readonly byte[] Redirect;

    /// <summary>How many cuts have left their retarders and not yet come to rest.</summary>
    public int Coasting;

    private readonly Hump hump;
    private readonly YardTree tree;

    // What stands in each track, as the end of a run describes it, and an object to pass that around in.
    private readonly int[] restMm;
    private readonly int[] gapMm;
    private readonly int[] looseKg;
    private readonly bool[] care;
    private readonly TrackRun standing = new();
    private int nextRun;

    public TrackLedger(Hump hump)
    {
        this.hump = hump;
        tree = hump.Tree;
        int tracks = hump.Yard.TrackLeg.Length;
        Last = new TrackRun?[tracks];
        Closed = new bool[tracks];
        Redirect = new byte[tracks];
        restMm = new int[tracks];
        gapMm = new int[tracks];
        looseKg = new int[tracks];
        care = new bool[tracks];
        for (int track = 0; track < tracks; track++)
        {
            Redirect[track] = (byte)track;
            restMm[track] = tree.TrackStartMm[track] + hump.Yard.TrackLengthMm[track];
        }

        Runs = new TrackRun[RollingCuts.PoolSize(tree) + CoastingRuns];
        for (int i = 0; i < Runs.Length; i++)
        {
            Runs[i] = new TrackRun();
        }
    }

    /// <summary>From the retarder to the wagons that stand now.</summary>
    public int StandingFreeMm(int track) => restMm[track] - tree.TrackStartMm[track];

    /// <summary>The same once every cut that is on its way has come to rest.</summary>
    public int FreeMm(int track) => FreeBehindMm(Last[track], track);

    /// <summary>Takes a measured free length, up to the track's length. It accounts for every cut already in the track.</summary>
    public void SetFree(int track, int freeMm)
    {
        for (TrackRun? run = Last[track]; run != null; run = run.Ahead)
        {
            run.Stale = true;
            if (run.Coasting)
            {
                hump.List.Progress[run.Serial & CutList.Mask] = CutProgress.Arrived;
                Forget(run);
            }
        }

        restMm[track] = tree.TrackStartMm[track] + freeMm;
        gapMm[track] = 0;
        care[track] = false;
        hump.RollOutWatch.Restart(track, restMm[track]);
    }

    /// <summary>What a run will find before it: the run ahead, or the standing wagons as a run that has ended.</summary>
    public TrackRun Obstacle(TrackRun run)
    {
        if (run.Ahead != null)
        {
            return run.Ahead;
        }

        standing.RestMm = restMm[run.Track];
        standing.GapMm = gapMm[run.Track];
        standing.Care = care[run.Track];
        standing.LooseKg = looseKg[run.Track];
        standing.SlowingUmPerS2 = run.SlowingUmPerS2;
        standing.EndMs = run.TimeMs;
        return standing;
    }

    /// <summary>Whether a cut fits into a track behind all that are bound for it and roll earlier.</summary>
    public bool HasRoom(int track, RollingCut cut)
    {
        TrackRun? ahead = Last[track];
        while (ahead != null && ahead.Serial >= cut.Serial)
        {
            ahead = ahead.Ahead;
        }

        return FreeBehindMm(ahead, track) >= cut.Shape.LengthMm + SpareMm;
    }

    /// <summary>The best of some tracks for a cut that cannot have its own: the overflow track, or else the emptiest.</summary>
    public int Refuge(long tracks, int lengthMm)
    {
        int best = hump.Yard.OverflowTrack;
        if (best >= 0 && (tracks & (1L << best)) != 0 && !Closed[best] && FreeMm(best) >= lengthMm + SpareMm)
        {
            return best;
        }

        int bestMm = int.MinValue;
        for (int track = 0; tracks != 0; track++, tracks >>= 1)
        {
            if ((tracks & 1) != 0)
            {
                int freeMm = Closed[track] ? -Yard.MaxZoneMm : FreeMm(track);
                best = freeMm > bestMm ? track : best;
                bestMm = freeMm > bestMm ? freeMm : bestMm;
            }
        }

        return best;
    }

    /// <summary>Books a cut into the track that it is routed to, and out of any other.</summary>
    public void Book(RollingCut cut)
    {
        Forget(cut.Run);
        TrackRun run = cut.Run = SpareRun();
        CutShape shape = cut.Shape;
        run.Serial = cut.Serial;
        run.Track = cut.Track;
        run.Care = (hump.List.Flags[cut.Serial & CutList.Mask] & CutList.Care) != 0;
        run.Axles = shape.Axles;
        run.LengthMm = shape.LengthMm;
        run.MassKg = run.LooseKg = shape.MassKg;
        run.CentreMm = shape.CentreMm;
        run.GravityMmPerS2 = shape.GravityMmPerS2;
        run.DragPpb = shape.DragPpb;
        run.MeasuredAtMmPerS = 5000;
        run.FrontMmPerS = run.ReachedMm = run.ExtraPpb = run.Stretches = run.SeenMmPerS = run.GapMm = 0;
        run.EndMs = run.TimeMs = hump.Controller.NowMs;
        run.Stale = run.Disturbed = false;

        TrackRun? behind = null;
        run.Ahead = Last[run.Track];
        while (run.Ahead != null && run.Ahead.Serial > run.Serial)
        {
            behind = run.Ahead;
            run.Ahead = behind.Ahead;
        }

        Link(behind, run.Track, run);
        run.RestMm = Obstacle(run).RestMm - run.LengthMm;
    }

    /// <summary>Takes over a cut that has left its retarder.</summary>
    public void HandOver(RollingCut cut)
    {
        TrackRun run = cut.Run!;
        cut.Run = null;
        run.FrontMm = cut.Motion.FrontUm / 1000;
        run.FrontMmPerS = Whole.Max(cut.Motion.SpeedUmPerS / 1000, 1);
        run.LookMs = run.TimeMs = cut.Motion.TimeMs;
        run.ResistancePpb = cut.Motion.ResistancePpb;
        run.Coasting = run.Stale = true;
        run.Stretches = -1;
        Coasting++;
        if (run.RestMm - tree.TrackStartMm[run.Track] < FillingMm)
        {
            hump.Events.Add(EventKind.TrackFilling, run.Track + 1, Whole.Max(run.RestMm - tree.TrackStartMm[run.Track], 0));
        }
    }

    /// <summary>Adds the first run of a track to the wagons that stand there.</summary>
    public void Settle(TrackRun run)
    {
        hump.RollOutWatch.TakeRest(run);
        restMm[run.Track] = run.RestMm;
        gapMm[run.Track] = run.GapMm;
        looseKg[run.Track] = run.LooseKg;
        care[run.Track] = run.Care;
        hump.List.Progress[run.Serial & CutList.Mask] = CutProgress.Arrived;
        hump.Events.Add(EventKind.Arrived, hump.List.Number[run.Serial & CutList.Mask], run.Track + 1, Whole.Max(StandingFreeMm(run.Track), 0));
        Forget(run);
    }

    /// <summary>The run booked next after this one for the same track.</summary>
    public TrackRun? Behind(TrackRun run)
    {
        TrackRun? behind = null;
        for (TrackRun? other = Last[run.Track]; other != run; other = other!.Ahead)
        {
            behind = other;
        }

        return behind;
    }

    public void Forget(TrackRun? run)
    {
        if (run != null)
        {
            Link(Behind(run), run.Track, run.Ahead);
            Coasting -= run.Coasting ? 1 : 0;
            run.Coasting = false;
            run.Serial = -1;
        }
    }

    private int FreeBehindMm(TrackRun? run, int track) => (run == null ? restMm[track] : run.RestMm) - tree.TrackStartMm[track];

    private void Link(TrackRun? behind, int track, TrackRun? ahead)
    {
        if (behind == null)
        {
            Last[track] = ahead;
        }
        else
        {
            behind.Ahead = ahead;
            behind.Stale = true;
        }
    }

    private TrackRun SpareRun()
    {
        // Runs are handed out in turn, so the next that is not on the hump is spare or among the oldest.
        TrackRun run;
        do
        {
            nextRun = (nextRun + 1) % Runs.Length;
            run = Runs[nextRun];
        }
        while (run.Serial >= 0 && (Coasting < CoastingRuns || !run.Coasting || run.Ahead != null));

        if (run.Serial >= 0)
        {
            Settle(run);
        }

        return run;
    }
}
