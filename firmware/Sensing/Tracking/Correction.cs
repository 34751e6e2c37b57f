using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Corrects a cut's estimate by a pulse, and learns from the error. A pulse that is further out than the filter expected
/// is not refused: the filter is opened until it fits, so a wrong model costs accuracy and not the cut.
/// </summary>
public sealed class Correction(Yard yard, YardTree tree, CycleBudget budget, Site site, AxlePulses pulses, Measurement measurement)
{
    /// <summary>The clock's 10 ms steps leave this much in the middle of a pulse.</summary>
    private const int StampSpreadMs = 2;

    /// <summary>What a detector's place may be out by before any wheel has passed it.</summary>
    private const long UnknownPlaceUm = 40_000;

    /// <summary>An error of more than the root of this many variances is a surprise, and is then given the second number of deviations.</summary>
    private const int SurpriseVariances = 11;
    private const int AllowedDeviations = 2;

    /// <summary>A cut has been tried once braking has narrowed the variance of its friction to this share.</summary>
    private const int TriedPercent = 65;

    private const int NeighboursMm = 14_000;
    private const int SurveyErrorPerMille = 2;

    private const int ShortestJoltMs = 700;
    private const int CrestPercent = 50;
    private const int CrestS = 8;

    /// <summary>A cut that has lost this much head unexplained, and goes on losing, may have a brake on. The second is how hard that may be.</summary>
    private const int DraggingUm = 80_000;
    private const int DraggingPpb = 4_000_000;

    /// <summary>Less braking than this since the last pulse says nothing about the brakes.</summary>
    private const int TellingBrakingUmPerS = 20_000;

    /// <summary>A shorter pulse is too coarse to give the sensing length.</summary>
    private const int TellingWidthMs = 30;

    /// <summary>Of the last correction.</summary>
    public int ErrorUm;

    private bool braked;
    private bool surprised;
    private long sensorUm2;
    private long expectedUm2;

    /// <summary>Called before the covariance is brought up to the pulse, which forgets the braking since the last.</summary>
    public void Prepare(RollingCut cut) => braked = cut.Motion.BrakeUmPerS > TellingBrakingUmPerS;

    public void Correct(RollingCut cut)
    {
        budget.Spend(Prices.Correction);
        Motion motion = cut.Motion;
        // Axles that are far apart were measured against each other less well than neighbours. That moves the position, and not the speed.
        int axleMm = cut.Shape.AxleMm[measurement.Axle];
        long apartUm = (Whole.Abs(axleMm - cut.Sighting.FilteredAxleMm) - NeighboursMm) * SurveyErrorPerMille;
        cut.Sighting.SetFilteredAxle(axleMm);
        if (apartUm > 0)
        {
            motion.Covariance.Widen(apartUm * apartUm, 0);
        }

        long pulseUm = site.Noise.PulseUm;
        long stampUm = pulses.BeyondMm != 0 ? pulses.BeyondMm * 400 : motion.SpeedUmPerS / 1000 * StampSpreadMs;
        long axleUm = measurement.SpreadMm * 1000L;

        // An axle's place was measured against this same estimate, so its error counts double.
        sensorUm2 = (pulseUm * pulseUm) + (stampUm * stampUm) + (2 * axleUm * axleUm)
            + (UnknownPlaceUm * UnknownPlaceUm / (1 + (site.Rails.Place.Weights[pulses.Detector] >> 2)));
        ErrorUm = (measurement.FrontMm * 1000) - motion.FrontUmAt(pulses.TimeMs);
        expectedUm2 = motion.Covariance.SS + sensorUm2;
        surprised = (long)ErrorUm * ErrorUm > SurpriseVariances * expectedUm2;
        int beforeUmPerS = motion.SpeedUmPerS;
        bool jolted = surprised && Open(cut);
        motion.Correct(ErrorUm, sensorUm2);
        if (pulses.Detector < tree.SurveyEnd && measurement.Axle == 0 && cut.Passage == null)
        {
            AllowForCrest(motion);
        }
        if (!cut.Tried && cut.Passage is { WorkKNMm: > 0 } passage && motion.Covariance.FF * 100 < passage.ExpectedVariance * TriedPercent)
        {
            cut.MarkTried();
        }

        cut.Sighting.TakeCorrection(pulses.TimeMs, jolted ? (motion.SpeedUmPerS - beforeUmPerS) / 1000 * (beforeUmPerS / 1000) / 10 : 0);
    }

    /// <summary>Learns from the pulse that was last corrected by.</summary>
    public void Learn(RollingCut cut)
    {
        budget.Spend(Prices.PulseLesson);
        int detector = pulses.Detector;
        int speedMmPerS = cut.Motion.SpeedUmPerS / 1000;
        if (measurement.Axle == 0 && pulses.BeyondMm == 0 && pulses.WidthMs >= TellingWidthMs && detector < tree.SurveyEnd)
        {
            site.Rails.LearnSensing(pulses.WidthMs * speedMmPerS);
        }

        if (detector < tree.SurveyEnd)
        {
            return;
        }

        NoiseModel noise = site.Noise;
        int errorPerMille = (int)(ErrorUm * 1000L / Whole.Root(expectedUm2, cut.Motion.Covariance.ErrorSpreadUm));
        noise.Learn(braked ? noise.Braking : expectedUm2 > 3 * sensorUm2 ? noise.Running : noise.Pulse, errorPerMille);
        if (measurement.Axle != 0)
        {
            return;
        }

        if (site.Rails.EndsGap[detector])
        {
            // A cut runs faster through a sag, by half its depth on average.
            long gapMm = yard.DetectorMm[detector] - yard.DetectorMm[site.Rails.StationBefore[detector]];
            long sagUm = 4L * ErrorUm * cut.Shape.HeadUm(speedMmPerS) / (gapMm * 1000);
            site.Rails.LearnPlace(detector, (int)-sagUm, Learned.FullWeight);
        }
        else if (!surprised)
        {
            site.Rails.LearnPlace(detector, ErrorUm, 1 + (int)((Learned.FullWeight - 1) * sensorUm2 / expectedUm2));
        }
    }

    /// <summary>
    /// The filter takes the pull to be known. Just beyond the crest it grows with the way, so an estimate that was ahead
    /// has gained too much speed, and one that was far out says little about the speed at all.
    /// </summary>
    private void AllowForCrest(Motion motion)
    {
        int speedUmPerS = Whole.Max(motion.SpeedUmPerS, Motion.One);
        int gainUmPerS = (int)((long)motion.AccelerationUmPerS2 * ErrorUm / speedUmPerS * CrestPercent / 100);
        motion.Shift(0, Whole.Clamp(gainUmPerS, -speedUmPerS / 3, speedUmPerS / 3), 0, 0, 0);
        long spreadUmPerS = ErrorUm / CrestS;
        motion.Covariance.Widen(0, spreadUmPerS * spreadUmPerS);
    }

    /// <returns>Whether the friction could not account for the surprise.</returns>
    private bool Open(RollingCut cut)
    {
        budget.Spend(Prices.Surprise);
        Covariance covariance = cut.Motion.Covariance;
        long lackingUm = Whole.Root(((long)ErrorUm * ErrorUm / (AllowedDeviations * AllowedDeviations)) - expectedUm2, Whole.Abs(ErrorUm) >> 1);
        if (cut.Passage != null && covariance.AllowForFriction(lackingUm))
        {
            return false;
        }

        if (ErrorUm < 0 && cut.Sighting.UnexplainedUm < -DraggingUm && cut.Passage == null)
        {
            covariance.WidenResistance((long)DraggingPpb * DraggingPpb);
        }

        covariance.AllowForJolt(lackingUm, Whole.Clamp((pulses.TimeMs - cut.Sighting.FilteredMs) * 2 / 3, ShortestJoltMs, 60_000));
        return true;
    }
}
