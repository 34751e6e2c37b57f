using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Times each cut's first wagon over the detectors far down the classification tracks.</summary>
public sealed class TrackDetectors(Yard yard, CutList list, AxlePulses pulses)
{
    /// <summary>The first two axles must seem as far apart as they are, to within this share, or the count has slipped.</summary>
    private const int SpacingPercent = 18;
    private const int BogieMm = CutShape.BogieMm;

    /// <summary>A pulse's width gives the speed to within this share.</summary>
    private const int WidthPercent = 45;

    /// <summary>Below this speed a wagon slows so much over its own length that neither check holds.</summary>
    private const int SteadyMmPerS = 700;

    /// <summary>Takes in the pulse in hand.</summary>
    /// <returns>Whether it is credible for that axle.</returns>
    public bool TakeAxle(TrackRun run, int axle, int detector)
    {
        int timeMs = pulses.TimeMs;
        int wagon = (run.Serial & CutList.Mask) * CutList.MaxWagons;
        int axles = list.WagonAxles[wagon];
        run.Reach(yard.DetectorMm[detector]);
        run.FirstAxleMs = axle == 0 ? timeMs : run.FirstAxleMs;
        run.SecondAxleMs = axle == 1 ? timeMs : run.SecondAxleMs;
        int tookMs = timeMs - run.FirstAxleMs;
        if (axle + 1 != axles || tookMs <= 0)
        {
            return true;
        }

        // The mean speed over the first wagon's wheelbase holds for the moment that its middle passed.
        int lengthMm = list.WagonLengthCm[wagon] * 10;
        int wheelbaseMm = lengthMm - (2 * CutShape.OverhangMm(axles, lengthMm));
        int speedMmPerS = Whole.Clamp(((wheelbaseMm * 1000) + (tookMs >> 1)) / tookMs, 1, 15_000);
        int bogieMm = axles > 3 ? (int)((long)speedMmPerS * (run.SecondAxleMs - run.FirstAxleMs) / 1000) : BogieMm;
        int roughMmPerS = pulses.RoughSpeedMmPerS();
        if (Whole.Max(speedMmPerS, roughMmPerS) > SteadyMmPerS && (Whole.Abs(bogieMm - BogieMm) > BogieMm * SpacingPercent / 100
            || Whole.Abs(roughMmPerS - speedMmPerS) > speedMmPerS * WidthPercent / 100))
        {
            return false;
        }

        run.See(yard.DetectorMm[detector] + (lengthMm >> 1), speedMmPerS, run.FirstAxleMs + (tookMs >> 1));
        return true;
    }
}
