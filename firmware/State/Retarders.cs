using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The stage that each retarder was told, and the nominal force that it has built up since.</summary>
public sealed class Retarders(Yard yard)
{
    public readonly byte[] Stage = new byte[yard.RetarderLeg.Length];

    // The ramp in progress, and a command that is still on its way down the air line.
    private readonly ushort[] fromN = new ushort[yard.RetarderLeg.Length];
    private readonly ushort[] toN = new ushort[yard.RetarderLeg.Length];
    private readonly int[] rampStartMs = new int[yard.RetarderLeg.Length];
    private readonly bool[] underWay = new bool[yard.RetarderLeg.Length];
    private readonly int[] arrivesMs = new int[yard.RetarderLeg.Length];

    /// <summary>The valves have been set to a stage.</summary>
    public void TakeStage(int retarder, int stage, int nowMs)
    {
        if (stage != Stage[retarder])
        {
            ForceN(retarder, nowMs);
            Stage[retarder] = (byte)stage;
            underWay[retarder] = true;
            arrivesMs[retarder] = nowMs + yard.RetarderDeadMs[retarder];
        }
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
