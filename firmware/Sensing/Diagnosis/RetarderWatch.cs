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
    Site site,
    RollingCuts cuts,
    Retarders retarders,
    DetectorWatch detectorWatch)
{
    /// <summary>
    /// The evidence against a retarder is the log of how much likelier its last passages are if it has lost half its force, in tenths.
    /// It is named at the first figure. A cut that may be heavier than listed adds no more than the second.
    /// </summary>
    private const int ProofTenths = 110;
    private const int HeavyCutTenths = 30;

    /// <summary>The log of a half, in thousandths, by the same approximation as the passages'.</summary>
    private const int HalfPerMille = -667;

    /// <summary>A friction this many tenths of a deviation out is not the scatter of sound wheels.</summary>
    private const int OutlierTenths = 40;

    /// <summary>Less braking than this, in head, says too little about the friction.</summary>
    public const int TellingHeadUm = 150_000;

    /// <summary>No wheels grip so well: such a cut is lighter than listed.</summary>
    private const int LightPpm = 1_700_000;

    /// <summary>No wagon is loaded beyond this on an axle.</summary>
    private const int FullAxleKg = 25_000;

    /// <summary>
    /// The evidence that open beams drag is the log of how much likelier the pulses are if they give stage 1. They are named at the first figure,
    /// summed over their last passages. A fit of more than the second, in thousandths of stage 1, has some other cause.
    /// </summary>
    private const int DragProof = 13;
    private const int WildestDragPerMille = 2200;

    /// <summary>A retarder is worn below this share of its first level, or of the yard file's.</summary>
    private const int WornPercent = 80;
    private const int FeeblePercent = 50;
    private const int WornCuts = 30;

    /// <summary>After a bad passage, the next retarder starts from this share of the friction at least, and with this standard deviation.</summary>
    private const int CarriedPercent = 60;
    private const int ReopenedFrictionPpm = 300_000;
    private const int ReopenedResistancePpb = 3_000_000;

    /// <summary>No sound beams, however well they grip, put a cut this far behind its estimate.</summary>
    private const int HeldBackMm = 350;

    /// <summary>A coupling above this speed damages wagons and their loads.</summary>
    private const int DamagingMmPerS = 2200;

    /// <summary>The tracks behind retarders that have failed since the alarms were last cleared.</summary>
    public long Unbraked;

    private readonly byte[] evidenceTenths = new byte[yard.RetarderLeg.Length];

    private readonly byte[] dragEvidence = new byte[yard.RetarderLeg.Length];

    /// <summary>Per retarder: its wear has been reported.</summary>
    private readonly bool[] worn = new bool[yard.RetarderLeg.Length];

    /// <summary>The tower has cleared the alarms, and so takes the retarders back into use.</summary>
    public void Restore() => Unbraked = 0;

    /// <summary>A cut that falls behind its estimate between beams that should be open is being held by them.</summary>
    public void TakeRefound(Passage passage, int errorMm)
    {
        RollingCut cut = passage.Cut!;
        bool within = cut.Sighting.ConfirmedMm - cut.Shape.FirstAxleMm > yard.RetarderStartMm[passage.Retarder];
        if (errorMm < 0 && within && (retarders.Stage[passage.Retarder] == 0 || errorMm < -HeldBackMm) && cut.Anomalies < Anomaly.MakeUp && !detectorWatch.IsExcused()
            && (!cut.MayHaveArrived() || cut.Motion.SpeedUmPerS <= 0))
        {
            Blame(passage.Retarder, AlarmCode.RetarderDrags);
            alarms.Raise(AlarmCode.CutAstray, cut.Number);
        }
    }

    /// <summary>Looks at the fit of a cut's passage for a force from beams that should be open.</summary>
    public void CheckDrag(RollingCut cut)
    {
        BrakeFit fit = cut.Fit;
        if ((fit.Acting & (1 << BrakeFit.Drag)) != 0 && dragEvidence[fit.Retarder] + DragEvidence(cut) >= DragProof)
        {
            cut.Disturb();
            dragEvidence[fit.Retarder] = 0;
            Blame(fit.Retarder, AlarmCode.RetarderDrags);
        }
    }

    /// <summary>Keeps what a cut's complete fit has shown of such a force.</summary>
    public void CloseDrag(RollingCut cut)
    {
        int retarder = cut.Fit.Retarder;
        dragEvidence[retarder] = (byte)Whole.Clamp(dragEvidence[retarder] + DragEvidence(cut), 0, DragProof - 1);
    }

    /// <summary>The loop opens the beams for a slow cut, so one that stops between them may have been held.</summary>
    public void TakeStall(Passage passage) => TakeRefound(passage, -HeldBackMm - 1);

    /// <summary>A cut's last axle has left a retarder.</summary>
    public void TakeExit(Passage passage, int speedMmPerS)
    {
        RollingCut cut = passage.Cut!;
        Motion motion = cut.Motion;
        cut.Disturb(alarms.StopsPush);
        bool slack = passage.WorkKNMm > 0 && motion.FrictionPpm < passage.ExpectedFrictionPpm / 100 * CarriedPercent;
        if (passage.WorkKNMm > 0 && site.Brakes.HeadUm(passage.WorkKNMm * 1000L, cut.Shape, speedMmPerS, Motion.One) < TellingHeadUm && !cut.FrictionMeasured)
        {
            // So little braking is lost among the errors of the rails, whatever the filter has made of it.
            motion.Covariance.WidenFriction(passage.ExpectedVariance >> 2);
        }
        else if (cut.Anomalies < Anomaly.MakeUp && (slack || (passage.WorkKNMm > 0 && 2 * motion.Covariance.FF < passage.ExpectedVariance)))
        {
            JudgeFriction(passage);
            CheckWear(passage.Retarder);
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
                alarms.Raise(cut.Heavy ? AlarmCode.HeavyOverspeed : AlarmCode.Overspeed, cut.Track + 1);
                if (slack && !cut.Heavy)
                {
                    // The push stops anyway, so this needs no more evidence.
                    Blame(passage.Retarder, AlarmCode.RetarderWeak);
                }
            }
        }
    }

    /// <summary>The log of a ratio, in thousandths: within 4 % from a half to two, and bounded beyond.</summary>
    private static int LogPerMille(int value, int reference) => (int)(2000L * (value - reference) / (value + reference));

    /// <summary>
    /// One passage cannot tell greasy wheels, or a load that is not listed, from weak beams. A cut's second retarder can,
    /// and so can a retarder's next cut.
    /// </summary>
    private void JudgeFriction(Passage passage)
    {
        RollingCut cut = passage.Cut!;
        int frictionPpm = cut.Motion.FrictionPpm;
        int change = LogPerMille(frictionPpm, passage.ExpectedFrictionPpm);
        int spread = (int)(Whole.Root(passage.ExpectedVariance, 150_000) * 1000L / Whole.Max(passage.ExpectedFrictionPpm, Motion.One));
        int tenths = EvidenceTenths(change, spread);
        bool outlier = Whole.Abs(change) * 10 > OutlierTenths * spread;
        if (cut.FrictionMeasured)
        {
            // A cut that answers this retarder far better than the last one speaks against that.
            if (change > 0 && cut.MeasuredPercent < 100)
            {
                AddEvidence(cut, cut.MeasuringRetarder, Whole.Max(Whole.Min(EvidenceTenths(-change, spread), 3 * EvidenceTenths(LogPerMille(cut.MeasuredPercent, 100), spread)), 0));
            }

            if (!cut.Disturbed && !outlier)
            {
                long carried = (frictionPpm - passage.ExpectedFrictionPpm) / BrakeModel.PpmPerUnit;
                site.Brakes.CarrySpread.LearnSpread(carried * carried);
            }
        }
        else
        {
            bool mayBeLoaded = cut.Shape.LightestKg < FullAxleKg / 3 && 2L * frictionPpm * cut.Shape.Axles * FullAxleKg > (long)cut.Shape.MassKg * Motion.One;
            tenths = mayBeLoaded ? Whole.Min(tenths, HeavyCutTenths) : tenths;
            if (outlier && change < 0 && mayBeLoaded)
            {
                cut.MarkHeavy();
                alarms.Raise(AlarmCode.CutHeavy, cut.Number);
            }

            if (cut.Heavy || (outlier && frictionPpm > LightPpm))
            {
                // It is the mass that is wrong, and the air holds a cut back by the same factor as the beams do.
                cut.Shape.ScaleDrag(frictionPpm);
                cut.Motion.Assume(cut.Shape.UsualPpb + site.Wagons.DayPpb, frictionPpm);
                cut.Motion.Covariance.WidenResistance((long)ReopenedResistancePpb * ReopenedResistancePpb);
                cut.Plan.SetAimDue(cut.Motion.TimeMs);
            }

            if (!cut.Disturbed && !outlier)
            {
                site.Wagons.LearnFriction(cut.Motion);
            }
        }

        cut.Disturb(outlier);
        cut.TakeFriction(passage.Retarder, frictionPpm / (Motion.One / 100));
        AddEvidence(cut, passage.Retarder, cut.Heavy ? Whole.Min(tenths, HeavyCutTenths) : tenths);
    }

    private static int DragEvidence(RollingCut cut)
    {
        int perMille = cut.Fit.PerMille(BrakeFit.Drag);
        bool telling = !cut.Disturbed && !cut.Sighting.Lagging && !cut.MayHaveArrived() && perMille < WildestDragPerMille;
        return telling ? ((cut.Fit.Information(BrakeFit.Drag) * (perMille - 500)) + 500) / 1000 : 0;
    }

    private static int EvidenceTenths(int change, int spread) => 10 * HalfPerMille * (change - (HalfPerMille / 2)) / (spread * spread);

    private void AddEvidence(RollingCut cut, int retarder, int tenths)
    {
        int total = Whole.Max(evidenceTenths[retarder] + tenths, 0);
        evidenceTenths[retarder] = (byte)(total < ProofTenths ? total : 0);
        if (total >= ProofTenths)
        {
            cut.Disturb();
            Blame(retarder, AlarmCode.RetarderWeak);
            alarms.Raise(AlarmCode.CutSlips, cut.Number);
        }
    }

    /// <summary>The model follows a retarder that wears, so the cuts show nothing until it can no longer hold them.</summary>
    private void CheckWear(int retarder)
    {
        BrakeModel brakes = site.Brakes;
        int levelPpm = brakes.LevelPpm(retarder);
        int limitPpm = Whole.Max(brakes.FirstLevelPpm(retarder) / 100 * WornPercent, Motion.One / 100 * FeeblePercent);
        if (levelPpm < limitPpm && !worn[retarder] && brakes.Strength.Cuts(retarder) >= WornCuts)
        {
            worn[retarder] = true;
            alarms.Raise(AlarmCode.RetarderWorn, retarder + 1);
        }

        worn[retarder] &= levelPpm < limitPpm + (limitPpm >> 3);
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
