using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Times each cut's first wagon over the detectors far down the classification tracks.</summary>
public sealed class TrackDetectors(Yard yard, AxlePulses pulses)
{
    /// <summary>The first two axles must seem as far apart as they are, to within this share, or the count has slipped.</summary>
    private const int SpacingPercent = 18;

    /// <summary>A pulse's width gives the speed to within this factor, in tenths.</summary>
    private const int WidthTenths = 22;

    /// <summary>Below this speed a wagon slows so much over its own length that neither check holds.</summary>
    private const int SteadyMmPerS = 700;

    /// <summary>Takes in the pulse in hand.</summary>
    /// <returns>Whether it is credible for that axle.</returns>
    public bool TakeAxle(TrackRun run, int axle, int detector)
    {
        int timeMs = pulses.TimeMs;
        run.Reach(yard.DetectorMm[detector]);
        run.FirstAxleMs = axle == 0 ? timeMs : run.FirstAxleMs;
        run.SecondAxleMs = axle == 1 ? timeMs : run.SecondAxleMs;
        int tookMs = timeMs - run.FirstAxleMs;
        if (axle + 1 != run.WagonAxles || tookMs <= 0)
        {
            return true;
        }

        // The mean speed over the first wagon's wheelbase holds for the moment that its middle passed.
        int wheelbaseMm = run.WagonLastAxleMm - run.FirstAxleMm;
        int speedMmPerS = Whole.Clamp(((wheelbaseMm * 1000) + (tookMs >> 1)) / tookMs, 1, 15_000);
        int spacingMm = run.SecondAxleMm - run.FirstAxleMm;
        int seenMm = (int)((long)speedMmPerS * (run.SecondAxleMs - run.FirstAxleMs) / 1000);
        int roughMmPerS = pulses.RoughSpeedMmPerS();
        if (Whole.Max(speedMmPerS, roughMmPerS) > SteadyMmPerS && (Whole.Abs(seenMm - spacingMm) > spacingMm * SpacingPercent / 100
            || 10 * Whole.Max(roughMmPerS, speedMmPerS) > WidthTenths * Whole.Min(roughMmPerS, speedMmPerS)))
        {
            return false;
        }

        run.See(yard.DetectorMm[detector] + run.FirstAxleMm + (wheelbaseMm >> 1), speedMmPerS, run.FirstAxleMs + (tookMs >> 1));
        return true;
    }
}
