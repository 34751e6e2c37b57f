using YardController.Hal;

namespace YardController.Simulator.Controls;

/// <summary>The outputs that the firmware has too. A comparison control has no other hold on the plant.</summary>
internal sealed class OutputFrame(IoMap map)
{
    private const int CmPerM = 100;

    private readonly byte[] bytes = new byte[map.FrameBytes];
    private bool changed;

    public void SetPush(bool signalClear, double speedMPerS)
    {
        SetBits(IoMap.SignalClearOutput, 1, signalClear ? 1 : 0);
        SetBits(8 * IoMap.PushSpeedByte, 8, (int)Math.Clamp(Math.Round(speedMPerS * CmPerM), 0, byte.MaxValue));
    }

    public void SetStage(int retarder, int stage) => SetBits(IoMap.RetarderOutput(retarder), RetarderValves.Count, RetarderValves.ForStage(stage));

    public void SetPoints(int points, int side) => SetBits(map.PointsOutput(points, 0), 2, 1 << side);

    public void WriteTo(IOutputs outputs)
    {
        outputs.Write(bytes, changed);
        changed = false;
    }

    private void SetBits(int firstOutput, int count, int value)
    {
        (int index, int shift) = Math.DivRem(firstOutput, 8);
        int mask = ((1 << count) - 1) << shift;
        byte next = (byte)((bytes[index] & ~mask) | (value << shift));
        changed |= next != bytes[index];
        bytes[index] = next;
    }
}
