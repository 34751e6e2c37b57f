using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>
/// Follows a rolling cut as other wagons than it was taken for, a piece of work at a time. The list is mended, the cut's shape
/// and estimate start again, and so does the cut behind it, to which any axles go that were counted for the wrong one.
/// </summary>
public sealed class Regrouping(
    Yard yard,
    YardTree tree,
    RetarderRoutes routes,
    CycleClock clock,
    CycleBudget budget,
    CutList list,
    Site site,
    ListedShapes shapes,
    TrackLedger ledger,
    RollingCuts cuts,
    PushedTrain train,
    CrestLog crestLog,
    PendingPoints pendingPoints,
    SafetyGate gate,
    AxleCounts axleCounts,
    RollOutWatch rollOutWatch,
    TrainTracker trainTracker)
{
    /// <summary>What is known of a cut that has been regrouped, as standard deviations.</summary>
    private const int PlaceUm = 100_000;
    private const int SpeedUmPerS = 500_000;
    private const int LongestUnseenMs = 8000;

    /// <summary>About how fast it gains speed, once the pulses show any such gain.</summary>
    private const int GainMmPerS2 = 180;
    private const int GainingPercent = 110;
    private const int FreeMmPerS = 500;

    /// <summary>An estimate that has fitted all along is kept, as if it had been <see cref="PlaceUm"/> out after this long.</summary>
    private const int TrustedJoltMs = 800;

    private const int Dropping = 0;
    private const int Mending = 1;
    private const int Shaping = 2;
    private const int Restarting = 3;
    private const int PlacingTrain = 4;
    private const int ShapingNext = 5;
    private const int TakingNext = 6;
    private const int SightingNext = 7;

    /// <summary>The cut in hand; null while there is none.</summary>
    public RollingCut? Cut;

    /// <summary>Per surveying detector, the first pulse in the log that has not been given to a cut again.</summary>
    private readonly int[] pulses = new int[YardTree.MaxSurveyDetectors];
    private readonly ListRepair repair = new(list);
    private CutShape spare = new();
    private int phase;
    private int serial;
    private int wagon;
    private int pressurePerMille;

    /// <summary>Starts the work on a cut.</summary>
    /// <returns>The repair of the list, for the caller to choose. It is made once the cuts behind have been dropped.</returns>
    public ListRepair Begin(RollingCut cut)
    {
        for (int i = 0; i < pulses.Length; i++)
        {
            pulses[i] = axleCounts.FirstLogged(cut, i);
        }

        Cut = cut;
        phase = Dropping;
        return repair;
    }

    public void Step()
    {
        budget.Spend(Prices.Regrouping);
        RollingCut cut = Cut!;
        bool done = cut.Serial < 0 || phase switch
        {
            Dropping => Drop(cut),
            Mending => Mend(cut),
            Shaping => Shape(cut),
            Restarting => Restart(cut),
            PlacingTrain => PlaceTrain(cut),
            ShapingNext => AddWagon(cut.NextSerial + 1),
            TakingNext => TakeNext(cut),
            _ => SightNext(cut),
        };
        phase += done ? 1 : 0;
        Cut = cut.Serial < 0 || phase > SightingNext ? null : cut;
    }

    private static bool IsTrusted(RollingCut cut) =>
        cut is { Held: false, Anomalies: 0, Sighting: { Surprised: false, Leading: false, FilteredMm: >= 0 } } && (cut.Regrouped || !cut.Sighting.Lagging);

    private bool Drop(RollingCut cut)
    {
        RollingCut last = cuts.All[cuts.Count - 1];
        if (last != cut)
        {
            gate.EndPassages(last);
            cuts.Drop(last);
        }

        return last == cut;
    }

    private bool Mend(RollingCut cut)
    {
        cuts.DropPushedFrom(int.MinValue);
        int nextSerial = repair.Apply();
        list.MoveHead(cut.Serial);
        list.DrawBack();
        while (list.Head < nextSerial)
        {
            list.SetRoutedTrack(list.Head, cut.Track);
            list.TakeHead(CutProgress.Rolling);
        }

        cut.Relist(list.Number[cut.Serial & CutList.Mask], nextSerial);
        BeginShape(cut.Serial, cut.Track);
        return true;
    }

    private void BeginShape(int first, int track)
    {
        serial = first;
        wagon = 0;
        pressurePerMille = shapes.PressurePerMille(track);
        spare.Clear();
    }

    /// <returns>Whether the shape has all the wagons before a serial.</returns>
    private bool AddWagon(int toSerial)
    {
        if (serial == list.End)
        {
            return true;
        }

        shapes.AddWagon(spare, serial, wagon, pressurePerMille);
        if (++wagon == list.Wagons[serial & CutList.Mask])
        {
            serial++;
            wagon = 0;
        }

        return serial == toSerial;
    }

    /// <summary>The shape starts again from the list. Axles that were measured against a sound estimate keep their places.</summary>
    private bool Shape(RollingCut cut)
    {
        int first = spare.Axles;
        bool complete = AddWagon(cut.NextSerial);
        CutShape before = cut.Shape;
        for (int axle = Whole.Max(first, 1); axle < spare.Axles && axle < before.Axles && before.AxleSpreadMm[axle] <= CutShape.SettledMm && IsTrusted(cut); axle++)
        {
            spare.PlaceAxle(axle, before.AxleMm[axle] - before.FirstAxleMm + spare.FirstAxleMm, before.AxleSpreadMm[axle]);
        }

        // A wagon that has passed the weigh rail will not do so again, and the list's word for it may lift it.
        int last = spare.Axles - 1;
        if (before.WeighedWagons != 0 && last < before.Axles && before.LeastAxleKg[last] < spare.LeastAxleKg[last])
        {
            spare.Reweigh(spare.Wagons - 1, before.AxleKg[last], before.LeastAxleKg[last], before.AxleStage[last]);
        }

        return complete;
    }

    private bool Restart(RollingCut cut)
    {
        CutShape shape = spare;
        bool trusted = IsTrusted(cut);
        spare = cut.Shape;
        cut.Regroup(shape);
        cut.Plan.Reroute(clock.NowMs);
        Recount(cut);
        if (!trusted)
        {
            PlaceByLead(cut);
            return true;
        }

        Motion motion = cut.Motion;
        motion.Shift((shape.FirstAxleMm - spare.FirstAxleMm) * 1000, 0, 0, 0, 0);
        motion.Covariance.AllowForJolt(PlaceUm, TrustedJoltMs);
        motion.Covariance.WidenFriction((long)site.Wagons.FrictionSpreadPpm * site.Wagons.FrictionSpreadPpm);
        cut.AssumePull(cut.Profile.GradePpb - motion.ResistancePpb);
        cut.Passage?.Recount(motion.FrontUm / 1000);
        return true;
    }

    private void PlaceByLead(RollingCut cut)
    {
        // Once it has left the train, it gathers speed as its rear comes over the crest.
        CutShape shape = cut.Shape;
        Sighting sighting = cut.Sighting;
        int agoMs = Whole.Clamp(clock.NowMs - sighting.LeadMs, 100, LongestUnseenMs);
        bool gaining = sighting.GainPercent > GainingPercent || sighting.LeadMmPerS > train.SpeedMmPerS + FreeMmPerS;
        int speedMmPerS = sighting.LeadMmPerS + (gaining ? agoMs * GainMmPerS2 / 1000 : 0);
        cut.AssumePull(gaining ? GainMmPerS2 * (Motion.One / 10) : 0);
        int frontMm = sighting.LeadMm + shape.FirstAxleMm + ((sighting.LeadMmPerS + speedMmPerS) * agoMs / 2000);
        site.Wagons.Expect(shape, cut.Motion);
        cut.Motion.Place(clock.NowMs, frontMm * 1000, speedMmPerS);
        cut.Motion.Covariance.Widen((long)PlaceUm * PlaceUm, 0);
        cut.Motion.Covariance.AllowForJolt(SpeedUmPerS / 1000L * agoMs, agoMs);
        cut.Passage?.Recount(frontMm);
        sighting.SetFiltered(frontMm);
    }

    private bool PlaceTrain(RollingCut cut)
    {
        TrackRun run = cut.Run!;
        ledger.Forget(run);
        ledger.Book(cut, run);
        trainTracker.PlaceBehind(cut);
        BeginShape(cut.NextSerial, list.Track[cut.NextSerial & CutList.Mask]);
        return true;
    }

    /// <summary>Its first axle may be at a detector any moment, so it cannot wait for the planner.</summary>
    private bool TakeNext(RollingCut cut)
    {
        cuts.DropPushedFrom(int.MinValue);
        if (cuts.NextToTake() is not { } next || !train.Located || list.Head != cut.NextSerial || spare.Wagons != list.Wagons[list.Head & CutList.Mask])
        {
            return true;
        }

        TrackRun run = ledger.NextRun();
        if (run.Serial >= 0)
        {
            rollOutWatch.Settle(run);
            return false;
        }

        CutShape shape = spare;
        spare = next.Shape;
        next.SetShape(shape);
        cuts.Take(next, train.AxlesGone, 0);
        next.Hurry();
        site.Wagons.Expect(shape, next.Motion);
        next.Plan.Reset(Whole.Max(train.WantedMmPerS, CutPlan.SlowestPushMmPerS));
        next.Route(list.Track[next.Serial & CutList.Mask], 0, routes);
        next.Plan.Reroute(clock.NowMs);
        ledger.Book(next, run);
        pendingPoints.ReconsiderRoute(next.Track);
        list.Fix(next.Serial);
        return true;
    }

    /// <summary>Gives the next cut the pulses that are its own, and takes its first axle's as they would have been taken.</summary>
    private bool SightNext(RollingCut cut)
    {
        if (cuts.Behind(cut) is not { } next)
        {
            return true;
        }

        Recount(next);
        Sighting sighting = next.Sighting;
        for (int i = 0; i < pulses.Length && sighting.CrestPulses[i] > 0 && crestLog.Keeps(i, sighting.FirstCrestPulse[i]); i++)
        {
            int atMm = yard.DetectorMm[tree.ApproachDetectors + i];
            int timeMs = crestLog.TimeMs(i, sighting.FirstCrestPulse[i]);
            if (i == 0)
            {
                trainTracker.PlaceBy(next, atMm, timeMs);
            }
            else if (next.Pushed)
            {
                trainTracker.PartAtMark(next);
            }

            sighting.SeeLead(atMm, timeMs, crestLog.WidthMs(i, sighting.FirstCrestPulse[i]));
            sighting.Confirm(atMm + next.Shape.FirstAxleMm, timeMs);
        }

        if (!next.Pushed)
        {
            PlaceByLead(next);
        }

        return true;
    }

    private void Recount(RollingCut cut)
    {
        for (int detector = tree.ApproachDetectors; detector < tree.SurveyEnd; detector++)
        {
            pulses[detector - tree.ApproachDetectors] = axleCounts.Recount(cut, detector, pulses[detector - tree.ApproachDetectors]);
        }
    }
}
