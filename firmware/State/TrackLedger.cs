using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The account of each classification track: what stands in it, what is on its way, and what room is left.</summary>
public sealed class TrackLedger(Yard yard, YardTree tree, CycleClock clock, EventLog events, CutList list)
{
    /// <summary>A cut needs this much more than its length, so that it stands clear of the retarder.</summary>
    public const int SpareMm = 2000;

    /// <summary>The tower is warned when a cut leaves less than this.</summary>
    private const int FillingMm = 60_000;

    /// <summary>Runs beyond those of the cuts on the hump. When all are in use, the oldest is taken to have ended.</summary>
    private const int CoastingRuns = 18;

    public readonly TrackRun[] Runs = Pool(RollingCuts.PoolSize(tree) + CoastingRuns);

    /// <summary>Per track, the last run booked for it. The others follow by <see cref="TrackRun.Ahead"/>.</summary>
    public readonly TrackRun?[] Last = new TrackRun?[yard.TrackLeg.Length];
    public readonly bool[] Closed = new bool[yard.TrackLeg.Length];

    /// <summary>Per track, the track that takes its cuts: itself, unless it is redirected.</summary>
    public readonly byte[] Redirect = Themselves(yard.TrackLeg.Length);

    /// <summary><see cref="Closed"/>, as a bit for each track.</summary>
    public long ClosedTracks;

    /// <summary>The tracks that a protect wagon has closed or is closing, those that it is still closing, and the serial of the first such wagon's cut.</summary>
    public long ProtectTracks;
    public long Closing;
    public int ClosingSerial;

    /// <summary>Grows with each change of a closure or a redirection.</summary>
    public int UseRevision;

    /// <summary>Since a restart: the tracks whose free length has not been told, which count as full, and those that may have been closed.</summary>
    public long Unmeasured;
    public long Unconfirmed;

    /// <summary>How many cuts have left their retarders and not yet come to rest.</summary>
    public int Coasting;

    // What stands in each track, as the end of a run describes it, and an object to pass that around in.
    private readonly int[] restMm = FarEndsMm(yard, tree);
    private readonly int[] gapMm = new int[yard.TrackLeg.Length];
    private readonly int[] looseKg = new int[yard.TrackLeg.Length];
    private readonly bool[] care = new bool[yard.TrackLeg.Length];
    private readonly TrackRun standing = new();
    private int nextRun;

    /// <summary>Unmeasured tracks that have been open ever since, so that no cut can roll. Those listed meanwhile need no other track yet.</summary>
    private long awaited;

    /// <summary>From the retarder to the wagons that stand now.</summary>
    public int StandingFreeMm(int track) => restMm[track] - tree.TrackStartMm[track];

    /// <summary>The same once every cut that is on its way has come to rest.</summary>
    public int FreeMm(int track) => FreeBehindMm(Last[track], track);

    /// <summary>Takes a measured free length, up to the track's length. It accounts for every cut already in the track.</summary>
    public void SetFree(int track, int freeMm)
    {
        // A length cannot tell which wagon is the last, so a care wagon counts as there until the track is empty.
        TrackRun? lastIn = Last[track];
        while (lastIn != null && !lastIn.Coasting)
        {
            lastIn = lastIn.Ahead;
        }

        care[track] = (lastIn == null ? care[track] : lastIn.Care) && freeMm < yard.TrackLengthMm[track] - SpareMm;
        for (TrackRun? run = Last[track]; run != null; run = run.Ahead)
        {
            run.SetStale(true);
            if (run.Coasting)
            {
                list.SetProgress(run.Serial, CutProgress.Arrived);
                Forget(run);
            }
        }

        restMm[track] = tree.TrackStartMm[track] + freeMm;
        gapMm[track] = 0;
        Unmeasured &= ~(1L << track);
    }

    /// <summary>A bit for each track in which the next cut will meet a care wagon.</summary>
    public long CareTracks()
    {
        long tracks = 0;
        for (int track = 0; track < care.Length; track++)
        {
            tracks |= care[track] ? 1L << track : 0;
        }

        return tracks;
    }

    public void MarkCare(long tracks)
    {
        for (int track = 0; track < care.Length; track++)
        {
            care[track] = (tracks & (1L << track)) != 0;
        }
    }

    /// <summary>Whether the next cut to come to rest in a track will meet a care wagon.</summary>
    public bool EndsAtCare(int track) => care[track];

    public void EndAtCare(int track) => care[track] = true;

    /// <summary>A protect wagon has been set aside for a track.</summary>
    public void BeginClosing(int track, int serial)
    {
        ClosingSerial = Closing == 0 ? serial : ClosingSerial;
        Closing |= 1L << track;
        ProtectTracks |= 1L << track;
    }

    public void EndClosing(int track) => Closing &= ~(1L << track);

    public void Open(int track)
    {
        SetUse(track, closed: false, track);
        EndClosing(track);
        ProtectTracks &= ~(1L << track);
    }

    /// <summary>A fresh ledger learns what it cannot know.</summary>
    public void Doubt(long unmeasured, long unconfirmed)
    {
        Unmeasured = unmeasured & tree.LegTracks[0];
        awaited = ~ClosedTracks;
        Unconfirmed = unconfirmed & tree.LegTracks[0];
        for (int track = 0; track < restMm.Length; track++)
        {
            restMm[track] = (Unmeasured & (1L << track)) != 0 ? tree.TrackStartMm[track] : restMm[track];
        }
    }

    /// <summary>The tower has said of some tracks whether they are closed.</summary>
    public void Confirm(long tracks) => Unconfirmed &= ~tracks;

    /// <summary>The serial of the oldest cut that has a run, whose entry in the list is therefore still in use.</summary>
    public int OldestSerial()
    {
        int oldest = list.Oldest;
        foreach (TrackRun run in Runs)
        {
            oldest = run.Coasting && run.Serial >= 0 && run.Serial < oldest ? run.Serial : oldest;
        }

        return oldest;
    }

    /// <summary>Whether a cut fits into a track behind all that are bound for it and roll earlier.</summary>
    public bool HasRoom(int track, RollingCut cut)
    {
        TrackRun? ahead = Last[track];
        while (ahead != null && ahead.Serial >= cut.Serial)
        {
            ahead = ahead.Ahead;
        }

        return FreeBehindMm(ahead, track) >= cut.Shape.LengthMm + SpareMm || (awaited & Unmeasured & (1L << track)) != 0;
    }

    /// <summary>The best of some tracks for a cut that cannot have its own: the overflow track, or else the emptiest.</summary>
    public int Refuge(long tracks, int lengthMm)
    {
        int best = yard.OverflowTrack;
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

    /// <summary>Adds the first run of a track to the wagons that stand there.</summary>
    public void Settle(TrackRun run)
    {
        restMm[run.Track] = run.RestMm;
        gapMm[run.Track] = run.GapMm;
        looseKg[run.Track] = run.LooseKg;
        care[run.Track] = run.Care;
        list.SetProgress(run.Serial, CutProgress.Arrived);
        events.Add(EventKind.Arrived, list.Number[run.Serial & CutList.Mask], run.Track + 1, Whole.Max(StandingFreeMm(run.Track), 0));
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
            run.Free();
        }
    }

    /// <summary>What a run will find before it: the run ahead, or the standing wagons as a run that has ended.</summary>
    public TrackRun Obstacle(TrackRun run)
    {
        if (run.Ahead != null)
        {
            return run.Ahead;
        }

        standing.StandBefore(run, care[run.Track]);
        standing.SetRest(restMm[run.Track], gapMm[run.Track], looseKg[run.Track]);
        return standing;
    }

    public void SetUse(int track, bool closed, int cutsTo)
    {
        UseRevision += closed != Closed[track] || cutsTo != Redirect[track] ? 1 : 0;
        ClosedTracks = closed ? ClosedTracks | (1L << track) : ClosedTracks & ~(1L << track);
        awaited &= ~ClosedTracks;
        Closed[track] = closed;
        Redirect[track] = (byte)cutsTo;
    }

    /// <summary>The run to book next. If it is still in use, it is among the oldest, and must be settled first.</summary>
    public TrackRun NextRun()
    {
        TrackRun run;
        do
        {
            nextRun = (nextRun + 1) % Runs.Length;
            run = Runs[nextRun];
        }
        while (run.Serial >= 0 && (Coasting < CoastingRuns || !run.Coasting || run.Ahead != null));
        return run;
    }

    /// <summary>Books a cut into the track that it is routed to.</summary>
    public void Book(RollingCut cut, TrackRun run)
    {
        cut.SetRun(run);
        run.Book(cut, list.Has(cut.Serial, CutList.Care), clock.NowMs);
        TrackRun? behind = null;
        TrackRun? ahead = Last[run.Track];
        while (ahead != null && ahead.Serial > run.Serial)
        {
            behind = ahead;
            ahead = behind.Ahead;
        }

        run.Follow(ahead);
        Link(behind, run.Track, run);
        run.SetRest(Obstacle(run).RestMm - run.LengthMm, 0, run.MassKg);
    }

    /// <summary>Takes over a cut that has left its retarder.</summary>
    public void HandOver(RollingCut cut)
    {
        TrackRun run = cut.Run!;
        cut.SetRun(null);
        run.Enter(cut.Motion);
        run.TakeShape(cut.Shape);
        Coasting++;
        if (run.RestMm - tree.TrackStartMm[run.Track] < FillingMm)
        {
            events.Add(EventKind.TrackFilling, run.Track + 1, Whole.Max(run.RestMm - tree.TrackStartMm[run.Track], 0));
        }
    }

    private static TrackRun[] Pool(int count)
    {
        var runs = new TrackRun[count];
        for (int i = 0; i < count; i++)
        {
            runs[i] = new TrackRun();
        }

        return runs;
    }

    private static byte[] Themselves(int count)
    {
        byte[] numbers = new byte[count];
        for (int track = 0; track < count; track++)
        {
            numbers[track] = (byte)track;
        }

        return numbers;
    }

    private static int[] FarEndsMm(Yard layout, YardTree starts)
    {
        int[] endsMm = new int[layout.TrackLeg.Length];
        for (int track = 0; track < endsMm.Length; track++)
        {
            endsMm[track] = starts.TrackStartMm[track] + layout.TrackLengthMm[track];
        }

        return endsMm;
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
            behind.Follow(ahead);
            behind.SetStale(true);
        }
    }
}
