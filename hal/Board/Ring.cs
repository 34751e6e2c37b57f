using System;
using System.Device.Spi;

namespace YardController.Board;

/// <summary>
/// One SPI transfer goes round all the shift registers: it brings the inputs in and leaves a frame in the 74HC595s.
/// A pattern leads the way, and comes back in its place only if every link holds and the ring has the yard's length.
/// The ESP32-S3 samples as the clock falls, when a 74HC165 has already shifted. No scan could make up for that, since the
/// first bit would be gone, so the circuit holds the return in a latch while the clock is high.
/// </summary>
public sealed class Ring
{
    /// <summary>At this rate the 100 or so chips of a large yard take 0.4 ms.</summary>
    public const int ClockHz = 2_000_000;

    /// <summary>After a good <see cref="Exchange"/>, it begins with a byte for each 74HC165.</summary>
    public readonly byte[] Received;

    private readonly SpiDevice spi;
    private readonly byte[] sent;
    private readonly object sentSpan;
    private readonly object receivedSpan;
    private readonly int outputChips;
    private readonly int chips;

    public Ring(SpiDevice spi, int inputChips, int outputChips)
    {
        this.spi = spi;
        this.outputChips = outputChips;
        chips = inputChips + outputChips;
        sent = new byte[RingPattern.Bytes + chips];
        Received = new byte[RingPattern.Bytes + chips];
        sentSpan = KeptSpan.Keep(sent);
        receivedSpan = KeptSpan.Keep(Received);
        BitConverter.GetBytes(RingPattern.Value).CopyTo(sent, 0);
    }

    /// <summary>Sets what every later exchange leaves in the 74HC595s.</summary>
    public void Load(byte[] frame) => Array.Copy(frame, 0, sent, sent.Length - outputChips, outputChips);

    /// <returns>Whether the pattern came back. Only then may the scan be believed, and the frame be latched.</returns>
    public bool Exchange()
    {
        spi.TransferFullDuplex(KeptSpan.Use(sentSpan), KeptSpan.Use(receivedSpan));
        return BitConverter.ToInt32(Received, chips) == RingPattern.Value;
    }
}
