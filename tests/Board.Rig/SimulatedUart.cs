using YardController.Hal;

namespace YardController.Board.Rig;

/// <summary>The board's pacing in front of any line.</summary>
public sealed class SimulatedUart(ISerialLine line, Func<long> nowUs) : PacedSerialLine
{
    public override int Read(byte[] buffer, int offset, int count) => line.Read(buffer, offset, count);

    protected override long NowUs() => nowUs();

    protected override int Transmit(byte[] buffer, int offset, int count) => line.Write(buffer, offset, count);
}
