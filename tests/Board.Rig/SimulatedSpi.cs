using System.Device.Spi;

namespace YardController.Board.Rig;

/// <summary>One chip select on the bus, in mode 0. Bytes go out and come in with their highest bit first.</summary>
/// <param name="select">Runs before the first clock.</param>
/// <param name="deselect">Runs after the last clock, and is told what was sent.</param>
public sealed class SimulatedSpi(ShiftRegisters bus, Func<SamplingPoint> sampling, Action select, Action<ReadOnlySpan<byte>> deselect) : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings { get; } = new(1) { ClockFrequency = Ring.ClockHz };

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        bool late = sampling() == SamplingPoint.Late;
        select();
        for (int index = 0; index < writeBuffer.Length; index++)
        {
            int received = 0;
            for (int mask = 0x80; mask != 0; mask >>= 1)
            {
                // A chip answers an edge only after a delay, so a sample at an edge finds the level from before it.
                received |= !late && bus.Return ? mask : 0;
                bus.RaiseClock((writeBuffer[index] & mask) != 0);
                received |= late && bus.Return ? mask : 0;
                bus.LowerClock();
            }

            readBuffer[index] = (byte)received;
        }

        deselect(writeBuffer);
    }
}
