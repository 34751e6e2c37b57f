using System.Text;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Simulator.Tests.Link;

/// <summary>A board with no yard behind it, which allocates nothing while it runs.</summary>
internal sealed class QuietBoard(IStorage storage) : IBoard, IClock, IInputs, IOutputs, ISerialLine
{
    private readonly BytePipe typed = new();
    private int nowMs;

    public int LinesSent { get; private set; }

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => this;

    public IStorage Storage => storage;

    public void Type(string text) => typed.Write(Encoding.ASCII.GetBytes(text), 0, text.Length);

    public void Wire(IoMap map)
    {
    }

    public int NowMs() => nowMs += 10;

    public int ReadEdges(int[] edges, int[] timesMs) => 0;

    public int TakeFaults() => 0;

    public void Write(byte[] frame, bool changed)
    {
    }

    public void Disable()
    {
    }

    public int Read(byte[] buffer, int offset, int count) => typed.Read(buffer, offset, count);

    public int Write(byte[] buffer, int offset, int count)
    {
        LinesSent++;
        return count;
    }
}
