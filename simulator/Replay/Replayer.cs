using YardController.Firmware;
using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Simulator.Replay;

/// <summary>A board that gives a controller the answers in a recording, and compares its frames and console lines with those recorded.</summary>
public sealed class Replayer : IBoard, IClock, IInputs, IOutputs, ISerialLine, IStorage
{
    private const string Frames = "the output frame";
    private const string OtherInputs = "the inputs that the firmware asked for";

    private readonly RecordingFile file;
    private readonly Archive records;
    private readonly MemoryStorage memory;
    private FrameHash hash = new(0);
    private int inputCount = IoMap.FirstDetectorInput;
    private int call;
    private int transcriptAt;
    private int nextKind;
    private int nextCycle;
    private int nextCall;
    private int nextValue;

    private Replayer(RecordingFile file)
    {
        this.file = file;
        records = new Archive(file.Records);
        memory = new MemoryStorage(file.State);
        ReadHead();
    }

    /// <summary>How many cycles were the same, which is also the number, from 0, of the first that was not.</summary>
    public int Cycle { get; private set; }

    /// <summary>The board's clock.</summary>
    public int TimeMs { get; private set; }

    public int FramesCompared { get; private set; }

    public int LinesCompared { get; private set; }

    /// <summary>What differed first, or null.</summary>
    public string? Difference { get; private set; }

    IClock IBoard.Clock => this;

    IInputs IBoard.Inputs => this;

    IOutputs IBoard.Outputs => this;

    ISerialLine IBoard.Serial => this;

    IStorage IBoard.Storage => this;

    /// <summary>Replays a file that has no <see cref="RecordingFile.Problem"/>, up to its end or the first difference.</summary>
    public static Replayer Run(RecordingFile file)
    {
        var replayer = new Replayer(file);
        if (file.Cycles > 0)
        {
            var controller = new Controller(replayer);
            controller.Terminal.Mode = RunMode.Recording;
            do
            {
                controller.RunCycle();
            }
            while (replayer.EndCycle());
        }

        return replayer;
    }

    public void Wire(IoMap map)
    {
        hash = new FrameHash(map.FrameBytes);
        inputCount = map.InputCount;
    }

    public int NowMs() => TimeMs += TakeValue(RecordKind.Clock, 0);

    public int TakeFaults() => TakeValue(RecordKind.Faults, 0);

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        if (!IsNext(RecordKind.Edges) || nextValue > edges.Length)
        {
            return 0;
        }

        int count = nextValue;
        for (int i = 0; i < count; i++)
        {
            edges[i] = records.Number(0, 0, (2 * inputCount) - 1);
            timesMs[i] = TimeMs - records.Number(0);
        }

        ReadHead();
        return count;
    }

    public void Write(byte[] frame, bool changed)
    {
        bool recorded = IsNext(RecordKind.Frame);
        if (recorded != changed || (changed && hash.Of(frame) != nextValue))
        {
            Differ(Frames);
        }
        else if (recorded)
        {
            FramesCompared++;
            ReadHead();
        }
    }

    public void Disable()
    {
        // The frames that are written tell all that is compared.
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        if (!IsNext(RecordKind.SerialRead) || nextValue > count)
        {
            return 0;
        }

        count = nextValue;
        records.Block(buffer, offset, count);
        ReadHead();
        return count;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        int taken = TakeValue(RecordKind.SerialShort, count);
        taken = taken >= 0 && taken < count ? taken : count;

        // A recording that is cut off may lack the last lines, and there is then nothing to compare.
        for (int i = offset; i < offset + taken && transcriptAt < file.Transcript.Length && Difference == null; i++)
        {
            if (buffer[i] != '\r' && buffer[i] != file.Transcript[transcriptAt++])
            {
                Differ("a console line");
            }
            else if (buffer[i] == '\n')
            {
                LinesCompared++;
            }
        }

        return taken;
    }

    public byte[] Read(int slot) => memory.Read(slot);

    public bool Write(int slot, byte[] bytes) => TakeValue(RecordKind.StorageFailed, 1) == 1 && memory.Write(slot, bytes);

    /// <returns>Whether to run another cycle.</returns>
    private bool EndCycle()
    {
        if (nextCycle <= Cycle)
        {
            Differ(nextKind == RecordKind.Frame ? Frames : OtherInputs);
        }

        if (Difference != null || ++Cycle == file.Cycles)
        {
            return false;
        }

        call = 0;
        TimeMs += RecordKind.CycleMs;
        return true;
    }

    private void Differ(string what) => Difference ??= what;

    /// <summary>Counts a call, and tells whether the next record is about it.</summary>
    private bool IsNext(int kind) => ++call == nextCall && Cycle == nextCycle && kind == nextKind;

    private int TakeValue(int kind, int usual)
    {
        if (!IsNext(kind))
        {
            return usual;
        }

        int value = nextValue;
        ReadHead();
        return value;
    }

    private void ReadHead()
    {
        do
        {
            nextKind = records.Number(0);
            nextCycle += records.Number(0);
            nextCall = records.Number(0);
            nextValue = records.Number(0);
        }
        while (nextKind == RecordKind.Mark && !records.Failed);

        nextCycle = records.Failed ? int.MaxValue : nextCycle;
    }
}
