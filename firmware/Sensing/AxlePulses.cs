namespace YardController.Firmware.Sensing;

/// <summary>Pairs each detector's edges into pulses, one an axle, and keeps them until a cycle has time.</summary>
public sealed class AxlePulses(int detectors)
{
    private const int Capacity = 64;

    /// <summary>A wheel that takes longer may have changed speed or stood, so its middle means nothing.</summary>
    private const int LongestEvenPulseMs = 500;

    /// <summary>A detector is on while an axle is within this distance of it.</summary>
    private const int ReachMm = 100;

    /// <summary>Stamps are rounded up to the next 10 ms, and so are this late on average.</summary>
    private const int StampBiasMs = 5;

    public int Waiting;

    /// <summary>The pulse last taken: an axle was <see cref="BeyondMm"/> past this detector at <see cref="TimeMs"/>.</summary>
    public int Detector;
    public int TimeMs;
    public int BeyondMm;

    private readonly int[] roseMs = new int[detectors];
    private readonly ushort[] queuedDetector = new ushort[Capacity];
    private readonly int[] queuedMs = new int[Capacity];
    private readonly byte[] queuedBeyondMm = new byte[Capacity];
    private int oldest;

    public void TakeEdge(int detector, bool high, int timeMs)
    {
        if (high)
        {
            roseMs[detector] = timeMs;
        }
        else if (Waiting < Capacity)
        {
            int widthMs = timeMs - roseMs[detector];
            bool even = widthMs <= LongestEvenPulseMs;
            int at = (oldest + Waiting++) & (Capacity - 1);
            queuedDetector[at] = (ushort)detector;
            queuedMs[at] = timeMs - StampBiasMs - (even ? widthMs >> 1 : 0);
            queuedBeyondMm[at] = (byte)(even ? 0 : ReachMm);
        }
    }

    public void TakeOldest()
    {
        Detector = queuedDetector[oldest];
        TimeMs = queuedMs[oldest];
        BeyondMm = queuedBeyondMm[oldest];
        oldest = (oldest + 1) & (Capacity - 1);
        Waiting--;
    }
}
