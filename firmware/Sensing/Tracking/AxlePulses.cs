using YardController.Firmware.Model;
using YardController.Hal;

namespace YardController.Firmware.Sensing;

/// <summary>Pairs each detector's edges into pulses, one an axle, and keeps them until a cycle has time.</summary>
public sealed class AxlePulses(IoMap io, RailModel rails, DetectorWatch detectorWatch)
{
    /// <summary>A wheel that is slower may have changed speed or stood on the detector, so the middle of its pulse means nothing.</summary>
    private const int EvenMmPerS = 400;

    private const int Capacity = 32;
    private const int Backlog = 4;

    /// <summary>Stamps are rounded up to the next 10 ms, and so are this late on average.</summary>
    private const int StampBiasMs = 5;

    /// <summary>No two wheels follow each other sooner, or with less way between their pulses.</summary>
    private const int ShortestPauseMs = 100;
    private const int ShortestPauseMm = 250;

    /// <summary>Wheels differ so much that a pulse's width may give twice their speed.</summary>
    private const int WidthFactor = 2;

    /// <summary>The sensing length is trusted once so many cuts have shown it.</summary>
    private const int SensingCuts = 8;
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

    /// <summary>The speed that the last pulse's width gives: to a third, as wheels differ.</summary>
    public int RoughSpeedMmPerS() => 1000 * rails.SensingMm / (WidthMs < 20 ? 20 : WidthMs);

    /// <summary>Whether so many pulses wait that all but the needful work on them is left out.</summary>
    public bool IsBehind() => Waiting >= Backlog;

    /// <summary>Whether the last pulse is wide enough for a wheel of the train.</summary>
    public bool MayBePushed(Yard yard) => rails.SensingLength.Cuts() < SensingCuts || RoughSpeedMmPerS() < WidthFactor * yard.MaxPushMmPerS;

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
        bool tooSoon = pauseMs < ShortestPauseMs || (pauseMs * rails.SensingMm < sinceMs * ShortestPauseMm && IsEven(sinceMs));
        if ((tooSoon || detectorWatch.Noise[detector] != 0) && !detectorWatch.Admits(detector, tooSoon, pauseMs, stood: sinceMs == LongPauseMs))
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

    public int OldestDetector() => queuedDetector[oldest];

    public void TakeOldest()
    {
        Detector = queuedDetector[oldest];
        WidthMs = queuedWidthMs[oldest];
        bool even = IsEven(WidthMs);
        TimeMs = queuedMs[oldest] - StampBiasMs - (even ? WidthMs >> 1 : 0);
        BeyondMm = even ? 0 : rails.SensingMm >> 1;
        oldest = (oldest + 1) & (Capacity - 1);
        Waiting--;
    }

    private bool IsEven(int widthMs) => widthMs * EvenMmPerS <= 1000 * rails.SensingMm;
}
