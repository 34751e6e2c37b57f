using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;

namespace YardController.Firmware.Control.Routing;

/// <summary>Turns rolling cuts away from closed tracks, warns of those that it cannot, and sets the points away. The gate then holds them.</summary>
public sealed class Closures(
    Yard yard,
    YardTree tree,
    Alarms alarms,
    EventLog events,
    InputLevels levels,
    TrackLedger ledger,
    RollingCuts cuts,
    Blades blades,
    TrackGuard guard,
    SafetyGate gate,
    PointsWatch pointsWatch,
    PointMachines machines,
    Router router)
{
    /// <summary>More cuts than this are never under way at once.</summary>
    private const int Remembered = 64;

    // At a serial's remainder, that serial plus 1.
    private readonly int[] turned = new int[Remembered];
    private readonly int[] warned = new int[Remembered];

    /// <summary>Has every cut looked at afresh. The planner finds other tracks for those that are still pushed.</summary>
    public void Close(int track)
    {
        ledger.SetUse(track, closed: true, ledger.Redirect[track]);
        System.Array.Clear(turned, 0, Remembered);
        cuts.Replan();
    }

    /// <summary>
    /// Closes the track of a protect wagon that has been set aside. The cuts that left the train before it are still to have that track,
    /// so it waits until they are past their points. No later cut is routed there meanwhile.
    /// </summary>
    public void CloseBehindCuts(int track)
    {
        for (int i = 0; i < cuts.Rolling; i++)
        {
            if (cuts.All[i].Track == track && cuts.All[i].PointsAhead >= 0 && cuts.All[i].Serial < ledger.ClosingSerial)
            {
                return;
            }
        }

        for (TrackRun? run = ledger.Last[track]; run != null; run = run.Ahead)
        {
            warned[run.Serial % Remembered] = run.Serial < ledger.ClosingSerial ? run.Serial + 1 : 0;
        }

        ledger.EndClosing(track);
        Close(track);
    }

    /// <returns>From a place in <see cref="TrackLedger.Runs"/> on, the first whose cut is bound for one of some tracks; or -1.</returns>
    public int NextRun(int from, long tracks)
    {
        TrackRun[] runs = ledger.Runs;
        while (from < runs.Length && (runs[from].Serial < 0 || (tracks & (1L << runs[from].Track)) == 0))
        {
            from++;
        }

        return from < runs.Length ? from : -1;
    }

    /// <summary>Deals with a cut that is bound for a closed track. It is turned only once, as the router gives it back if the throw cannot be made.</summary>
    /// <param name="number">What people call it.</param>
    /// <returns>Whether it can no longer be turned away.</returns>
    public bool TurnAway(TrackRun run, int number)
    {
        int mark = run.Serial + 1;
        int at = run.Serial % Remembered;
        RollingCut? cut = RollingTo(run);
        if (cut == null && !run.Coasting)
        {
            return false;
        }

        long ways = cut == null || turned[at] == mark ? 0 : OtherWays(cut);
        if (ways != 0)
        {
            turned[at] = mark;
            long sound = ways & ~router.BarredFor(cut!);
            int other = ledger.Redirect[run.Track];
            int refuge = (sound & (1L << other)) != 0 ? other : ledger.Refuge(sound != 0 ? sound : ways, cut!.Shape.LengthMm);
            router.Bind(cut!, refuge, cut!.Diversion is 0 or EventKind.DivertedOverride ? EventKind.DivertedClosed : cut.Diversion);
        }
        else if (warned[at] != mark)
        {
            warned[at] = mark;
            alarms.Raise(AlarmCode.CutIntoClosedTrack, number);
            events.Add(EventKind.Inbound, number, run.Track + 1);
        }

        return ways == 0;
    }

    /// <summary>Works towards a closed track's protection, and reports when that begins or is lost.</summary>
    public void Protect(int track)
    {
        bool before = (guard.Protected & (1L << track)) != 0;
        bool now = guard.Review(track);
        if (now && !before)
        {
            events.Add(EventKind.TrackProtected, track + 1);
        }
        else if (!now && before)
        {
            // Raised as lasting, so that a second loss is news too. The tower may go on once it has called the people out.
            alarms.Raise(AlarmCode.ProtectionLost, track + 1, lasting: true);
            alarms.End(AlarmCode.ProtectionLost, track + 1);
        }

        // With the key on, somebody may have a hand between the blades.
        if (!now && !levels.KeyOn)
        {
            SetAway(track);
        }
    }

    /// <summary>The nearest points that can lead to an open track take the least from the rest of the yard.</summary>
    private void SetAway(int track)
    {
        for (int leg = yard.TrackLeg[track]; leg != 0; leg = yard.PointsLeg[Legs.PointsBefore(leg)])
        {
            int points = Legs.PointsBefore(leg);
            int away = 1 - Legs.SideOf(leg);
            if ((blades.Moving & (1L << points)) != 0 || (blades.Side[points] == away && blades.IsDetected(points)))
            {
                return;
            }

            if (IsUsable(points) && !guard.Bars(points, away))
            {
                machines.Throw(points, away);
                return;
            }
        }
    }

    /// <summary>The open tracks behind those points ahead of a cut that lie away from its route, or can still be thrown.</summary>
    private long OtherWays(RollingCut cut)
    {
        long ways = 0;
        for (int points = cut.PointsAhead; points >= 0; points = tree.NextPoints(points, cut.TrackBit))
        {
            int away = 1 - tree.SideTo(points, cut.TrackBit);
            if (blades.Side[points] == away || (IsUsable(points) && gate.MayThrowBefore(cut, points)))
            {
                ways |= tree.LegTracks[Legs.Beyond(points, away)];
            }
        }

        return ways & ~ledger.ClosedTracks;
    }

    private bool IsUsable(int points) => (pointsWatch.OutOfUse & (1L << points)) == 0 && !blades.IsLocked(points);

    private RollingCut? RollingTo(TrackRun run)
    {
        for (int i = 0; i < cuts.Rolling; i++)
        {
            if (cuts.All[i].Run == run)
            {
                return cuts.All[i];
            }
        }

        return null;
    }
}
