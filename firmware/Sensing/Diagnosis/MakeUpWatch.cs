using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Decides which listed wagons a cut really is, once the crest has shown it to be longer or shorter than listed. A pin that was
/// pulled in the wrong place is the likelier cause, and the push goes on. But a wagon that is missing or unlisted looks just the
/// same at first, and shows in the cuts that follow, which are then one place out. The list is mended again, and the push stops.
/// </summary>
public sealed class MakeUpWatch(
    Yard yard,
    YardTree tree,
    Alarms alarms,
    CutList list,
    DriverModel driver,
    TrackLedger ledger,
    RollingCuts cuts,
    Zone zone,
    CutWatch cutWatch,
    Regrouping regrouping)
{
    /// <summary>Wagons are so much alike that a list can be one place out for this many cuts before it shows.</summary>
    private const int SuspectCuts = 4;

    /// <summary>A wagon of which nothing is known.</summary>
    private const int UsualAxles = 4;
    private const int UsualLengthMm = 16_000;

    /// <summary>A last axle may be this far from where the list suggests, and the second figure more for each wagon.</summary>
    private const int MisfitMm = 3600;
    private const int MisfitPerWagonMm = 300;

    /// <summary>The cut that was last found not to be as listed, its number, and the last cut that may be out because of that.</summary>
    private int doubted = -1;
    private int doubtedNumber;
    private int lastSuspect = -1;

    /// <summary>It was short, so a wagon may be missing. If not it was long, and one may be unlisted.</summary>
    private bool wasShort;

    /// <summary>It has taken only the first wagon of the cut that is listed next.</summary>
    private bool tookPart;

    /// <summary>Whether a cut follows so soon on one that was not as listed that it may be another.</summary>
    public bool IsSuspect(RollingCut cut) => cut.Serial > doubted && cut.Serial <= lastSuspect;

    /// <summary>Where the list may be one place out, last axles that are overdue at the crest more likely do not exist than have stalled.</summary>
    public bool MayBeShorter(RollingCut cut)
    {
        byte[] counted = cut.Sighting.CrestPulses;
        return IsSuspect(cut) && !zone.OutOfStep && !cut.Sighting.CountChecked && !cut.Regrouped && cut.Anomalies < Anomaly.Direction
            && counted[0] > 0 && counted[0] < cut.Shape.Axles && counted[0] == counted[1];
    }

    /// <summary>The first axles of one cut have come so close behind another that the two are coupled.</summary>
    public void TakeCoupled(RollingCut ahead, RollingCut cut)
    {
        if (TakeSuspect(ahead))
        {
            return;
        }

        CutShape shape = ahead.Shape;
        if (IsUnlistedBehind(ahead) && shape.Axles - OwnAxles(ahead) == 2 && HasRoom(shape, 0, 2, 0))
        {
            AddUnlisted(ahead, UsualAxles, 0);
        }
        else if (!HasRoom(shape, cut.Shape.Wagons, cut.Shape.Axles, cut.Shape.LengthMm) || list.Has(cut.Serial, CutList.NoHump) || !MayRegroup(ahead))
        {
            cutWatch.LoseStep(ahead);
        }
        else
        {
            regrouping.Begin(ahead).EndBefore(cut.NextSerial);
            Doubt(ahead, AlarmCode.CutsCoupled, cut.Shape.Wagons == 1 ? cut.Serial + SuspectCuts : ahead.Serial);
            driver.LearnCoupling(coupled: true);
        }
    }

    /// <summary>Only so many of a cut's wagons have left together.</summary>
    public void TakeParted(RollingCut cut, int wagons)
    {
        if (TakeSuspect(cut))
        {
            return;
        }

        if (!MayRegroup(cut))
        {
            cutWatch.LoseStep(cut);
            return;
        }

        int serial = cut.Serial;
        int rearWagons = cut.Shape.Wagons - wagons;
        for (; wagons > list.Wagons[serial & CutList.Mask]; serial++)
        {
            wagons -= list.Wagons[serial & CutList.Mask];
        }

        if (wagons == list.Wagons[serial & CutList.Mask])
        {
            regrouping.Begin(cut).EndBefore(serial + 1);
            lastSuspect = doubted = -1;
            return;
        }

        regrouping.Begin(cut).EndWithin(serial, wagons);
        bool own = serial == cut.Serial;
        Doubt(cut, own ? AlarmCode.CutParted : AlarmCode.CutsCoupled, own ? (rearWagons == 1 ? serial + SuspectCuts : serial) : wagons == 1 ? serial + 1 : cut.Serial);
        tookPart = !own;
    }

    /// <summary>Wheels that no cut explains have followed one over the crest.</summary>
    /// <returns>Whether they have been found a place in it.</returns>
    public bool TakeSurplus(RollingCut cut)
    {
        if (zone.OutOfStep || !TakeSuspect(cut))
        {
            // Behind the last cut of a train, there is no other that they could belong to.
            bool last = cut.NextSerial == list.End || list.Has(cut.NextSerial, CutList.StartsTrain);
            if (zone.OutOfStep || !last || cut.Regrouped || !MayRegroup(cut) || !HasRoom(cut.Shape, 1, UsualAxles, UsualLengthMm))
            {
                cutWatch.LoseStep(cut);
                return false;
            }

            doubtedNumber = cut.Number;
            AddUnlisted(cut, UsualAxles, 0);
        }

        return true;
    }

    /// <summary>Two detectors have counted too few of a cut's axles.</summary>
    public void TakeLacking(RollingCut cut)
    {
        CutShape shape = cut.Shape;
        int axles = cut.Sighting.CrestPulses[tree.SurveyEnd - tree.ApproachDetectors - 1];
        if (axles > 0 && axles < shape.Axles && shape.AxleWagon[axles] != shape.AxleWagon[axles - 1])
        {
            TakeParted(cut, shape.AxleWagon[axles]);
        }
        else
        {
            TakeMisfit(cut, axles, 0);
        }
    }

    /// <summary>A cut whose wagons are only inferred must be as long as those, now that its axles are measured.</summary>
    public void CheckLength(RollingCut cut)
    {
        CutShape shape = cut.Shape;
        int misfitMm = shape.LastAxleMm + shape.RearOverhangMm - shape.LengthMm;
        if ((cut.Regrouped || IsSuspect(cut)) && !zone.OutOfStep && Whole.Abs(misfitMm) > MisfitMm + (shape.Wagons * MisfitPerWagonMm))
        {
            TakeMisfit(cut, shape.Axles, misfitMm);
        }
    }

    private bool IsUnlistedBehind(RollingCut cut) => cut.Serial == doubted && cut.NextSerial == cut.Serial + 2 && MayRegroup(cut);

    /// <summary>Only the last cuts to have left can be put right, and only while the list is in step.</summary>
    private bool MayRegroup(RollingCut cut) =>
        cut.Anomalies < Anomaly.Direction && !zone.Unmatched && list.HasSpare(ledger.OldestSerial())
        && (cuts.All[cuts.Rolling - 1] == cut || cuts.All[cuts.Rolling - 1].Serial == cut.NextSerial);

    private bool HasRoom(CutShape shape, int wagons, int axles, int lengthMm) =>
        shape.Wagons + wagons <= CutList.MaxWagons && shape.Axles + axles <= CutList.MaxAxles && shape.LengthMm + lengthMm <= yard.MaxCutLengthMm;

    private int OwnAxles(RollingCut cut)
    {
        int axles = 0;
        while (axles < cut.Shape.Axles && cut.Shape.AxleWagon[axles] < list.Wagons[cut.Serial & CutList.Mask])
        {
            axles++;
        }

        return axles;
    }

    private void TakeMisfit(RollingCut cut, int axles, int misfitMm)
    {
        if (TakeSuspect(cut))
        {
            return;
        }

        int surplus = axles - OwnAxles(cut);
        if (IsUnlistedBehind(cut) && surplus is >= 2 and <= CutList.MaxWagonAxles)
        {
            AddUnlisted(cut, surplus, misfitMm == 0 ? 0 : cut.Shape.LengthMm - cut.Shape.WagonEndMm[list.Wagons[cut.Serial & CutList.Mask] - 1] + misfitMm);
        }
        else
        {
            cutWatch.LoseStep(cut);
        }
    }

    /// <returns>Whether the cut has been put down to a list that is one place out.</returns>
    private bool TakeSuspect(RollingCut cut)
    {
        if (!IsSuspect(cut) || !MayRegroup(cut) || (wasShort && (cut.NextSerial == list.End || list.Has(cut.NextSerial, CutList.StartsTrain))))
        {
            return false;
        }

        if (wasShort)
        {
            regrouping.Begin(cut).TakeForNext(cut.Serial);
        }
        else
        {
            regrouping.Begin(cut).TakeForLast(cut.Serial, tookPart);
        }

        Stop();
        return true;
    }

    private void AddUnlisted(RollingCut cut, int axles, int lengthMm)
    {
        regrouping.Begin(cut).AddUnlisted(cut.Serial, axles, lengthMm);
        Stop();
    }

    private void Doubt(RollingCut cut, int alarm, int suspectTo)
    {
        alarms.Raise(alarm, cut.Number);
        doubted = cut.Serial;
        doubtedNumber = cut.Number;
        lastSuspect = suspectTo;
        wasShort = alarm == AlarmCode.CutParted;
        tookPart = false;
    }

    private void Stop()
    {
        zone.GuessStep();
        alarms.Raise(AlarmCode.AxleCount, doubtedNumber, lasting: true);
        lastSuspect = doubted = -1;
    }
}
