using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>The indicators that simply show figures: Hein, Lehmann's two drums, and the digits at the crest.</summary>
public sealed class Figures(SafetyGate gate, IoMap io, Announcement announced) : Indicator(gate, io, announced)
{
    /// <summary>The segments of 0 to 9.</summary>
    private readonly byte[] segments = [0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B];

    public override bool Show()
    {
        int track = Announced.Shown;
        if (Map.DrumOutput != IndicatorMap.Absent)
        {
            SetNumber(Map.DrumOutput, track > 0 ? ((track / 10) << 4) | (track % 10) : 0);
        }

        if (Map.DigitsOutput != IndicatorMap.Absent)
        {
            SetTrack(Map.DigitsOutput, track);
            SetTrack(Map.DigitsOutput + 16, Announced.NextShown);
            Gate.SetIndicator(Map.DigitsOutput + 32, 0xFF, Announced.Wagons > 0 ? segments[Announced.Wagons] : 0);
        }

        return false;
    }

    private void SetTrack(int output, int track)
    {
        Gate.SetIndicator(output, 0xFF, track >= 10 ? segments[track / 10] : 0);
        Gate.SetIndicator(output + 8, 0xFF, track >= 0 ? segments[track % 10] : 0);
    }
}
