using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Compares what each retarder did to a cut with what it was told to do.</summary>
public sealed class RetarderWatch(
    Yard yard,
    YardTree tree,
    Settings settings,
    Alarms alarms,
    RollingCuts cuts,
    Retarders retarders,
    DetectorWatch detectorWatch)
{
    /// <summary>
    /// The friction that is too low or too high, in per cent of that expected. The first retarder meets a cut whose
    /// own friction is unknown, so it gets more room than a later one.
    /// </summary>
    private const int FirstWeakPercent = 57;
    private const int LaterWeakPercent = 64;
    private const int DraggingPercent = 200;

    /// <summary>After a bad passage, the next retarder starts from this share of the friction at least, and with this standard deviation.</summary>
    private const int CarriedPercent = 60;
    private const int ReopenedFrictionPpm = 300_000;
    private const int ReopenedResistancePpb = 3_000_000;

    /// <summary>A friction with a larger standard deviation has not been measured.</summary>
    private const long MeasuredPpm2 = 150_000L * 150_000;

    /// <summary>No sound beams, however well they grip, put a cut this far behind its estimate.</summary>
    private const int HeldBackMm = 350;

    /// <summary>A coupling above this speed damages wagons and their loads.</summary>
    private const int DamagingMmPerS = 2200;

    /// <summary>The tracks behind retarders that have failed since the alarms were last cleared.</summary>
    public long Unbraked;

    /// <summary>The tower has cleared the alarms, and so takes the retarders back into use.</summary>
    public void Restore() => Unbraked = 0;

    /// <summary>A cut that falls behind its estimate between beams that should be open is being held by them.</summary>
    public void TakeRefound(Passage passage, int errorMm)
    {
        RollingCut cut = passage.Cut!;
        bool within = cut.Sighting.ConfirmedMm - cut.Shape.FirstAxleMm > yard.RetarderStartMm[passage.Retarder];
        if (errorMm < 0 && within && (retarders.Stage[passage.Retarder] == 0 || errorMm < -HeldBackMm) && cut.Anomalies < Anomaly.MakeUp && !detectorWatch.IsExcused())
        {
            Blame(passage.Retarder, AlarmCode.RetarderDrags);
            alarms.Raise(AlarmCode.CutAstray, cut.Number);
        }
    }

    /// <summary>The loop opens the beams for a slow cut, so one that stops between them may have been held.</summary>
    public void TakeStall(Passage passage) => TakeRefound(passage, -HeldBackMm - 1);

    /// <summary>A cut's last axle has left a retarder.</summary>
    public void TakeExit(Passage passage, int speedMmPerS)
    {
        RollingCut cut = passage.Cut!;
        Motion motion = cut.Motion;
        cut.Disturb(alarms.StopsPush);
        if (passage.WorkKNMm > 0 && motion.Covariance.FF < MeasuredPpm2 && cut.Anomalies < Anomaly.MakeUp)
        {
            JudgeFriction(passage, motion.FrictionPpm / (passage.ExpectedFrictionPpm / 100));
        }

        if (cut.Anomalies > Anomaly.Misfit)
        {
            // What the filter put down to the cut may belong to this retarder alone.
            motion.Assume(
                Whole.Clamp(motion.ResistancePpb, cut.Shape.UsualPpb >> 1, cut.Shape.UsualPpb + ReopenedResistancePpb),
                Whole.Clamp(motion.FrictionPpm, Motion.One / 100 * CarriedPercent, passage.ExpectedFrictionPpm + ReopenedFrictionPpm));
            motion.Covariance.Reset(50_000, 100_000, ReopenedResistancePpb, 200_000, ReopenedFrictionPpm);
        }

        if (passage.Place + 1 == cut.RetarderCount)
        {
            // The air takes about a third of any excess on the way down the track.
            CutShape shape = cut.Shape;
            if ((shape.HeadUm(speedMmPerS) - cut.Plan.ExitHeadUm[passage.Place]) * 2 / 3 > shape.HeadUm(DamagingMmPerS) - shape.HeadUm(settings.Aim.Value))
            {
                alarms.Raise(AlarmCode.Overspeed, cut.Track + 1);
            }
        }
    }

    /// <summary>One passage cannot tell greasy wheels from weak beams, so both are named.</summary>
    private void JudgeFriction(Passage passage, int percent)
    {
        RollingCut cut = passage.Cut!;
        bool known = passage.ExpectedFrictionPpm != Motion.One && passage.Place > 0;
        if (percent < (known ? LaterWeakPercent : FirstWeakPercent) || cut.Motion.FrictionPpm < Motion.One / 100 * FirstWeakPercent * 3 / 4)
        {
            cut.Disturb();
            Blame(passage.Retarder, AlarmCode.RetarderWeak);
            alarms.Raise(AlarmCode.CutSlips, cut.Number);
        }
        else if (percent > DraggingPercent && !alarms.StopsPush)
        {
            cut.Disturb();
            Blame(passage.Retarder, AlarmCode.RetarderDrags);
        }
    }

    private void Blame(int retarder, int alarm)
    {
        alarms.Raise(alarm, retarder + 1);
        int leg = yard.RetarderLeg[retarder];
        if (leg != 0)
        {
            Unbraked |= tree.LegTracks[leg];
            cuts.Replan();
        }
    }
}
