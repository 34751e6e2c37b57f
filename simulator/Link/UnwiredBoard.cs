using System.Text;
using YardController.Firmware;
using YardController.Hal;

namespace YardController.Simulator.Link;

/// <summary>The firmware on a board with nothing connected but the emergency loop, the maintenance key, which is on, and this link.</summary>
public sealed class UnwiredBoard : ILink, IBoard, IClock, IInputs, IOutputs, ISerialLine
{
    private const int CycleMs = 10;

    private static readonly int[] HighInputs = [IoMap.EmergencyLoopInput, IoMap.MaintenanceKeyInput];

    private readonly Controller controller;
    private readonly Queue<byte> toBoard = new();
    private readonly Queue<string> fromBoard = new();
    private readonly StringBuilder unended = new();
    private Queue<int> unreported = new(HighInputs);
    private int nowMs;

    public UnwiredBoard(IStorage storage)
    {
        Storage = storage;
        controller = new Controller(this);
    }

    public string Name => "The simulated board";

    public IStorage Storage { get; }

    IClock IBoard.Clock => this;

    IInputs IBoard.Inputs => this;

    IOutputs IBoard.Outputs => this;

    ISerialLine IBoard.Serial => this;

    public void Send(string line) => Array.ForEach(Encoding.Latin1.GetBytes(line + "\n"), toBoard.Enqueue);

    public string? Receive(TimeSpan patience)
    {
        for (double leftMs = patience.TotalMilliseconds; leftMs >= CycleMs && fromBoard.Count == 0; leftMs -= CycleMs)
        {
            nowMs += CycleMs;
            controller.RunCycle();
        }

        return fromBoard.TryDequeue(out string? line) ? line : null;
    }

    public void Dispose() => toBoard.Clear();

    void IBoard.Wire(IoMap map) => unreported = new(HighInputs);

    int IClock.NowMs() => nowMs;

    int IInputs.TakeFaults() => 0;

    int IInputs.ReadEdges(int[] edges, int[] timesMs)
    {
        int count = 0;
        for (; count < edges.Length && unreported.TryDequeue(out int input); count++)
        {
            (edges[count], timesMs[count]) = ((2 * input) + 1, nowMs);
        }

        return count;
    }

    void IOutputs.Write(byte[] frame, bool changed)
    {
        // No output is connected.
    }

    void IOutputs.Disable()
    {
        // No output is connected.
    }

    int ISerialLine.Read(byte[] buffer, int offset, int count)
    {
        int taken = 0;
        for (; taken < count && toBoard.TryDequeue(out byte next); taken++)
        {
            buffer[offset + taken] = next;
        }

        return taken;
    }

    int ISerialLine.Write(byte[] buffer, int offset, int count)
    {
        foreach (char letter in Encoding.Latin1.GetString(buffer, offset, count))
        {
            if (letter == '\n')
            {
                fromBoard.Enqueue(unended.ToString());
                unended.Clear();
            }
            else if (letter != '\r')
            {
                unended.Append(letter);
            }
        }

        return count;
    }
}
