using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Sensing;

/// <summary>Finds the cuts that stall, drag, or are not what the list says, and keeps each cut's <see cref="Doubts"/>.</summary>
public sealed class CutWatch(Hump hump)
{
    /// <summary>A cut may always run this far without a pulse.</summary>
    public const int UnseenMm = 7000;

    /// <summary>The estimate must be this far past a silent detector, and a sixteenth of its way since the last pulse.</summary>
    private const int OverdueMm = 2500;
    private const int PulsesToTrust = 4;

    /// <summary>A cut that is found slower than this may stop, and then roll back this far.</summary>
    private const int HaltingUmPerS = 2_200_000;
    private const int RollBackMm = 30_000;

    /// <summary>A cut found this far from its estimate is worth an alarm. The train's reckoning is rougher while it brakes.</summary>
    private const int AstrayMm = 900;
    private const int AstrayAtStopMm = 4000;

    /// <summary>A sound cut that hangs on the crest, or meets a gust there, may be found this far out once.</summary>
    private const int AstrayAtCrestMm = 450;

    /// <summary>A braking train is never this much faster than reckoned.</summary>
    private const int OverrunMmPerS = 450;

    /// <summary>No sound wagon rolls this much worse than usual, once its resistance is known to 1 N/kN.</summary>
    private const int DraggingPpb = 5_500_000;
    private const long KnownPpb2 = 1_000_000L * 1_000_000;

    /// <summary>A cut whose rear is not this far past the crest may still be coupled to wagons behind it.</summary>
    private const int PartedMm = 12_000;
    private const int CountedMm = 3000;

    /// <summary>With this much room behind the zone's last detector, a cut cannot have stopped on it.</summary>
    private const int RunsOnMm = 20_000;

    private readonly Yard yard = hump.Yard;
    private readonly RollingCuts cuts = hump.Cuts;

    /// <summary>A cut is put on the hump.</summary>
    public void Begin(RollingCut cut)
    {
        cut.Sighting.FrontDetector = cut.Sighting.RearDetector = -1;
        cut.Sighting.SeenMs = hump.Controller.NowMs;
        cut.Sighting.DueByMm = 0;
        cut.Sighting.ClearOfMm = cut.Sighting.FilteredMm = -Yard.MaxZoneMm;
        cut.Doubts = hump.Zone.OutOfStep ? Doubts.MakeUp : 0;
        cut.Disturbed = false;
    }

    public void Doubt(RollingCut cut, int doubts)
    {
        if (doubts >= Doubts.MakeUp)
        {
            // Nobody knows where it ends, so it never clears any points.
            cut.Sighting.ClearOfMm = -Yard.MaxZoneMm;
        }
        else if (doubts >= Doubts.Direction && cut.Doubts < Doubts.Direction)
        {
            cut.Sighting.ClearOfMm -= RollBackMm;
            cut.Doubts |= Doubts.Lagged;
        }

        cut.Doubts |= doubts;
        cut.Disturbed |= doubts > Doubts.OddPulse;
        hump.Zone.Troubled = true;
        if (cut.Passage != null)
        {
            hump.Brakes.Hurry(cut.Passage);
        }
    }

    /// <summary>A pulse has fitted a cut that is in doubt.</summary>
    /// <param name="onward">It came from a detector that the cut had not met, so the cut is not rolling back.</param>
    public void TakeFit(RollingCut cut, bool onward)
    {
        Sighting sighting = cut.Sighting;
        if ((cut.Doubts & Doubts.OddPulse) != 0 && sighting.OddAlarm != 0)
        {
            hump.DetectorWatch.Blame(sighting.OddDetector, sighting.OddAlarm);
        }

        if (cut.Doubts is >= Doubts.Position and < Doubts.Direction && !cut.Pushed && cut.RetardersLeft > 0 && cut.Motion.SpeedUmPerS < HaltingUmPerS)
        {
            Doubt(cut, Doubts.Direction);
        }

        // A passage cannot count its axles backwards, so the doubt lasts to the end of the retarder.
        bool trusted = --sighting.PulsesToTrust <= 0 && cut.Passage == null;
        bool running = onward && sighting.PulsesToTrust <= 0 && cut.Motion.SpeedUmPerS > HaltingUmPerS;
        cut.Doubts &= ~(Doubts.OddPulse | (trusted ? Doubts.Position : 0) | (running ? Doubts.Direction : 0));
        cut.Doubts = cut.Doubts == Doubts.Lagged && !hump.Alarms.StopsPush ? 0 : cut.Doubts;
        hump.Zone.Review();
    }

    /// <summary>A cut has been found by counting, <paramref name="errorMm"/> ahead of its estimate.</summary>
    public void TakeRefound(RollingCut cut, int errorMm)
    {
        bool again = (cut.Doubts & Doubts.Position) != 0 && cut.Sighting.PulsesToTrust > 0 && !hump.Alarms.StopsPush;
        cut.Doubts &= ~(Doubts.OddPulse | Doubts.Stalled);
        cut.Sighting.PulsesToTrust = PulsesToTrust;
        Doubt(cut, Doubts.Position);
        if (cut.Passage != null)
        {
            hump.RetarderWatch.TakeRefound(cut.Passage, errorMm);
        }

        if (IsAtCrest(cut))
        {
            if (cut.Pushed && hump.Train.Rough && errorMm > AstrayAtStopMm && !hump.Zone.OutOfStep)
            {
                // It has run on since the stop, where no detector could see it.
                hump.Alarms.Raise(AlarmCode.SignalPassed, cut.Number);
            }

            if (Whole.Abs(errorMm) > (!hump.Signal.Clear ? AstrayAtStopMm : again ? 0 : AstrayAtCrestMm))
            {
                LoseStep(cut);
            }
        }
        else if (cut.RetardersLeft == cut.RetarderCount)
        {
            // Beyond its last retarder, it has only met the wagons in its track.
            return;
        }
        else if ((Whole.Abs(errorMm) > AstrayMm && !hump.DetectorWatch.IsExcused()) || (again && errorMm < 0))
        {
            hump.Alarms.Raise(AlarmCode.CutAstray, cut.Number);
            Doubt(cut, Doubts.Direction);
        }
        else if (cut.Motion.SpeedUmPerS < HaltingUmPerS)
        {
            Doubt(cut, Doubts.Direction);
        }

        hump.Zone.Review();
    }

    /// <summary>The pulse in hand is of a cut in the train, with the signal at stop. Its width shows whether the driver brakes.</summary>
    public void CheckSignal(RollingCut cut)
    {
        int speedMmPerS = hump.Tracker.Pulses.RoughSpeedMmPerS();
        if (speedMmPerS > (hump.Train.SpeedMmPerS * 9 / 8) + OverrunMmPerS && speedMmPerS < yard.MaxPushMmPerS + OverrunMmPerS)
        {
            hump.Alarms.Raise(AlarmCode.SignalPassed, cut.Number);
        }
    }

    /// <summary>Looks at a cut that is on its way through the zone.</summary>
    public void Check(RollingCut cut, int frontMm)
    {
        Motion motion = cut.Motion;
        if (motion.ResistancePpb - cut.Shape.UsualPpb > DraggingPpb + hump.Site.DayPpb() && motion.Doubt.WW < KnownPpb2 && cut.Doubts < Doubts.MakeUp)
        {
            cut.Disturbed = true;
            hump.Alarms.Raise(AlarmCode.CutAstray, cut.Number);
        }

        if (cut.CrestCounts >= 0 && frontMm - cut.Shape.LastAxleMm > yard.DetectorMm[hump.Tree.CrestDetectors - 1] + CountedMm)
        {
            CheckAxleCount(cut);
        }
    }

    /// <summary>One silent detector may be dead. Two in a row mean that the cut has not come.</summary>
    public bool IsOverdue(RollingCut cut, int frontMm)
    {
        Sighting sighting = cut.Sighting;
        int dueMm = Whole.Min(SecondNextMm(sighting.FrontDetector, cut) + cut.Shape.FirstAxleMm, SecondNextMm(sighting.RearDetector, cut) + cut.Shape.LastAxleMm);
        dueMm = Whole.Max(dueMm, cut.ConfirmedMm + (hump.DetectorWatch.IsExcused() ? 3 * UnseenMm : 0));
        sighting.DueByMm = dueMm + OverdueMm + ((dueMm - cut.ConfirmedMm) >> 4);
        return frontMm > sighting.DueByMm;
    }

    /// <summary>Takes a cut to stand where it was last seen, until a pulse moves it or the tower gives it up.</summary>
    public void Stall(RollingCut cut)
    {
        if (cut.Passage != null)
        {
            hump.RetarderWatch.TakeStall(cut.Passage);
        }

        cut.Motion.Place(hump.Controller.NowMs, Whole.Max(cut.ConfirmedMm, 0) * 1000, 0);
        cut.Doubts &= ~Doubts.OddPulse;
        Doubt(cut, Doubts.Stalled | Doubts.Direction);
        hump.Brakes.Abandon(cut);
        hump.Alarms.Raise(AlarmCode.CutStalled, cut.Number, lasting: true);
        hump.Zone.Review();
    }

    /// <summary>A cut that was in doubt when last seen, inside its track retarder, may have stopped there.</summary>
    /// <returns>Whether it is taken to have.</returns>
    public bool HoldInRetarder(RollingCut cut)
    {
        int endMm = hump.Tree.TrackStartMm[cut.Track];
        int seenMm = (cut.Doubts & Doubts.OddPulse) != 0 ? yard.DetectorMm[cut.Sighting.OddDetector] : cut.ConfirmedMm - cut.Shape.LastAxleMm;
        bool held = seenMm < endMm && cut.Doubts < Doubts.MakeUp;
        if (held)
        {
            hump.Alarms.Raise(AlarmCode.RetarderDrags, yard.TrackRetarder[cut.Track] + 1);
            Stall(cut);
        }

        return held;
    }

    /// <summary>A cut leaves the zone.</summary>
    /// <param name="unseen">The last detector should have seen it out, and has not.</param>
    public void TakeHandOver(RollingCut cut, bool unseen)
    {
        cut.Disturbed |= hump.Alarms.StopsPush;
        if (cut.Doubts >= Doubts.MakeUp || (unseen && cut.PointsToClear >= 0))
        {
            hump.Zone.HoldRoute(cut.Track);
        }
        else if (unseen && cut.Doubts == 0 && cut.Run!.RestMm > hump.Tree.ZoneEndMm[cut.Track] + RunsOnMm)
        {
            int last = hump.DetectorWatch.NextInUse(cut.Sighting.RearDetector, cut);
            if (last >= 0)
            {
                hump.DetectorWatch.BlameSilence(cut, last);
            }
        }

        if (cut.Disturbed)
        {
            hump.Alarms.End(AlarmCode.CutStalled, cut.Number);
        }
    }

    /// <summary>The train is not as listed at a cut. That goes for all behind it too, and for one before it that may not have parted.</summary>
    public void LoseStep(RollingCut cut)
    {
        if (hump.Zone.OutOfStep && cut.Doubts >= Doubts.MakeUp)
        {
            return;
        }

        hump.Zone.OutOfStep = hump.Zone.Upset = true;
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut other = cuts.All[i];
            bool before = other.Serial == cut.Serial - 1 && other.ConfirmedMm - other.Shape.LengthMm < PartedMm;
            if (before || other == cut)
            {
                hump.Alarms.Raise(AlarmCode.AxleCount, other.Number, lasting: true);
            }

            if (before || other.Serial >= cut.Serial)
            {
                Doubt(other, Doubts.MakeUp);
            }
        }
    }

    /// <summary>Nothing but its make-up, or the train, can explain an error of a cut that no retarder has had to itself.</summary>
    private bool IsAtCrest(RollingCut cut) => cut.Pushed || (cut.RetardersLeft == 0
        && (cut.ConfirmedMm - cut.Shape.FirstAxleMm < yard.RetarderStartMm[cut.Retarders[0]] - UnseenMm
            || (cut.ConfirmedMm - cut.Shape.LengthMm < 0 && (cut.Passage == null || cut.Passage.WorkKNMm == 0))));

    /// <summary>At least half of the crest's detectors must have counted the listed axles.</summary>
    private void CheckAxleCount(RollingCut cut)
    {
        int detectors = hump.Tree.CrestDetectors;
        int agreeing = 0;
        for (int detector = 0; detector < detectors; detector++)
        {
            agreeing += ((cut.CrestCounts >> (8 * detector)) & 0xFF) == cut.Shape.Axles ? 1 : 0;
        }

        cut.CrestCounts = -1;
        if (2 * agreeing < detectors && !hump.DetectorWatch.IsExcused())
        {
            LoseStep(cut);
        }
    }

    private int SecondNextMm(int detector, RollingCut cut)
    {
        int next = hump.DetectorWatch.NextInUse(detector, cut);
        next = next < 0 ? next : hump.DetectorWatch.NextInUse(next, cut);
        return next < 0 ? 2 * Yard.MaxZoneMm : yard.DetectorMm[next];
    }
}
