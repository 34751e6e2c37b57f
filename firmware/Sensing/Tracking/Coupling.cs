using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Finds two cuts that roll as one, because a pin was not pulled or the train has run into the first again, and follows them as one
/// from then on. The count of their axles and the survey of their length then show whether they really are those two.
/// </summary>
public sealed class Coupling(
    Yard yard,
    YardTree tree,
    CycleClock clock,
    CycleBudget budget,
    Settings settings,
    Alarms alarms,
    CutList list,
    Site site,
    TrackLedger ledger,
    RollingCuts cuts,
    SafetyGate gate,
    AxleCounts axleCounts,
    AxlePulses pulses,
    CutWatch cutWatch,
    TrainTracker trainTracker)
{
    /// <summary>This far from the crest, a cut that has parted leaves a wider gap than the second figure between its buffers and the next cut's.</summary>
    private const int GapOpenMm = 12_000;
    private const int CoupledGapMm = 2500;

    /// <summary>A second surplus pulse must follow the first within this time.</summary>
    private const int ProofMs = 8000;

    /// <summary>What is known of the two together, as standard deviations.</summary>
    private const int PlaceUm = 100_000;
    private const int SpeedUmPerS = 500_000;

    /// <summary>About how fast they gain speed, once the pulses show any such gain.</summary>
    private const int GainMmPerS2 = 180;
    private const int GainingPercent = 110;

    /// <summary>The cut that is being lengthened; null while there is none.</summary>
    public RollingCut? Leader;

    private RollingCut? follower;
    private CutShape spare = new();
    private int serial;
    private int wagon;
    private bool rebuilt;

    /// <summary>Looks at the pulse in hand, which is due for a cut's first axle.</summary>
    /// <param name="early">The train cannot have brought that axle here yet.</param>
    /// <returns>Whether the pulse has been taken for that of a cut that hangs on the one before.</returns>
    public bool Take(RollingCut cut, int detector, bool early)
    {
        RollingCut? ahead = detector < tree.SurveyEnd ? cuts.Before(cut) : null;
        if (ahead is not { Pushed: false, Anomalies: < Anomaly.Direction } || axleCounts.Counted(ahead, detector) < ahead.Shape.Axles)
        {
            return false;
        }

        // Times and the first axle's speed need no model, which is wrong for a cut that is not what it was taken for.
        Sighting sighting = ahead.Sighting;
        long behindMm = (long)(pulses.TimeMs - sighting.TailMs[detector - tree.ApproachDetectors]) * sighting.LeadMmPerS / 1000;
        bool close = sighting.LeadMmPerS > 0 && behindMm < ahead.Shape.RearOverhangMm + cut.Shape.FirstAxleMm + CoupledGapMm;
        bool second = early && sighting.SurplusDetector >= 0 && pulses.TimeMs - sighting.SurplusMs < ProofMs && (close || detector == sighting.SurplusDetector);
        if (second)
        {
            axleCounts.Count(cut, sighting.SurplusDetector, 0, sighting.SurplusMs);
        }
        else if (close && early)
        {
            // One false pulse under the cut ahead would look just the same.
            sighting.NoteSurplus(detector, pulses.TimeMs);
            return true;
        }
        else if (!close || yard.DetectorMm[detector] < GapOpenMm)
        {
            return false;
        }

        axleCounts.Count(cut, detector, axleCounts.Counted(cut, detector), pulses.TimeMs);
        Begin(ahead, cut);
        return true;
    }

    /// <summary>Does one piece of the work on <see cref="Leader"/>.</summary>
    public void Step()
    {
        budget.Spend(Prices.Coupling);
        RollingCut leader = Leader!;
        if (leader.Serial < 0 || (!rebuilt && follower!.Serial != leader.NextSerial))
        {
            Leader = null;
        }
        else if (rebuilt)
        {
            Restart(leader);
            Leader = null;
        }
        else if (serial <= leader.NextSerial)
        {
            AddWagon(leader);
        }
        else
        {
            Join(leader, follower!);
            rebuilt = true;
        }
    }

    private void Begin(RollingCut ahead, RollingCut cut)
    {
        CutShape first = ahead.Shape;
        CutShape second = cut.Shape;
        if (first.Wagons + second.Wagons > CutList.MaxWagons || first.Axles + second.Axles > CutList.MaxAxles
            || first.LengthMm + second.LengthMm > yard.MaxCutLengthMm || list.Has(cut.Serial, CutList.NoHump) || cut.Anomalies >= Anomaly.MakeUp)
        {
            cutWatch.LoseStep(ahead);
            return;
        }

        list.Fix(cut.Serial);
        Leader = ahead;
        follower = cut;
        serial = ahead.Serial;
        wagon = 0;
        rebuilt = false;
        spare.Clear();
    }

    /// <summary>The axles were measured against a wrong estimate, so the shape starts again from the list.</summary>
    private void AddWagon(RollingCut leader)
    {
        int at = ((serial & CutList.Mask) * CutList.MaxWagons) + wagon;
        int pressurePerMille = site.Brakes.PressurePerMille(leader.Retarders[leader.RetarderCount - 1]);
        spare.AddWagon(list.WagonAxles[at], list.WagonLengthCm[at] * 10, list.WagonMass10Kg[at] * 10, site.Brakes.HighestForceN, settings.MassMargin.Value, pressurePerMille);
        KeepLighterLoad(leader.Shape);
        if (++wagon == list.Wagons[serial & CutList.Mask])
        {
            serial++;
            wagon = 0;
        }
    }

    /// <summary>The wagon just added will not pass the weigh rail again, and the list's word for it may lift it.</summary>
    private void KeepLighterLoad(CutShape first)
    {
        int last = spare.Axles - 1;
        CutShape before = last < first.Axles ? first : follower!.Shape;
        int axle = last < first.Axles ? last : last - first.Axles;
        if (before.LeastAxleKg[axle] < spare.LeastAxleKg[last])
        {
            spare.Reweigh(spare.Wagons - 1, before.AxleKg[axle], before.LeastAxleKg[axle], before.AxleStage[axle]);
        }
    }

    private void Join(RollingCut leader, RollingCut second)
    {
        axleCounts.Join(leader, second);
        CutShape joined = spare;
        spare = leader.Shape;
        leader.Lengthen(joined);
        leader.Plan.Reroute(clock.NowMs);
        gate.EndPassages(second);
        trainTracker.Join(leader, second);
        alarms.Raise(AlarmCode.CutsCoupled, leader.Number);
        site.Driver.LearnCoupling(coupled: true);
    }

    private void Restart(RollingCut leader)
    {
        Sighting sighting = leader.Sighting;
        int agoMs = Whole.Clamp(clock.NowMs - sighting.LeadMs, 100, ProofMs);

        // Once the two have left the train, they gather speed as their rear comes over the crest.
        int speedMmPerS = sighting.LeadMmPerS + (sighting.GainPercent > GainingPercent ? agoMs * GainMmPerS2 / 1000 : 0);
        int frontMm = sighting.LeadMm + leader.Shape.FirstAxleMm + ((sighting.LeadMmPerS + speedMmPerS) * agoMs / 2000);
        site.Wagons.Expect(leader.Shape, leader.Motion);
        leader.Motion.Place(clock.NowMs, frontMm * 1000, speedMmPerS);
        leader.Motion.Covariance.Widen((long)PlaceUm * PlaceUm, 0);
        leader.Motion.Covariance.AllowForJolt(SpeedUmPerS / 1000L * agoMs, agoMs);
        leader.Passage?.Recount(frontMm);
        TrackRun run = leader.Run!;
        ledger.Forget(run);
        ledger.Book(leader, run);
    }
}
