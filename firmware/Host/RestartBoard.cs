using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host;

/// <summary>The real board, for a controller that takes over from another: it boots from the state handed over, and loses no typing.</summary>
public sealed class RestartBoard : IBoard, ISerialLine, IStorage
{
    private readonly IBoard board;
    private readonly BytePipe typedAhead;
    private readonly MemoryStorage memory;
    private readonly Slots slots;

    /// <param name="state">In an <see cref="Envelope"/>.</param>
    /// <param name="typedAhead">What the console before had received and not read.</param>
    public RestartBoard(IBoard board, byte[] state, BytePipe typedAhead)
    {
        this.board = board;
        this.typedAhead = typedAhead;
        memory = new MemoryStorage(state);
        slots = new Slots(board.Storage);
        slots.Read();
    }

    public IClock Clock => board.Clock;

    public IInputs Inputs => board.Inputs;

    public IOutputs Outputs => board.Outputs;

    public ISerialLine Serial => this;

    public IStorage Storage => this;

    public void Wire(IoMap map) => board.Wire(map);

    public int Read(byte[] buffer, int offset, int count) => (typedAhead.Count > 0 ? typedAhead : board.Serial).Read(buffer, offset, count);

    public int Write(byte[] buffer, int offset, int count) => board.Serial.Write(buffer, offset, count);

    public byte[] Read(int slot) => memory.Read(slot);

    public bool Write(int slot, byte[] bytes) => slots.Write(Envelope.ContentsOf(bytes)) && memory.Write(slot, bytes);
}
