using System;
using System.Device.Spi;
using YardController.Hal;

namespace YardController.Board;

/// <summary>Measures the ring, or the bus without one. It latches nothing, and the next scan puts the frame back before anything is latched.</summary>
public sealed class RingProbe(IProcessor processor)
{
    /// <summary>Longer than any yard's ring.</summary>
    private const int ProbeBytes = 512;
    private const int Tries = 8;

    public int TimeScanUs(int chips)
    {
        var ring = new Ring(processor.Ring, chips, 0);
        long startUs = processor.NowUs();
        for (int scan = 0; scan < Tries; scan++)
        {
            ring.Exchange();
        }

        return (int)((processor.NowUs() - startUs) / Tries);
    }

    public int MeasureBits()
    {
        SpiDevice spi = processor.Ring;
        byte[] sent = new byte[ProbeBytes];
        byte[] received = new byte[ProbeBytes];
        BitConverter.GetBytes(RingPattern.Value).CopyTo(sent, 0);
        int found = 0;
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            spi.TransferFullDuplex(sent, received);
            int bits = RingPattern.Find(received);
            found = attempt == 0 || bits == found ? bits : RingReturn.Unsteady;
        }

        return found;
    }
}
