using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>
/// What may be between the crest and the ends of the track retarders, beyond the cuts that are followed there.
/// Detectors cannot show that a standing wagon has gone, so only the tower's word makes the zone clear again.
/// </summary>
public sealed class Zone(Hump hump)
{
    private const int BriefHoldMs = 2000;

    /// <summary>A cut that must stop is let go at this speed, so that it runs up to the obstacle gently and frees the retarder.</summary>
    private const int CreepUmPerS = 1_200_000;

    /// <summary>Per retarder: wheels of unknown load may be in it.</summary>
    public readonly bool[] HasUnknownWheels = new bool[hump.Io.Retarders];

    /// <summary>Something is in doubt. While this is false, the cycle skips every other check here.</summary>
    public bool Troubled;

    /// <summary>There may be wagons that no cut accounts for, so no detector is blamed for its pulses.</summary>
    public bool Upset;

    /// <summary>The list no longer matches the train.</summary>
    public bool OutOfStep;

    /// <summary>The tracks whose routes are fouled by cuts that have stalled or are about to, and the serial of the first such cut.</summary>
    public long Fouled;
    public int FouledBySerial;

    /// <summary>When a detector in the zone last gave a pulse.</summary>
    public int LastPulseMs = hump.Controller.NowMs - (int.MaxValue >> 1);

    // Bits for the points that must not move: until the zone is declared clear, and for a moment.
    private long held;
    private long heldBriefly;
    private int heldBrieflyMs;
    private int fouledFromMm;
    private bool unknown;

    public bool Holds(int points)
    {
        heldBriefly = Whole.IsRecent(hump.Controller.NowMs - heldBrieflyMs, BriefHoldMs) ? heldBriefly : 0;
        return ((held | heldBriefly) & (1L << points)) != 0;
    }

    /// <summary>Holds some points, and the push, until the zone is declared clear.</summary>
    public void Hold(long points)
    {
        held |= points;
        Troubled = Upset = unknown = true;
        hump.RollOutWatch.Excuse();
        hump.Alarms.Raise(AlarmCode.ZoneUnknown, 0, lasting: true);
    }

    public void HoldBriefly(long points)
    {
        heldBriefly |= points;
        heldBrieflyMs = hump.Controller.NowMs;
        Troubled = true;
    }

    /// <summary>Wagons may have stayed behind anywhere on the way to a track.</summary>
    public void HoldRoute(int track)
    {
        long points = 0;
        for (int leg = hump.Yard.TrackLeg[track]; leg != 0; leg = hump.Yard.PointsLeg[(leg - 1) >> 1])
        {
            points |= 1L << ((leg - 1) >> 1);
        }

        Hold(points);
    }

    /// <summary>Anything may be anywhere, as after a boot.</summary>
    public void Forget() => Hold(-1);

    public bool IsBoundForObstacle(RollingCut cut) => (cut.TrackBit & Fouled) != 0 && cut.Serial > FouledBySerial;

    /// <summary>Whether a cut is bound for a stalled one, and has drawn far enough away from the train to be braked hard.</summary>
    public bool MustStop(RollingCut cut) =>
        IsBoundForObstacle(cut) && cut.Motion.SpeedUmPerS > CreepUmPerS + (hump.Train.SpeedMmPerS * 1000)
        && cut.Motion.FrontUm / 1000 < fouledFromMm;

    /// <summary>Works out afresh what the cuts' doubts amount to.</summary>
    public void Review()
    {
        RollingCuts cuts = hump.Cuts;
        long before = Fouled;
        Fouled = 0;
        fouledFromMm = int.MinValue;
        Troubled = Upset || (heldBriefly != 0 && Whole.IsRecent(hump.Controller.NowMs - heldBrieflyMs, BriefHoldMs));
        for (int i = cuts.Count - 1; i >= 0; i--)
        {
            RollingCut cut = cuts.All[i];
            Troubled |= cut.Doubts != 0;
            if ((cut.Doubts & Doubts.Direction) != 0 && hump.Alarms.StopsPush)
            {
                Protect(cut);
            }
        }

        if (Fouled != before)
        {
            hump.Router.Replan();
        }
    }

    /// <summary>Stops following a cut that has been taken away.</summary>
    public void Abandon(RollingCut cut)
    {
        if (cut.Doubts >= Doubts.MakeUp)
        {
            HoldRoute(cut.Track);
        }

        hump.List.Progress[cut.Serial & CutList.Mask] = CutProgress.Removed;
        hump.Events.Add(EventKind.Abandoned, cut.Number);
        hump.Alarms.End(AlarmCode.CutStalled, cut.Number);
        hump.Cuts.Drop(cut);
        Review();
    }

    /// <summary>The tower has seen that the zone is empty. No cut may be rolling.</summary>
    public void DeclareClear()
    {
        held = 0;
        unknown = false;
        Upset = OutOfStep;
        System.Array.Clear(HasUnknownWheels, 0, HasUnknownWheels.Length);
        Review();
        Alarms alarms = hump.Alarms;
        alarms.EndAll(AlarmCode.UnknownVehicle);
        alarms.EndAll(AlarmCode.CutRollsBack);
        alarms.End(AlarmCode.ZoneUnknown, 0);
        alarms.ClearEnded(AlarmCode.ZoneUnknown);
    }

    /// <summary>The train has been drawn back, and the list says what stands there now.</summary>
    public void RegainStep()
    {
        OutOfStep = false;
        Upset = unknown;
        hump.Alarms.EndAll(AlarmCode.AxleCount);
        hump.Train.DrawBack();
        Review();
    }

    /// <summary>A fresh controller takes over from one that knew the zone to be clear.</summary>
    public void TakeOverClear()
    {
        DeclareClear();
        for (int retarder = 0; retarder < HasUnknownWheels.Length; retarder++)
        {
            hump.Retarders.Command(retarder, 0);
        }
    }

    private void Protect(RollingCut cut)
    {
        Yard yard = hump.Yard;
        int rearMm = cut.ConfirmedMm - cut.Shape.LengthMm;
        int leg = cut.Sighting.FrontDetector < 0 ? 0 : yard.DetectorLeg[cut.Sighting.FrontDetector];

        // The other leg is lost too if the rear is short of the clearance point, or if the points must stay lying this way.
        while (leg != 0)
        {
            int points = (leg - 1) >> 1;
            bool kept = !hump.Router.HasCleared(cut, points) && hump.Points.Side[points] == ((leg - 1) & 1);
            if (!kept && rearMm >= yard.PointsToeMm[points] + yard.PointsClearanceMm[points])
            {
                break;
            }

            leg = yard.PointsLeg[points];
        }

        Fouled |= hump.Tree.LegTracks[leg];
        FouledBySerial = cut.Serial;
        fouledFromMm = cut.ConfirmedMm > fouledFromMm ? cut.ConfirmedMm : fouledFromMm;
    }
}
