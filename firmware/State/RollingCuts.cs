using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The cuts that the hump follows axle by axle, drawn from a fixed pool.</summary>
public sealed class RollingCuts(Yard yard, YardTree tree, CycleClock clock, CutList list, TrackLedger ledger)
{
    /// <summary>The push is planned over this many cuts, which is further than the locomotive needs to slow down.</summary>
    public const int PushedAhead = 3;

    /// <summary>Rolling cuts keep about this far apart, which sizes the pool.</summary>
    private const int SpacingMm = 50_000;

    /// <summary>In list order: first those that roll, then those still pushed, then the spare objects.</summary>
    public readonly RollingCut[] All = Pool(yard, tree);

    public readonly int Nodes = ProfileBuilder.NodesFor(yard, tree);
    public int Rolling;

    /// <summary>Those that roll and those still pushed.</summary>
    public int Count;

    public static int PoolSize(YardTree tree) => PushedAhead + 4 + (tree.LongestZoneMm / SpacingMm);

    /// <summary>The spare object for the train's next cut, if there is room for one and it is near enough to plan.</summary>
    public RollingCut? NextToTake()
    {
        int pushed = Count - Rolling;
        int serial = list.Head + pushed;
        if (pushed >= PushedAhead || Count == All.Length || serial == list.End)
        {
            return null;
        }

        // The push ends before another train, and nothing behind a no-hump cut moves until that is set aside.
        bool parted = pushed > 0
            && ((list.Flags[serial & CutList.Mask] & CutList.StartsTrain) != 0 || (list.Flags[(serial - 1) & CutList.Mask] & CutList.NoHump) != 0);
        return parted ? null : All[Count];
    }

    /// <summary>Drops the pushed cuts from a serial on, so that they are taken from the list afresh.</summary>
    public void DropPushedFrom(int serial)
    {
        while (Count > Rolling && All[Count - 1].Serial >= serial)
        {
            Drop(All[Count - 1]);
        }
    }

    /// <summary>Puts the cut from <see cref="NextToTake"/> on the hump, once its shape is known.</summary>
    public void Take(RollingCut cut, int axlesGone, int anomalies)
    {
        int pushed = Count - Rolling;
        int serial = list.Head + pushed;
        int behindMm = pushed == 0 ? 0 : All[Count - 1].BehindMm + All[Count - 1].Shape.LengthMm;
        int axlesBefore = pushed == 0 ? axlesGone : All[Count - 1].AxlesBefore + All[Count - 1].Shape.Axles;
        cut.Begin(serial, list.Number[serial & CutList.Mask], behindMm, axlesBefore, tree.LegPoints[0], anomalies);
        cut.Sighting.Begin(clock.NowMs);
        Count++;
    }

    /// <summary>The cut at the head of the train leaves it.</summary>
    /// <param name="lengthMm">From its front to that of the next.</param>
    public void PartHead(int lengthMm)
    {
        All[Rolling++].Part();
        MoveUp(0, lengthMm);
        list.TakeHead(CutProgress.Rolling);
    }

    /// <summary>The pushed cuts from a serial on are this much nearer to the front of the train.</summary>
    public void MoveUp(int serial, int wayMm)
    {
        for (int i = Rolling; i < Count; i++)
        {
            All[i].MoveUp(All[i].Serial >= serial ? wayMm : 0);
        }
    }

    /// <summary>The cut that is listed just before one, if it is still followed.</summary>
    public RollingCut? Before(RollingCut cut)
    {
        int at = Count - 1;
        while (at >= 0 && All[at].NextSerial != cut.Serial)
        {
            at--;
        }

        return at < 0 ? null : All[at];
    }

    /// <summary>Has every cut planned again, and its track chosen again.</summary>
    public void Replan()
    {
        for (int i = 0; i < Count; i++)
        {
            All[i].Plan.SetDue(clock.NowMs);
        }
    }

    /// <summary>Stops following a cut that is in no retarder. Its run in the track, if it still has one, is forgotten too.</summary>
    public void Drop(RollingCut cut)
    {
        ledger.Forget(cut.Run);
        cut.End();
        Rolling -= cut.Pushed ? 0 : 1;
        Count--;
        int at = 0;
        while (All[at] != cut)
        {
            at++;
        }

        for (; at < Count; at++)
        {
            All[at] = All[at + 1];
        }

        All[Count] = cut;
        list.ForgetBefore(Rolling > 0 ? All[0].Serial : list.Head);
    }

    /// <summary>The cut that is listed just behind one, if it is followed yet.</summary>
    public RollingCut? Behind(RollingCut cut)
    {
        int at = Count - 1;
        while (at >= 0 && All[at].Serial != cut.NextSerial)
        {
            at--;
        }

        return at < 0 ? null : All[at];
    }

    private static RollingCut[] Pool(Yard yard, YardTree tree)
    {
        var pool = new RollingCut[PoolSize(tree)];
        for (int i = 0; i < pool.Length; i++)
        {
            pool[i] = new RollingCut(ProfileBuilder.NodesFor(yard, tree));
        }

        return pool;
    }
}
