using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Carries a rolling cut's estimate on between pulses, by the model alone.</summary>
public sealed class Reckoning(CycleBudget budget, Weather weather, Site site)
{
    /// <summary>Until its rear has come this far, part of a cut is on the crest's curve or the ramp's foot.</summary>
    private const int RoughUntilMm = 5000;

    /// <summary>Reckons a cut forward to a time, or as far towards it as one step may go.</summary>
    public void Advance(RollingCut cut, int toMs)
    {
        Motion motion = cut.Motion;
        int stepMs = toMs - motion.TimeMs;
        if (stepMs <= 0)
        {
            return;
        }

        budget.Spend(cut.Passage == null ? Prices.Reckoning : Prices.BrakedReckoning);
        stepMs = stepMs > Motion.LongestStepMs ? Motion.LongestStepMs : stepMs;
        int speedMmPerS = (motion.SpeedUmPerS + (motion.AccelerationUmPerS2 / 16 * stepMs / 125)) / 1000;
        int fromMm = motion.FrontUm / 1000;
        int runMm = speedMmPerS * stepMs / 1000;
        CutProfile profile = cut.Profile;
        profile.ReadSlopes(fromMm + (runMm >> 1));
        int brakePpb = 0;
        for (Passage? passage = cut.Passage; passage != null; passage = passage.Next)
        {
            brakePpb += passage.Move(fromMm, runMm, speedMmPerS, motion.TimeMs + (stepMs >> 1));
        }

        int freePpb = profile.GradePpb - cut.Shape.SpeedLossPpb(speedMmPerS, weather.WindMmPerS, site.SpeedTermPpb);
        motion.Move(stepMs, cut.Shape.GravityMmPerS2, freePpb, profile.CurvePpb, brakePpb);
        if (motion.SpeedUmPerS < 0 && cut.OverCrest)
        {
            motion.Place(motion.TimeMs, Whole.Max(motion.FrontUm, fromMm * 1000), 0);
        }

        if (motion.IsCovarianceStale())
        {
            UpdateCovariance(cut);
        }
    }

    public void UpdateCovariance(RollingCut cut)
    {
        budget.Spend(Prices.CovarianceUpdate);
        cut.Motion.UpdateCovariance(cut.Shape, weather, (cut.Motion.FrontUm / 1000) - cut.Shape.LengthMm < RoughUntilMm);
    }
}
