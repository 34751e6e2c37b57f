using System.Device.Spi;

namespace YardController.Board.Rig;

/// <summary>One chip select on the bus. Bytes go out and come in with their highest bit first.</summary>
/// <param name="clock">Clocks these bits out, and replaces each by the bit that came in meanwhile.</param>
public sealed class SimulatedSpi(Action<Span<bool>> clock) : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings { get; } = new(1) { ClockFrequency = Ring.ClockHz };

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Span<bool> bits = stackalloc bool[8 * writeBuffer.Length];
        for (int index = 0; index < writeBuffer.Length; index++)
        {
            for (int rest = writeBuffer[index]; rest != 0; rest &= rest - 1)
            {
                bits[(8 * index) + 7 - int.TrailingZeroCount(rest)] = true;
            }
        }

        clock(bits);

        // Most bits are low, and a run makes millions of transfers, so only the high ones are visited.
        readBuffer.Clear();
        for (int at = 0; bits[at..].IndexOf(true) is >= 0 and var skipped; at++)
        {
            at += skipped;
            readBuffer[at / 8] |= (byte)(0x80 >> (at % 8));
        }
    }
}
