using YardController.Hal;

namespace YardController.Board;

/// <summary>
/// The console's line. The library's write waits when the UART's FIFO is full, and nothing tells how full
/// that is, so this keeps count from the baud rate and passes on only what is sure to fit.
/// </summary>
public sealed class PacedSerialLine(ISerialLine uart, IFineClock clock) : ISerialLine
{
    public const int Baud = 115_200;
    public const int FifoBytes = 128;

    /// <summary>Ten bits, rounded up.</summary>
    public const int ByteUs = (10_000_000 / Baud) + 1;

    private long emptyAtUs = clock.NowUs();

    public int Read(byte[] buffer, int offset, int count) => uart.Read(buffer, offset, count);

    public int Write(byte[] buffer, int offset, int count)
    {
        long nowUs = clock.NowUs();
        int backlogUs = emptyAtUs > nowUs ? (int)(emptyAtUs - nowUs) : 0;
        int room = ((FifoBytes * ByteUs) - backlogUs) / ByteUs;
        count = count < room ? count : room;
        emptyAtUs = nowUs + backlogUs + (count * ByteUs);
        return count > 0 ? uart.Write(buffer, offset, count) : 0;
    }
}
