using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Rig;

/// <summary>A board whose terminals are wired to the plant.</summary>
public sealed class SimulatedBoard(YardPlant plant, MemoryStorage storage) : IBoard, IClock, IInputs, IOutputs
{
    private const int EdgeCapacity = 4096;
    private const int WatchdogMs = 250;

    /// <summary>As on the real board, a fall that is found after this long without a scan is dated to the start of that time.</summary>
    private const int BlindMs = 50;

    private readonly Queue<(int Edge, int TimeMs)> edges = new(EdgeCapacity);
    private readonly bool[] reported = new bool[plant.Inputs.Count];
    private int wiredInputs;
    private int faults;
    private bool outputsStale = true;
    private int stalledMs;

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    ISerialLine IBoard.Serial => Serial;

    IStorage IBoard.Storage => Storage;

    public SimulatedSerialLine Serial { get; } = new();

    public MemoryStorage Storage { get; } = storage;

    /// <summary>What the clock showed at the plant's time 0.</summary>
    public int ClockOffsetMs { get; set; }

    /// <summary>A fault: the shift-register chain is cut, so only direct pins are read and no frame gets out.</summary>
    public bool ChainBroken
    {
        get;
        set
        {
            field = value;
            Rescan();
        }
    }

    /// <summary>A fault: edges are dropped, as from a ring that overflows.</summary>
    public bool LosingEdges
    {
        get;
        set
        {
            field = value;
            Rescan();
        }
    }

    /// <summary>A fault: the next <see cref="ReadEdges"/> throws.</summary>
    public bool ThrowsOnRead { get; set; }

    public long LostEdges { get; private set; }

    public int NowMs() => unchecked((int)(plant.StepCount * YardPlant.StepMs) + ClockOffsetMs);

    public void Wire(IoMap map) => Rewire(map.InputCount);

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        if (ThrowsOnRead)
        {
            ThrowsOnRead = false;
            throw new InjectedException();
        }

        int taken = Math.Min(edges.Length, this.edges.Count);
        for (int i = 0; i < taken; i++)
        {
            (edges[i], timesMs[i]) = this.edges.Dequeue();
        }

        return taken;
    }

    public int TakeFaults()
    {
        int seen = faults | (ChainBroken ? BoardFaults.ChainBroken : 0);
        faults = 0;
        return seen;
    }

    public void Write(byte[] frame, bool changed)
    {
        if (ChainBroken)
        {
            Disable();
        }
        else if (changed || outputsStale)
        {
            outputsStale = false;
            plant.Apply(frame);
        }
    }

    public void Disable()
    {
        outputsStale = true;
        plant.Apply([]);
    }

    /// <summary>Takes in the edges and serial bytes of the step that the plant has just made.</summary>
    /// <param name="stalled">No cycle follows, so only the direct pins' interrupts see anything, and the watchdog is not fed.</param>
    internal void Scan(bool stalled)
    {
        stalledMs += stalled ? YardPlant.StepMs : 0;
        foreach (int edge in plant.Inputs.Edges)
        {
            Take(edge);
        }

        plant.Inputs.ClearEdges();
        Serial.Step();
        if (!stalled && stalledMs > 0)
        {
            // The first scan finds each wire as it is by then. A pulse that came and went has left no trace.
            int blindMs = stalledMs + YardPlant.StepMs >= BlindMs ? stalledMs : 0;
            stalledMs = 0;
            Rescan(blindMs);
        }
        else if (stalledMs == WatchdogMs)
        {
            Disable();
        }
    }

    internal void PowerCycle()
    {
        faults = stalledMs = 0;
        Disable();
        Serial.PowerCycle();
        Rewire(IoMap.FirstDetectorInput);
    }

    private void Rewire(int inputs)
    {
        wiredInputs = Math.Min(inputs, plant.Inputs.Count);
        plant.Inputs.ClearEdges();
        edges.Clear();
        Array.Clear(reported);
        Rescan();
    }

    /// <summary>Reports an edge for each wire that is not as the firmware last heard.</summary>
    private void Rescan(int fallsAgoMs = 0)
    {
        for (int input = 0; input < wiredInputs; input++)
        {
            bool high = plant.Inputs.IsHigh(input);
            Take((2 * input) + (high ? 1 : 0), high ? 0 : fallsAgoMs);
        }
    }

    private void Take(int edge, int agoMs = 0)
    {
        int input = edge / 2;
        bool high = edge % 2 == 1;
        if (input >= wiredInputs || reported[input] == high)
        {
            return;
        }

        if ((ChainBroken || stalledMs > 0) && input >= IoMap.FirstDetectorInput + plant.Map.DirectPins.Length)
        {
            LostEdges++;
        }
        else if (LosingEdges || edges.Count == EdgeCapacity)
        {
            LostEdges++;
            faults |= BoardFaults.EdgesLost;
        }
        else
        {
            reported[input] = high;
            edges.Enqueue((edge, NowMs() - agoMs));
        }
    }
}
