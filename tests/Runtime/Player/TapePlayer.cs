using YardController.Firmware;
using YardController.Firmware.Host.Storage;
using YardController.Hal;

namespace YardController.Runtime.Player;

/// <summary>
/// A board that answers from a tape. The tape holds the clock's start and the number of cycles, then one entry for
/// each call whose answer was not 0: the calls since the last entry, the answer, and the edges or bytes that came with it.
/// Before each cycle the player itself asks whether the board restarts.
/// </summary>
public sealed class TapePlayer : IBoard, IClock, IInputs, ISerialLine, IStorage
{
    public const int CycleMs = 10;

    private readonly Archive tape;
    private readonly OutputLog log;
    private readonly byte[][] slots = [new byte[0], new byte[0]];
    private readonly int cycles;
    private int startMs;
    private int callsToEntry;

    public TapePlayer(byte[] bytes, LineSink sink)
    {
        tape = new Archive(bytes);
        log = new OutputLog(sink);
        startMs = tape.Number(0);
        cycles = tape.Number(0);
        callsToEntry = tape.Number(0);
    }

    public IClock Clock => this;

    public IInputs Inputs => this;

    public IOutputs Outputs => log;

    public ISerialLine Serial => this;

    public IStorage Storage => this;

    public void Play()
    {
        var supervisor = new Supervisor(this);
        while (log.Cycle < cycles)
        {
            while (Done(Answer()) != 0)
            {
                supervisor = Restart();
            }

            log.Cycle++;
            supervisor.RunCycle();
        }

        log.Note("end", "of tape");
    }

    public void Wire(IoMap map) => log.Wire(map);

    public int NowMs() => startMs + (log.Cycle * CycleMs);

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = Answer();
        for (int i = 0; i < count; i++)
        {
            edges[i] = tape.Number(0);
            timesMs[i] = NowMs() - tape.Number(0);
        }

        return Done(count);
    }

    public int TakeFaults() => Done(Answer());

    public int Read(byte[] buffer, int offset, int count)
    {
        count = Answer();
        if (count > 0)
        {
            tape.Block(buffer, offset, count);
        }

        return Done(count);
    }

    /// <summary>The tape has the number of bytes that the line refused.</summary>
    public int Write(byte[] buffer, int offset, int count)
    {
        count -= Done(Answer());
        log.Bytes("console", buffer, offset, count);
        return count;
    }

    public byte[] Read(int slot) => slots[slot];

    public bool Write(int slot, byte[] bytes)
    {
        log.Bytes($"slot-{slot}", bytes, 0, bytes.Length);
        slots[slot] = bytes;
        return true;
    }

    /// <summary>On the desktop the plant has already made the coming cycle's step when the board boots.</summary>
    private Supervisor Restart()
    {
        startMs += CycleMs;
        var supervisor = new Supervisor(this);
        startMs -= CycleMs;
        return supervisor;
    }

    private int Answer() => --callsToEntry == 0 ? tape.Number(0) : 0;

    private int Done(int answer)
    {
        callsToEntry = answer == 0 ? callsToEntry : tape.Number(0);
        return answer;
    }
}
