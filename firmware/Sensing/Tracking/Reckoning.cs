using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Carries a rolling cut's estimate on between pulses by the model alone, and allows for what that leaves out.</summary>
public sealed class Reckoning(CycleBudget budget, Weather weather, Site site, Retarders retarders)
{
    /// <summary>Until its rear has come this far, part of a cut is on the crest's curve, where the profile's nodes are coarse for its speed.</summary>
    private const int RoughUntilMm = 5000;
    private const long RoughNoiseUmPerS = 4000;

    /// <summary>The wander of the speed in one second over rails that no cut has yet run on.</summary>
    private const long UnknownRailsUmPerS = 25_000;

    /// <summary>A dip in the rails changes a slow cut's speed more. The noise levels are those at the first speed, and stop growing at the second.</summary>
    private const int UsualMmPerS = 5000;
    private const int SlowMmPerS = 1500;

    /// <summary>A gust lasts about this long, as far as the anemometer misses it.</summary>
    private const int GustS = 9;

    /// <summary>The centre of mass is as uncertain as that of a cut so much longer: for an uneven load, and for axles that are only guessed.</summary>
    private const int UnevenLoadMm = 10_000;
    private const int UnsurveyedMm = 80_000;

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
            if (passage.PpbPerKN != 0)
            {
                NoteBraking(cut, passage, stepMs, speedMmPerS);
            }
        }

        int freePpb = profile.GradePpb - cut.Shape.SpeedLossPpb(speedMmPerS, weather.WindMmPerS, site.Tracks.SpeedTermPpb);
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
        Motion motion = cut.Motion;
        if (motion.SpanMs == 0)
        {
            return;
        }

        budget.Spend(Prices.CovarianceUpdate);
        CutShape shape = cut.Shape;
        int speedMmPerS = motion.SpeedUmPerS / 1000;
        int station = cut.PointsAhead < 0 ? site.Rails.LastStation[cut.Track] : cut.Sighting.FrontDetector;
        int visits = station < 0 ? 0 : site.Rails.Place.Weights[station] >> 2;
        long noise = site.Noise.RunningUmPerS;
        noise = ((noise * noise) + (UnknownRailsUmPerS * UnknownRailsUmPerS / (1 + (visits * visits)))) * UsualMmPerS / (speedMmPerS > SlowMmPerS ? speedMmPerS : SlowMmPerS);
        noise += (motion.FrontUm / 1000) - shape.LengthMm < RoughUntilMm ? RoughNoiseUmPerS * RoughNoiseUmPerS : 0;
        if (weather.GustMmPerS > 100)
        {
            long gustUmPerS2 = Whole.Min(shape.GustLossPpb(speedMmPerS + weather.WindMmPerS, weather.GustMmPerS * 3 / 5) / 105, 50_000);
            noise += gustUmPerS2 * gustUmPerS2 * GustS;
        }

        long brakingUmPerS = motion.BrakeUmPerS / 1000 * site.Noise.BrakingPerMille;
        noise = (noise * motion.SpanMs / 1000) + (brakingUmPerS * brakingUmPerS) + (2L * motion.StrokeUmPerS * motion.StrokeUmPerS);

        // An error in the centre of mass moves each change of grade.
        long perGrade = (shape.LengthMm + (shape.Surveyed ? UnevenLoadMm : UnsurveyedMm)) * 80 / (speedMmPerS + 1100);
        long changePpm = Whole.Abs(motion.GradeChangePpb) / 1000;
        noise += perGrade * perGrade * changePpm / 1000 * ((Whole.Abs(cut.Profile.GradePpb) / 1_000_000) + 4);
        motion.UpdateCovariance(shape.GravityMmPerS2, noise);
    }

    /// <summary>Notes what each term of the retarder's model has done in one step.</summary>
    private void NoteBraking(RollingCut cut, Passage passage, int stepMs, int speedMmPerS)
    {
        Motion motion = cut.Motion;
        int retarder = passage.Retarder;
        int forceN = passage.ForceN;
        int middleMs = motion.TimeMs + (stepMs >> 1);
        long umPerSPerKN = (long)passage.PpbPerKN * cut.Shape.GravityMmPerS2 / 1000 * stepMs / 1_000_000;
        BrakeFit? fit = cut.Fit.Retarder == retarder ? cut.Fit : null;
        if (forceN == 0)
        {
            fit?.Add(BrakeFit.Drag, (int)(umPerSPerKN * site.Brakes.ForceN[1] / 1000), middleMs);
            return;
        }

        budget.Spend(Prices.BrakingNote);
        cut.Log.NoteBraking();
        fit?.AddBraking((int)(umPerSPerKN * forceN / 1000), middleMs);
        umPerSPerKN = umPerSPerKN * motion.FrictionPpm / Motion.One;
        if (!retarders.IsSteady(retarder))
        {
            int strokeUmPerS = (int)(umPerSPerKN * retarders.ForcePerStrokeSN(retarder, forceN) / 1000);
            motion.AddStroke(Whole.Abs(strokeUmPerS) / 1000 * site.Brakes.StrokeSpreadMs[retarder]);
            fit?.Add(strokeUmPerS > 0 ? BrakeFit.Releasing : BrakeFit.Applying, strokeUmPerS, middleMs);
        }

        if (fit != null)
        {
            int takenUmPerS = (int)(umPerSPerKN * forceN / 1000);
            fit.Add(Whole.Max(retarders.ActingStage[retarder] - 1, 0), takenUmPerS, middleMs);
            fit.Add(BrakeFit.Strength, takenUmPerS, middleMs);
            fit.Add(BrakeFit.Law, takenUmPerS / 16 * (BrakeCapacity.NominalMmPerS - speedMmPerS) / 1000, middleMs);
        }
    }
}
