using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>Commands the retarders, and knows the nominal force that each has built up since.</summary>
public sealed class Retarders
{
    public readonly byte[] Stage;

    /// <summary>The first cut that is in each retarder or near it. Any others follow by <see cref="Passage.Behind"/>.</summary>
    public readonly Passage?[] Occupant;

    /// <summary>The brake quotient of the latest cuts, in thousandths; 0 until one has been braked.</summary>
    public readonly ushort[] QuotientPerMille;

    private readonly Hump hump;
    private readonly Yard yard;

    // The ramp in progress, and a command that is still on its way down the air line.
    private readonly ushort[] fromN;
    private readonly ushort[] toN;
    private readonly int[] rampStartMs;
    private readonly bool[] underWay;
    private readonly int[] arrivesMs;

    /// <summary>Per track, the retarders on its route, padded with 255.</summary>
    private readonly byte[] routes;

    public Retarders(Hump hump)
    {
        this.hump = hump;
        yard = hump.Yard;
        int count = yard.RetarderLeg.Length;
        Stage = new byte[count];
        Occupant = new Passage?[count];
        QuotientPerMille = new ushort[count];
        fromN = new ushort[count];
        toN = new ushort[count];
        rampStartMs = new int[count];
        underWay = new bool[count];
        arrivesMs = new int[count];
        routes = new byte[yard.TrackLeg.Length * Yard.MaxRetardersOnRoute];
        for (int track = 0; track < yard.TrackLeg.Length; track++)
        {
            int at = track * Yard.MaxRetardersOnRoute;
            for (int retarder = 0; retarder < count; retarder++)
            {
                if ((hump.Tree.LegTracks[yard.RetarderLeg[retarder]] & (1L << track)) != 0)
                {
                    routes[at++] = (byte)retarder;
                }
            }

            while (at < (track + 1) * Yard.MaxRetardersOnRoute)
            {
                routes[at++] = byte.MaxValue;
            }
        }
    }

    public void ListRoute(RollingCut cut)
    {
        int first = cut.Track * Yard.MaxRetardersOnRoute;
        int count = 0;
        for (; count < Yard.MaxRetardersOnRoute && routes[first + count] != byte.MaxValue; count++)
        {
            cut.Retarders[count] = routes[first + count];
        }

        cut.RetarderCount = count;
    }

    /// <summary>The retarder at a place on the route to a track; 255 beyond the last.</summary>
    public int OnRoute(int track, int place) => routes[(track * Yard.MaxRetardersOnRoute) + place];

    /// <summary>Asks for a stage, through the safety gate.</summary>
    /// <returns>The stage that the gate allowed.</returns>
    public int Command(int retarder, int stage)
    {
        stage = hump.Gate.SetStage(retarder, stage);
        if (stage != Stage[retarder])
        {
            int nowMs = hump.Controller.NowMs;
            ForceN(retarder, nowMs);
            Stage[retarder] = (byte)stage;
            underWay[retarder] = true;
            arrivesMs[retarder] = nowMs + yard.RetarderDeadMs[retarder];
        }

        return stage;
    }

    /// <summary>The nominal force on each axle at 4 m/s, at a time that is not in the future.</summary>
    public int ForceN(int retarder, int atMs)
    {
        if (underWay[retarder] && atMs - arrivesMs[retarder] >= 0)
        {
            underWay[retarder] = false;
            fromN[retarder] = (ushort)RampN(retarder, arrivesMs[retarder]);
            toN[retarder] = (ushort)yard.StageForceN[Stage[retarder]];
            rampStartMs[retarder] = arrivesMs[retarder];
        }

        int forceN = RampN(retarder, atMs);
        if (forceN == toN[retarder])
        {
            fromN[retarder] = (ushort)forceN;
        }

        return forceN;
    }

    /// <summary>Whether the force has reached its stage.</summary>
    public bool IsSteady(int retarder) => !underWay[retarder] && fromN[retarder] == toN[retarder];

    /// <summary>The force that a release, commanded now, would have to bring down.</summary>
    public int ForceAtReleaseN(int retarder, int nowMs) => RampN(retarder, nowMs + yard.RetarderDeadMs[retarder]);

    private int RampN(int retarder, int atMs)
    {
        int startN = fromN[retarder];
        int endN = toN[retarder];
        if (startN == endN)
        {
            return endN;
        }

        int rampMs = endN > startN ? yard.RetarderApplyMs[retarder] : yard.RetarderReleaseMs[retarder];
        int sinceMs = atMs - rampStartMs[retarder];

        // A ramp that seems to lie far ahead is weeks old, and the clock has wrapped since.
        return sinceMs >= rampMs || sinceMs < -60_000 ? endN : startN + ((endN - startN) * Whole.Max(sinceMs, 0) / rampMs);
    }
}
