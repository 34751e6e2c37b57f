using YardController.Firmware.Core;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host.Recording;

/// <summary>
/// Stands between a freshly booted controller and the real board, and notes all that passes. The controller
/// cannot tell, so the same boot and the same answers must give the same outputs anywhere.
/// </summary>
public sealed class RecordingBoard : IBoard, IClock, IInputs, IOutputs, ISerialLine, IStorage
{
    /// <summary>Room for a pasted list. The starting state's room adds to it once that has left.</summary>
    private const int BufferBytes = 6144;

    /// <summary>The console may not read into this part of the buffer, so that typing never ends a recording.</summary>
    private const int ReserveBytes = 2048;
    private const int HeadBytes = 4 * Archive.MaxNumberBytes;

    /// <summary>
    /// A board that loses a sixth of its time has none to spare for a recording. What it lost fades by an eighth at each mark.
    /// A longer loss at once is a stall, as for a save, which says nothing about the load.
    /// </summary>
    private const int MostLostMs = 1000;
    private const int StallMs = 100;

    public readonly RecordSender Sender;

    private readonly RestartBoard board;
    private readonly IClock clock;
    private readonly IInputs inputs;
    private readonly IOutputs outputs;
    private readonly Archive records;
    private FrameHash hash = new(0);
    private bool ended;
    private int cycle;
    private int notedCycle;
    private int call;
    private int clockMs;
    private int lostMs;

    /// <param name="state">What the board's storage will give the controller at boot.</param>
    public RecordingBoard(RestartBoard board, byte[] state)
    {
        this.board = board;
        clock = board.Clock;
        inputs = board.Inputs;
        outputs = board.Outputs;
        records = new Archive(state.Length + BufferBytes);
        Sender = new RecordSender(board.Serial, records);
        records.Number(RecordKind.Format);
        records.Text(GeneralCommands.Version);
        records.Number(state.Length);
        records.Block(state);
    }

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => this;

    public IStorage Storage => this;

    /// <param name="budget">What the controller has left of the cycle. Sending comes after all its work, so it cannot tell.</param>
    /// <param name="stop">Whether to end the recording here. The board then passes everything straight through.</param>
    public void EndCycle(CycleBudget budget, bool stop)
    {
        if (notedCycle == cycle++)
        {
            budget.Spend(Prices.RecordNotes);
        }

        call = 0;
        clockMs += RecordKind.CycleMs;
        if (stop || cycle % RecordKind.MarkEveryCycles == 0)
        {
            Note(stop ? RecordKind.End : RecordKind.Mark, 0, 0);
            ended |= stop;
            lostMs -= lostMs >> 3;
            Sender.Flush();
        }

        if (Sender.Busy || records.At >= RecordSender.BytesPerLine || ended)
        {
            Sender.Continue(budget, ended);
        }
    }

    public void Wire(IoMap map)
    {
        hash = new FrameHash(map.FrameBytes);
        board.Wire(map);
    }

    public int NowMs()
    {
        int nowMs = clock.NowMs();
        call++;
        if (nowMs != clockMs)
        {
            Note(RecordKind.Clock, nowMs - clockMs, 0);
            lostMs += nowMs - clockMs is > 0 and < StallMs ? nowMs - clockMs : 0;
            clockMs = nowMs;
        }

        return nowMs;
    }

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = inputs.ReadEdges(edges, timesMs);
        call++;
        if (count > 0 && Note(RecordKind.Edges, count, count * 2 * Archive.MaxNumberBytes))
        {
            for (int i = 0; i < count; i++)
            {
                records.Put(edges[i]);
                records.Put(clockMs - timesMs[i]);
            }
        }

        return count;
    }

    public int TakeFaults()
    {
        int faults = inputs.TakeFaults();
        call++;
        if (faults != 0)
        {
            Note(RecordKind.Faults, faults, 0);
        }

        return faults;
    }

    public void Write(byte[] frame, bool changed)
    {
        outputs.Write(frame, changed);
        call++;
        if (changed && !ended)
        {
            Note(RecordKind.Frame, hash.Of(frame), 0);
        }
    }

    public void Disable() => outputs.Disable();

    public int Read(byte[] buffer, int offset, int count)
    {
        int room = records.Bytes.Length - records.At - ReserveBytes;
        count = ended || count < room ? count : room > 0 ? room : 0;
        count = board.Read(buffer, offset, count);
        call++;
        if (count > 0 && Note(RecordKind.SerialRead, count, count))
        {
            records.Block(buffer, offset, count);
        }

        return count;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        int taken = Sender.WriteForConsole(buffer, offset, count);
        call++;
        if (taken < count)
        {
            Note(RecordKind.SerialShort, taken, 0);
        }

        return taken;
    }

    public byte[] Read(int slot) => board.Read(slot);

    public bool Write(int slot, byte[] bytes)
    {
        bool stored = board.Write(slot, bytes);
        call++;
        if (!stored)
        {
            Note(RecordKind.StorageFailed, 0, 0);
        }

        return stored;
    }

    /// <returns>Whether the record was begun, with room for the bytes that are to follow.</returns>
    private bool Note(int kind, int value, int moreBytes)
    {
        if (ended)
        {
            return false;
        }

        // Control never waits for a recording. One that cannot keep up ends, in room that was kept for that.
        ended = records.At + moreBytes + (2 * HeadBytes) > records.Bytes.Length || lostMs > MostLostMs;
        records.Put(ended ? RecordKind.End : kind);
        records.Put(cycle - notedCycle);
        records.Put(call);
        records.Put(ended ? RecordKind.Overflowed : value);
        notedCycle = cycle;
        return !ended;
    }
}
