using YardController.Firmware.Host.Storage;
using YardController.Hal;
using YardController.Runtime.Player;

namespace YardController.Runtime;

/// <summary>Stands between the firmware and the simulated board, and makes the tape that a <see cref="TapePlayer"/> plays.</summary>
public sealed class TapeRecorder(IBoard board, OutputLog log) : IBoard, IInputs, IOutputs, ISerialLine, IStorage
{
    private readonly Archive entries = new(0);
    private readonly int startMs = board.Clock.NowMs();
    private int callsSinceEntry;

    public IClock Clock => board.Clock;

    public IInputs Inputs => this;

    public IOutputs Outputs => this;

    public ISerialLine Serial => this;

    public IStorage Storage => this;

    public byte[] Tape()
    {
        var tape = new Archive(0);
        tape.Numbers([startMs, log.Cycle]);
        tape.Block(entries.Written());
        tape.Number(int.MaxValue);
        return tape.Written();
    }

    public void BeginCycle()
    {
        Note(0);
        log.Cycle++;
    }

    /// <summary>The board boots again before the next cycle, with its storage as it stands.</summary>
    public void NoteRestart() => Note(1);

    public void Wire(IoMap map)
    {
        log.Wire(map);
        board.Wire(map);
    }

    public int ReadEdges(int[] edges, int[] timesMs)
    {
        int count = Note(board.Inputs.ReadEdges(edges, timesMs));
        for (int i = 0; i < count; i++)
        {
            entries.Numbers([edges[i], Clock.NowMs() - timesMs[i]]);
        }

        return count;
    }

    public int TakeFaults() => Note(board.Inputs.TakeFaults());

    public void Write(byte[] frame, bool changed)
    {
        log.Write(frame, changed);
        board.Outputs.Write(frame, changed);
    }

    public void Disable()
    {
        log.Disable();
        board.Outputs.Disable();
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        count = Note(board.Serial.Read(buffer, offset, count));
        entries.Block(buffer, offset, count);
        return count;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        count -= Note(count - board.Serial.Write(buffer, offset, count));
        log.Bytes("console", buffer, offset, count);
        return count;
    }

    public byte[] Read(int slot) => board.Storage.Read(slot);

    public bool Write(int slot, byte[] bytes)
    {
        log.Bytes($"slot-{slot}", bytes, 0, bytes.Length);
        return board.Storage.Write(slot, bytes);
    }

    private int Note(int answer)
    {
        callsSinceEntry++;
        if (answer != 0)
        {
            entries.Numbers([callsSinceEntry, answer]);
            callsSinceEntry = 0;
        }

        return answer;
    }
}
