using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The cuts that the hump follows axle by axle, drawn from a fixed pool.</summary>
public sealed class RollingCuts
{
    /// <summary>The push is planned over this many cuts, which is further than the locomotive needs to slow down.</summary>
    public const int PushedAhead = 3;

    /// <summary>Rolling cuts keep about this far apart, which sizes the pool.</summary>
    private const int SpacingMm = 50_000;

    /// <summary>In list order: first those that roll, then those still pushed, then the spare objects.</summary>
    public readonly RollingCut[] All;
    public readonly int Nodes;
    public int Rolling;

    /// <summary>Those that roll and those still pushed.</summary>
    public int Count;

    private readonly Hump hump;

    public RollingCuts(Hump hump)
    {
        this.hump = hump;
        Nodes = ProfileBuilder.NodesFor(hump.Yard, hump.Tree);
        All = new RollingCut[PoolSize(hump.Tree)];
        for (int i = 0; i < All.Length; i++)
        {
            All[i] = new RollingCut(Nodes);
        }
    }

    public static int PoolSize(YardTree tree) => PushedAhead + 4 + (tree.LongestZoneMm / SpacingMm);

    /// <summary>The spare object for the train's next cut, if there is room for one and it is near enough to plan.</summary>
    public RollingCut? NextToTake()
    {
        CutList list = hump.List;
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

    /// <summary>Puts the cut from <see cref="NextToTake"/> on the hump, once its shape is known.</summary>
    public void Take(RollingCut cut)
    {
        int pushed = Count - Rolling;
        cut.Serial = hump.List.Head + pushed;
        cut.Number = hump.List.Number[cut.Serial & CutList.Mask];
        cut.BehindMm = pushed == 0 ? 0 : All[Count - 1].BehindMm + All[Count - 1].Shape.LengthMm;
        cut.Pushed = true;
        cut.OverCrest = false;
        cut.ConfirmedMm = -Yard.MaxZoneMm;
        cut.RetardersLeft = cut.RetardersMet = cut.CrestCounts = cut.Diversion = 0;
        cut.PointsAhead = cut.PointsToClear = hump.Tree.LegPoints[0];
        hump.CutWatch.Begin(cut);
        hump.Site.Expect(cut.Shape, cut.Motion, hump.Weather);
        cut.Plan.Reset(hump.Controller.NowMs, hump.Push.LimitMmPerS());
        Count++;
    }

    /// <summary>Stops following a cut. Its run in the track, if it still has one, is forgotten too.</summary>
    public void Drop(RollingCut cut)
    {
        hump.Brakes.Abandon(cut);
        hump.Tracks.Forget(cut.Run);
        cut.Run = null;
        cut.Serial = -1;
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
        hump.List.Oldest = Rolling > 0 ? All[0].Serial : hump.List.Head;
    }

    /// <summary>Drops the pushed cuts from a serial on, so that they are taken from the list afresh.</summary>
    public void DropPushedFrom(int serial)
    {
        while (Count > Rolling && All[Count - 1].Serial >= serial)
        {
            Drop(All[Count - 1]);
        }
    }
}
