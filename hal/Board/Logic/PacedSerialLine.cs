using YardController.Hal;

namespace YardController.Board;

/// <summary>
/// The console's line. The library's write waits when the UART's FIFO is full, and nothing tells how full
/// that is, so this keeps count from the baud rate and passes on only what is sure to fit.
/// </summary>
public abstract class PacedSerialLine : ISerialLine
{
    public const int Baud = 115_200;
    public const int FifoBytes = 128;

    /// <summary>Ten bits, rounded up.</summary>
    public const int ByteUs = (10_000_000 / Baud) + 1;

    private long emptyAtUs;

    public abstract int Read(byte[] buffer, int offset, int count);

    public int Write(byte[] buffer, int offset, int count)
    {
        long nowUs = NowUs();
        int backlogUs = emptyAtUs > nowUs ? (int)(emptyAtUs - nowUs) : 0;
        int room = ((FifoBytes * ByteUs) - backlogUs) / ByteUs;
        count = count < room ? count : room;
        emptyAtUs = nowUs + backlogUs + (count * ByteUs);
        return count > 0 ? Transmit(buffer, offset, count) : 0;
    }

    /// <summary>Monotonic, from 0 or later.</summary>
    protected abstract long NowUs();

    /// <returns>The number of bytes put into the FIFO.</returns>
    protected abstract int Transmit(byte[] buffer, int offset, int count);
}
