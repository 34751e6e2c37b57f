using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Starts an estimate afresh when the pulses have shown it to be wrong.</summary>
public sealed class Refinding(
    CycleBudget budget,
    AxlePulses pulses,
    Confirmation confirmation,
    CutWatch cutWatch)
{
    /// <summary>What is known of a cut that has just been found again, as standard deviations.</summary>
    private const int RefoundUm = 30_000;
    private const int RefoundUmPerS = 300_000;
    private const int RefoundResistancePpb = 5_000_000;
    private const int RefoundCurvePpm = 200_000;
    private const int RefoundFrictionPpm = 350_000;

    /// <summary>An error is taken to have grown over this long at least.</summary>
    private const int ShortestDriftMs = 700;

    /// <summary>From this width on, a pulse gives the speed better than the error does.</summary>
    private const int TellingWidthMs = 120;

    /// <summary>Puts a cut where counting has found it, and opens its estimate to whatever the next pulses show.</summary>
    /// <param name="errorMm">How far ahead of its estimate it is.</param>
    public void Refind(RollingCut cut, int frontMm, int errorMm)
    {
        int timeMs = pulses.TimeMs;
        Motion motion = cut.Motion;
        budget.Spend(Prices.Refind);
        // An unknown force makes the speed's error twice the mean, and a collision once.
        int changeMmPerS = Whole.Clamp(errorMm, -100_000, 100_000) * 1500 / Whole.Max(timeMs - cut.Sighting.FilteredMs, ShortestDriftMs);
        int roughMmPerS = pulses.RoughSpeedMmPerS();
        bool byWidth = pulses.WidthMs >= TellingWidthMs || (cut.Anomalies & Anomaly.Stalled) != 0;
        int speedMmPerS = byWidth ? roughMmPerS : Whole.Clamp((motion.SpeedUmPerS / 1000) + changeMmPerS, roughMmPerS * 2 / 3, roughMmPerS * 3 / 2);
        int sinceMs = (cut.Anomalies & Anomaly.Stalled) != 0 ? 0 : Whole.Max(motion.TimeMs - timeMs, 0);
        motion.Place(timeMs + sinceMs, (frontMm * 1000) + (speedMmPerS * sinceMs), speedMmPerS);
        motion.Assume((cut.Anomalies & Anomaly.Stalled) != 0 ? cut.Shape.UsualPpb : motion.ResistancePpb, motion.FrictionPpm);
        motion.Covariance.Reset(RefoundUm, RefoundUmPerS + (Whole.Min(Whole.Abs(changeMmPerS), 2000) * 300), RefoundResistancePpb, RefoundCurvePpm, RefoundFrictionPpm);
        cutWatch.TakeRefound(cut, errorMm);
        cut.Sighting.TakeCorrection(timeMs, 0);
        cut.Fit.End();

        cut.Plan.SetDue(timeMs);
        cut.Plan.SetAimDue(timeMs);
        confirmation.Confirm(cut, frontMm);
    }
}
