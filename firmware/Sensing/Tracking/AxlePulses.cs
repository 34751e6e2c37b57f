using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>Pairs each detector's edges into pulses, one an axle, and keeps them until a cycle has time.</summary>
public sealed class AxlePulses(IoMap io, DetectorWatch detectorWatch)
{
    /// <summary>A detector is on while an axle is within this distance of it.</summary>
    public const int ReachMm = 100;

    /// <summary>A wheel that takes longer may have changed speed or stood, so its middle means nothing.</summary>
    public const int LongestEvenPulseMs = 500;

    private const int Capacity = 32;

    /// <summary>Stamps are rounded up to the next 10 ms, and so are this late on average.</summary>
    private const int StampBiasMs = 5;

    /// <summary>The axles of a bogie are this far apart at 12 m/s. At any speed, the pause is eight times the pulse.</summary>
    private const int ShortestPauseMs = 130;
    private const int PauseUnitShift = 3;
    private const int LongPauseMs = byte.MaxValue << PauseUnitShift;

    public int Waiting;

    /// <summary>The pulse last taken: an axle was <see cref="BeyondMm"/> past this detector at <see cref="TimeMs"/>.</summary>
    public int Detector;
    public int TimeMs;
    public int BeyondMm;
    public int WidthMs;

    /// <summary>Per detector, its last edge.</summary>
    public readonly int[] EdgeMs = new int[io.Detectors];

    /// <summary>Per detector, by how much the pause before its pulse fell short of a long one, so that 0 suits the first.</summary>
    private readonly byte[] pauseShortfall = new byte[io.Detectors];
    private readonly ushort[] queuedDetector = new ushort[Capacity];
    private readonly int[] queuedMs = new int[Capacity];
    private readonly ushort[] queuedWidthMs = new ushort[Capacity];
    private int oldest;

    /// <summary>The speed that the last pulse's width gives: to a tenth at 2 m/s, and worse above.</summary>
    public int RoughSpeedMmPerS() => 2000 * ReachMm / (WidthMs < 20 ? 20 : WidthMs);

    public void TakeEdge(int detector, bool high, int timeMs)
    {
        int sinceMs = timeMs - EdgeMs[detector];
        EdgeMs[detector] = timeMs;
        sinceMs = sinceMs < 0 || sinceMs > LongPauseMs ? LongPauseMs : sinceMs;
        if (high)
        {
            pauseShortfall[detector] = (byte)((LongPauseMs - sinceMs) >> PauseUnitShift);
            return;
        }

        int pauseMs = LongPauseMs - (pauseShortfall[detector] << PauseUnitShift);
        bool tooSoon = pauseMs < ShortestPauseMs || (pauseMs < 2 * sinceMs && sinceMs <= LongestEvenPulseMs);
        if ((tooSoon || detectorWatch.Noise[detector] != 0) && !detectorWatch.Admits(detector, tooSoon, pauseMs))
        {
            return;
        }

        if (Waiting == Capacity)
        {
            detectorWatch.TakeLostEdges();
            return;
        }

        int at = (oldest + Waiting++) & (Capacity - 1);
        queuedDetector[at] = (ushort)detector;
        queuedMs[at] = timeMs;
        queuedWidthMs[at] = (ushort)sinceMs;
    }

    public void TakeOldest()
    {
        Detector = queuedDetector[oldest];
        WidthMs = queuedWidthMs[oldest];
        bool even = WidthMs <= LongestEvenPulseMs;
        TimeMs = queuedMs[oldest] - StampBiasMs - (even ? WidthMs >> 1 : 0);
        BeyondMm = even ? 0 : ReachMm;
        oldest = (oldest + 1) & (Capacity - 1);
        Waiting--;
    }
}
