using System;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host.Bench;

/// <summary>A board whose time and inputs come from the bench link. Its storage is memory, so a bench run teaches the real yard nothing.</summary>
public sealed class BenchBoard(byte[] state) : IBoard, IClock, IInputs, IOutputs, ISerialLine
{
    public const int MaxWaitingEdges = 512;

    public readonly BytePipe ToConsole = new();
    public readonly BytePipe FromConsole = new();
    public int TimeMs;
    public int Faults;
    public int WaitingEdges;

    /// <summary>Null until a yard is loaded.</summary>
    public IoMap? Map;
    public byte[] Frame = new byte[0];

    /// <summary>The frame has been written with a change since the link last cleared this.</summary>
    public bool FrameChanged;

    private readonly int[] waiting = new int[MaxWaitingEdges];
    private readonly int[] waitingMs = new int[MaxWaitingEdges];

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => this;

    public IStorage Storage { get; } = new MemoryStorage(state);

    public void AddEdge(int edge, int timeMs)
    {
        waiting[WaitingEdges] = edge;
        waitingMs[WaitingEdges++] = timeMs;
    }

    public void Wire(IoMap map)
    {
        Map = map;
        Frame = new byte[map.FrameBytes];
        WaitingEdges = 0;
    }

    public int NowMs() => TimeMs;

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = WaitingEdges < edges.Length ? WaitingEdges : edges.Length;
        Array.Copy(waiting, edges, count);
        Array.Copy(waitingMs, timesMs, count);
        WaitingEdges -= count;
        Array.Copy(waiting, count, waiting, 0, WaitingEdges);
        Array.Copy(waitingMs, count, waitingMs, 0, WaitingEdges);
        return count;
    }

    public int TakeFaults()
    {
        int faults = Faults;
        Faults = 0;
        return faults;
    }

    public void Write(byte[] frame, bool changed)
    {
        Array.Copy(frame, Frame, frame.Length < Frame.Length ? frame.Length : Frame.Length);
        FrameChanged |= changed;
    }

    public void Disable() => Write(new byte[Frame.Length], true);

    public int Read(byte[] buffer, int offset, int count) => ToConsole.Read(buffer, offset, count);

    public int Write(byte[] buffer, int offset, int count) => FromConsole.Write(buffer, offset, count);

    public void AddFaults(int faults) => Faults |= faults;

    /// <summary>Takes back the edges that were added beyond a count.</summary>
    public void KeepEdges(int count) => WaitingEdges = count;

    public void SetFrameChanged(bool changed) => FrameChanged = changed;
}
