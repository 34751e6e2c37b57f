using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>The latest pulses of the surveying detectors, whichever cut they were put down to.</summary>
public sealed class CrestLog
{
    /// <summary>More than the axles of a cut that can be between the first of them and the last.</summary>
    private const int Kept = 16;

    /// <summary>Per surveying detector: how many pulses it has given. Only differences count.</summary>
    public readonly int[] Pulses = new int[YardTree.MaxSurveyDetectors];

    private readonly int[] timesMs = new int[YardTree.MaxSurveyDetectors * Kept];
    private readonly ushort[] widthsMs = new ushort[YardTree.MaxSurveyDetectors * Kept];

    public void Add(int detector, int timeMs, int widthMs)
    {
        int at = (detector * Kept) + (Pulses[detector]++ & (Kept - 1));
        timesMs[at] = timeMs;
        widthsMs[at] = (ushort)widthMs;
    }

    public bool Keeps(int detector, int pulse) => Pulses[detector] - pulse is > 0 and <= Kept;

    public int TimeMs(int detector, int pulse) => timesMs[(detector * Kept) + (pulse & (Kept - 1))];

    public int WidthMs(int detector, int pulse) => widthsMs[(detector * Kept) + (pulse & (Kept - 1))];
}
