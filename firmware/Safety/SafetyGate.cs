using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Safety;

/// <summary>
/// The only writer of the output frame. It knows nothing of plans: it refuses whatever the cuts'
/// positions, the alarms or the emergency loop forbid, whoever asks.
/// </summary>
public sealed class SafetyGate(
    Yard yard,
    YardTree tree,
    IoMap io,
    CycleClock clock,
    Alarms alarms,
    InputLevels levels,
    RollingCuts cuts,
    PushedTrain train,
    Retarders retarders,
    Passages passages,
    Zone zone,
    LiftGuard liftGuard,
    TrackGuard trackGuard,
    StopCauses causes,
    HumpSignal signal)
{
    /// <summary>Covers the error of an estimate that a detector corrected a few metres back.</summary>
    private const int PositionMarginMm = 600;

    /// <summary>A cut whose position is uncertain is taken to have run on at its fastest since a detector saw it, for up to this long.</summary>
    private const int LongestUnseenMs = 100_000;

    /// <summary>A stage that is raised stands until the next look at its retarder, which even a busy board makes within this time.</summary>
    private const int NextLookMs = 180;

    /// <summary>From a throw's deadline until the blades start back: a look, the output scan and the relay.</summary>
    private const int ReactionMs = 60;

    /// <summary>For reading only: the outputs as they stand. They start low, which holds every retarder at stage 1.</summary>
    public readonly byte[] Frame = new byte[io.FrameBytes];

    private readonly MotionBounds bounds = new(yard, tree);
    private bool changed = true;
    private bool showsClear;

    /// <summary>The longest that sound points take over a throw.</summary>
    public static int SlowestThrowMs(int nominalMs) => nominalMs + (nominalMs >> 3) + 90;

    /// <summary>The time that a throw needs before a cut comes: enough to fail, and to be taken back.</summary>
    public static int ThrowWindowMs(int nominalMs) => 2 * (SlowestThrowMs(nominalMs) + ReactionMs);

    /// <summary>Starts a throw, unless the points are locked or held, the emergency loop is open, a cut is too near, or a closed track lies that way.</summary>
    public bool DrivePoints(int points, int side)
    {
        if (IsBlocked(points) || !IsFreeFor(points, ThrowWindowMs(yard.PointsThrowMs[points])) || trackGuard.Bars(points, side))
        {
            return false;
        }

        SetBits(io.PointsOutput(points, 0), 3, 1 << side);
        return true;
    }

    /// <summary>Reverses a throw that is under way, as open blades are the worst state. It cannot start one.</summary>
    public void DriveBack(int points)
    {
        int output = io.PointsOutput(points, 0);
        int drive = (Frame[output >> 3] >> (output & 7)) & 3;
        SetBits(output, 3, drive == 0 ? 0 : drive ^ 3);
    }

    public void HoldPoints(int points) => SetBits(io.PointsOutput(points, 0), 3, 0);

    /// <summary>Whether no cut is on a set of points, or can reach them within a time. Cuts cannot overtake, so the first decides.</summary>
    public bool IsFreeFor(int points, int withinMs)
    {
        long tracks = tree.LegTracks[yard.PointsLeg[points]];
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            bool lost = cut.Anomalies > Anomaly.Misfit;
            if (((lost ? TracksOpenTo(cut) : cut.TrackBit) & tracks) != 0 && !tree.IsPastGuard(cut.Sighting.ClearOfMm, points))
            {
                return StaysShortOf(cut, points, withinMs);
            }
        }

        return true;
    }

    /// <summary>Whether a throw could start now in time for one cut, were the cuts ahead of it past.</summary>
    public bool MayThrowBefore(RollingCut cut, int points) => !IsBlocked(points) && StaysShortOf(cut, points, ThrowWindowMs(yard.PointsThrowMs[points]));

    /// <summary>Sets a retarder no higher than the lightest axle that is in it, may be in it, or is about to enter it, stands.</summary>
    /// <returns>The stage that was set.</returns>
    public int SetStage(int retarder, int stage)
    {
        for (Passage? passage = passages.Occupant[retarder]; passage != null; passage = passage.Behind)
        {
            stage = stage > passage.StageLimit ? passage.StageLimit : stage;
        }

        if (stage > 1 && stage > retarders.Stage[retarder])
        {
            stage = LimitForLoads(retarder, stage);
        }

        if (stage > 1 && zone.Degraded)
        {
            stage = LimitForAnomalies(retarder, zone.HasUnknownWheels[retarder] ? Whole.Min(stage, liftGuard.UnknownStage(retarder)) : stage);
        }

        SetBits(IoMap.RetarderOutput(retarder), 0xF, RetarderValves.ForStage(stage));
        retarders.TakeStage(retarder, stage, clock.NowMs);
        return stage;
    }

    /// <summary>A cut has left a retarder, which opens unless a cut ahead of it is still there.</summary>
    public void EndPassage(Passage passage)
    {
        if (passages.End(passage))
        {
            SetStage(passage.Retarder, 0);
        }
    }

    /// <summary>Ends the passages of a cut that is no longer followed.</summary>
    public void EndPassages(RollingCut cut)
    {
        while (cut.Passage != null)
        {
            EndPassage(cut.Passage);
        }
    }

    /// <summary>Shows the signal and the push speed. Without a release both stay at stop.</summary>
    public void SetPush(int speedMmPerS)
    {
        bool clear = showsClear = signal.Clear;
        SetBits(IoMap.SignalClearOutput, 1, clear ? 1 : 0);
        SetBits(IoMap.PushSpeedByte * 8, 0xFF, clear ? Whole.Clamp(speedMmPerS, 0, yard.MaxPushMmPerS) / 10 : 0);
    }

    public void SetHorn(bool on) => SetBits(IoMap.AlarmHornOutput, 1, on ? 1 : 0);

    /// <summary>Sets the bits of a mask, from an output on and within its byte. Only indicators can be reached so.</summary>
    public void SetIndicator(int output, int mask, int bits)
    {
        if (output >= io.FirstIndicatorOutput)
        {
            SetBits(output, mask, bits);
        }
    }

    /// <summary>Hands the frame to the board. An alarm or a lasting cause takes the release away in the cycle that brought it.</summary>
    public void Write(IOutputs outputs)
    {
        if (signal.Clear ? alarms.StopsPush || !levels.High[IoMap.EmergencyLoopInput] || (zone.Degraded && causes.Find() != HumpSignal.Released) : showsClear)
        {
            signal.Stop(EventKind.StopByAlarm, 0);
            SetPush(0);
        }

        outputs.Write(Frame, changed);
        changed = false;
    }

    public bool IsBlocked(int points) =>
        levels.High[io.PointsInput(points, IoMap.LockContact)] || !levels.High[IoMap.EmergencyLoopInput] || zone.Holds(points);

    public bool StaysShortOf(RollingCut cut, int points, int withinMs)
    {
        int frontMm = cut.Anomalies > Anomaly.Misfit && !cut.Pushed ? FurthestPossibleMm(cut, withinMs) : FurthestExpectedMm(cut, withinMs);
        return frontMm - cut.Shape.FirstAxleMm + PositionMarginMm <= yard.PointsToeMm[points] - yard.PointsGuardBeforeMm[points];
    }

    /// <summary>Before any rise, the limit is worked out here from the cuts, and taken from nobody. A cut without a passage gets its lowest stage.</summary>
    private int LimitForLoads(int retarder, int stage)
    {
        for (Passage? passage = passages.Occupant[retarder]; passage?.Cut != null; passage = passage.Behind)
        {
            Motion motion = passage.Cut.Motion;
            liftGuard.Limit(passage, motion.FrontUm / 1000, motion.SpeedUmPerS / 1000, NextLookMs);
            stage = stage > passage.StageLimit ? passage.StageLimit : stage;
        }

        for (int i = 0; i < cuts.Rolling; i++)
        {
            RollingCut cut = cuts.All[i];
            if (cut.RetardersMet < cut.RetarderCount && cut.Retarders[cut.RetardersMet] == retarder
                && FurthestExpectedMm(cut, NextLookMs + yard.RetarderDeadMs[retarder] + yard.RetarderReleaseMs[retarder]) - cut.Shape.FirstAxleMm > yard.RetarderStartMm[retarder])
            {
                stage = Whole.Min(stage, liftGuard.LowestStage(cut, retarder));
            }
        }

        return stage;
    }

    /// <summary>A cut with an anomaly, or one that may be stopped short by a collision, counts for a retarder until a detector has shown that all of it is out.</summary>
    private int LimitForAnomalies(int retarder, int stage)
    {
        long tracks = tree.LegTracks[yard.RetarderLeg[retarder]];
        for (int i = 0; i < cuts.Rolling; i++)
        {
            RollingCut cut = cuts.All[i];
            bool unlisted = cut.Anomalies >= Anomaly.MakeUp;
            if ((cut.Anomalies != 0 || zone.IsBoundForObstacle(cut)) && (TracksOpenTo(cut) & tracks) != 0
                && (unlisted || cut.Sighting.ConfirmedMm - cut.Shape.RearmostMm < yard.RetarderEndMm[retarder])
                && FurthestPossibleMm(cut, yard.RetarderDeadMs[retarder] + (2 * yard.RetarderReleaseMs[retarder])) > yard.RetarderStartMm[retarder])
            {
                stage = Whole.Min(stage, unlisted ? liftGuard.UnknownStage(retarder) : liftGuard.LowestStage(cut, retarder));
            }
        }

        return stage;
    }

    /// <summary>Every track that lies beyond the last detector to have seen a cut.</summary>
    private long TracksOpenTo(RollingCut cut) => tree.LegTracks[yard.DetectorLeg[Whole.Max(cut.Sighting.FrontDetector, 0)]];

    private int FurthestPossibleMm(RollingCut cut, int withinMs) =>
        cut.Sighting.ConfirmedMm + (bounds.FastestMmPerS / 1000 * (Whole.Clamp(clock.NowMs - cut.Sighting.SeenMs, 0, LongestUnseenMs) + withinMs));

    private int FurthestExpectedMm(RollingCut cut, int withinMs)
    {
        int nowMs = clock.NowMs;
        int frontMm = cut.Pushed ? train.FrontMmAt(nowMs) - cut.BehindMm + (3 * train.SpreadUm / 1000) : cut.Motion.FrontUmAt(nowMs) / 1000;
        int speedMmPerS = cut.Pushed ? yard.MaxPushMmPerS : cut.Motion.SpeedUmPerS / 1000;
        return frontMm + ((speedMmPerS + (bounds.SteepestMmPerS2 * withinMs / 2000)) * withinMs / 1000);
    }

    private void SetBits(int output, int mask, int bits)
    {
        int before = Frame[output >> 3];
        int after = (before & ~(mask << (output & 7))) | ((bits & mask) << (output & 7));
        Frame[output >> 3] = (byte)after;
        changed |= after != before;
    }
}
