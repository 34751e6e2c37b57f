using System;
using System.Device.Gpio;
using System.Device.Spi;
using YardController.Hal;

namespace YardController.Board;

/// <summary>
/// One SPI transfer goes round all the shift registers: it brings the inputs in and leaves a frame in the 74HC595s.
/// A pattern leads the way, and comes back in its place only if every link holds and the ring has the yard's length.
/// </summary>
public sealed class Ring
{
    /// <summary>At this rate the 100 or so chips of a large yard take 0.4 ms.</summary>
    public const int ClockHz = 2_000_000;

    /// <summary>It matches no shift of itself, and neither a line that is stuck nor one that follows the clock.</summary>
    private const int Pattern = 0x2D_C7_1E_B4;
    private const int PatternBytes = 4;

    /// <summary>After a good <see cref="Exchange"/>, it begins with a byte for each 74HC165.</summary>
    public readonly byte[] Received;

    private readonly SpiDevice spi;
    private readonly GpioPin latch;
    private readonly byte[] sent;
    private readonly int outputChips;
    private readonly int chips;

    public Ring(SpiDevice spi, GpioPin latch, RingLayout layout)
    {
        this.spi = spi;
        this.latch = latch;
        outputChips = layout.OutputChips;
        chips = layout.InputChips + outputChips;
        sent = new byte[PatternBytes + chips];
        Received = new byte[PatternBytes + chips];
        BitConverter.GetBytes(Pattern).CopyTo(sent, 0);
    }

    /// <summary>Sets what this and every later exchange latches.</summary>
    public void Load(byte[] frame) => Array.Copy(frame, 0, sent, sent.Length - outputChips, outputChips);

    /// <summary>Latches all outputs at once, and only a frame that the pattern has vouched for.</summary>
    /// <returns>Whether the pattern came back.</returns>
    public bool Exchange()
    {
        spi.TransferFullDuplex(sent, Received);
        if (BitConverter.ToInt32(Received, chips) != Pattern)
        {
            return false;
        }

        // Unlike Write, Toggle is native and takes no struct.
        latch.Toggle();
        latch.Toggle();
        return true;
    }
}
