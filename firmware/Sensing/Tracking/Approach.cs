using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Takes the pulses of the detectors before the crest, where the train is met and each cut is first placed.</summary>
public sealed class Approach(
    Yard yard,
    YardTree tree,
    CycleBudget budget,
    CutList list,
    RollingCuts cuts,
    PushedTrain train,
    DetectorWatch detectorWatch,
    AxlePulses pulses,
    TrainTracker trainTracker,
    SignalWatch signalWatch)
{
    /// <summary>A count that puts a first axle further out than this, and four deviations of the train's place, is not trusted.</summary>
    private const int CredibleMm = 3000;

    /// <summary>Where any other axle sits is only guessed, which is still better than the reckoning of a train that has braked.</summary>
    private const long GuessedMm = 1500;

    private readonly ApproachCount[] counts = Counts(tree.ApproachDetectors);

    /// <returns>Whether the train explains the pulse in hand.</returns>
    public bool Take(int detector)
    {
        ApproachCount count = counts[detector];
        int atMm = yard.DetectorMm[detector] + pulses.BeyondMm;
        // After a cut has been regrouped, the train may be without a cut on the hump for a moment.
        if (IsTailPassing(atMm) || (cuts.Count == cuts.Rolling && train.Located && list.Head != list.End && signalWatch.Admits()))
        {
            signalWatch.NoteMotion();
            count.Count(train, pulses.TimeMs);
            return true;
        }

        if (cuts.Count == cuts.Rolling || !(train.Located ? signalWatch.Admits() : signalWatch.AdmitsFirst()))
        {
            return false;
        }

        RollingCut head = cuts.All[cuts.Rolling];
        if (!train.Located)
        {
            // Wherever a new train stood, the first wheel to come is its first axle.
            count.Restart(train.Meetings + 1, inStep: true);
        }
        else if (count.Meeting != train.Meetings)
        {
            count.Restart(train.Meetings, head.AxlesBefore == 0 && Whole.Abs(ErrorMm(head, 0, atMm)) < CredibleMm);
        }

        int index = count.Pulses + count.Slip;
        count.Count(train, pulses.TimeMs);
        for (int i = cuts.Rolling; i < cuts.Count && count.InStep; i++)
        {
            RollingCut cut = cuts.All[i];
            int axle = index - cut.AxlesBefore;
            if (axle >= 0 && axle < cut.Shape.Axles)
            {
                Place(cut, axle, detector, atMm);
            }
        }

        return true;
    }

    /// <summary>Checks each detector's count against a cut whose axles have been counted and measured beyond the crest.</summary>
    public void Audit(RollingCut cut)
    {
        budget.Spend(Prices.ApproachAudit);
        bool last = cut.NextSerial == list.End || list.Has(cut.NextSerial, CutList.StartsTrain);
        for (int detector = 0; detector < counts.Length; detector++)
        {
            ApproachCount count = counts[detector];
            if (cut.Serial < train.MetSerial || count.Meeting > train.Meetings)
            {
                // The count has begun again with the next train.
                continue;
            }
            int seen = count.Meeting == train.Meetings ? count.Pulses + count.Slip - cut.AxlesBefore : 0;
            int slipped = 0;
            if (count.Meeting != train.Meetings || (count.InStep && seen < cut.Shape.Axles))
            {
                detectorWatch.BlameMissing(detector, cut.Shape.Axles - Whole.Max(seen, 0), seen <= 0);
                count.LoseStep();
            }
            else if (count.InStep && last)
            {
                slipped = cut.Shape.Axles - seen;
            }
            else if (cut.Shape.Axles >= ApproachCount.PatternAxles && cut.Shape.Surveyed && cut.Mark.Stops == train.Stops)
            {
                slipped = count.Check(cut, cut.Mark.ExpectedMm - cut.Mark.DetectorMm + yard.DetectorMm[detector]);
            }

            if (slipped != 0)
            {
                detectorWatch.Blame(detector, slipped > 0 ? AlarmCode.DetectorMissed : AlarmCode.DetectorFalsePulse, Whole.Abs(slipped));
            }
        }
    }

    private static ApproachCount[] Counts(int detectors)
    {
        var made = new ApproachCount[detectors];
        for (int i = 0; i < detectors; i++)
        {
            made[i] = new ApproachCount();
        }

        return made;
    }

    /// <summary>A long cut leaves the train while its last axles have yet to come.</summary>
    private bool IsTailPassing(int atMm)
    {
        RollingCut? cut = cuts.Rolling > 0 ? cuts.All[cuts.Rolling - 1] : null;
        bool alone = !train.Located || cuts.Count == cuts.Rolling || train.IsStopping();
        return alone && cut != null && cut.Anomalies < Anomaly.Direction && (cut.Motion.FrontUmAt(pulses.TimeMs) / 1000) - cut.Shape.LengthMm < atMm + CredibleMm;
    }

    private int ErrorMm(RollingCut cut, int axle, int atMm) => atMm + cut.Shape.AxleMm[axle] + cut.BehindMm - train.FrontMmAt(pulses.TimeMs);

    private void Place(RollingCut cut, int axle, int detector, int atMm)
    {
        long spreadMm = train.SpreadUm / 1000;
        int errorMm = ErrorMm(cut, axle, atMm);
        if (axle == 0 && (!train.Located || Whole.Abs(errorMm) < CredibleMm + (4 * spreadMm)))
        {
            list.Fix(cut.Serial);
            trainTracker.See(cut, detector, atMm, pulses.TimeMs, 0);
        }
        else if (spreadMm > GuessedMm)
        {
            train.Locate((int)(errorMm * spreadMm * spreadMm / ((spreadMm * spreadMm) + (GuessedMm * GuessedMm))), (int)GuessedMm);
        }
    }
}
