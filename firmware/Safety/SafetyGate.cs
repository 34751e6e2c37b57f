using YardController.Firmware.Braking;
using YardController.Firmware.Layout;
using YardController.Firmware.Prediction;
using YardController.Firmware.Tracking;
using YardController.Hal;

namespace YardController.Firmware.Safety;

/// <summary>
/// The only writer of the output frame. It knows nothing of plans: it refuses whatever the cuts'
/// positions, the alarms or the emergency loop forbid, whoever asks.
/// </summary>
public sealed class SafetyGate
{
    /// <summary>Steeper than any hump, so that no cut gains speed faster during a throw.</summary>
    private const int SteepestMmPerS2 = 600;

    /// <summary>Covers the error of an estimate that a detector corrected a few metres back.</summary>
    private const int PositionMarginMm = 600;

    /// <summary>For reading only: the outputs as they stand.</summary>
    public readonly byte[] Frame;

    private readonly Hump hump;
    private readonly Yard yard;
    private readonly Alarms alarms;
    private bool changed = true;

    public SafetyGate(Hump hump)
    {
        this.hump = hump;
        yard = hump.Yard;
        alarms = hump.Alarms;
        Frame = new byte[hump.Io.FrameBytes];
        for (int retarder = 0; retarder < hump.Io.Retarders; retarder++)
        {
            SetBits(IoMap.RetarderOutput(retarder), 0xF, RetarderValves.ForStage(0));
        }
    }

    /// <summary>Starts a throw, unless the points are locked, or a cut is on them or could reach them before it ends.</summary>
    public bool DrivePoints(int points, int side)
    {
        if (hump.Points.IsLocked(points))
        {
            return false;
        }

        int throwMs = (yard.PointsThrowMs[points] * 7 / 5) + 30;
        int guardMm = yard.PointsToeMm[points] - yard.PointsGuardBeforeMm[points] - PositionMarginMm;
        long tracks = hump.Tree.LegTracks[yard.PointsLeg[points]];
        RollingCuts cuts = hump.Cuts;
        for (int i = 0; i < cuts.Count; i++)
        {
            RollingCut cut = cuts.All[i];
            if ((cut.TrackBit & tracks) != 0 && !hump.Router.HasCleared(cut, points) && FurthestAxleMm(cut, throwMs) > guardMm)
            {
                return false;
            }
        }

        SetBits(hump.Io.PointsOutput(points, 0), 3, 1 << side);
        return true;
    }

    public void HoldPoints(int points) => SetBits(hump.Io.PointsOutput(points, 0), 3, 0);

    /// <summary>Sets a retarder no higher than the lightest axle in it, or about to enter it, stands.</summary>
    /// <returns>The stage that was set.</returns>
    public int SetStage(int retarder, int stage)
    {
        for (Passage? passage = hump.Retarders.Occupant[retarder]; passage != null; passage = passage.Behind)
        {
            stage = stage > passage.StageLimit ? passage.StageLimit : stage;
        }

        SetBits(IoMap.RetarderOutput(retarder), 0xF, RetarderValves.ForStage(stage));
        return stage;
    }

    /// <summary>Shows the signal and the push speed. Without a release both stay at stop.</summary>
    public void SetPush(int speedMmPerS)
    {
        bool clear = hump.Signal.Clear;
        SetBits(IoMap.SignalClearOutput, 1, clear ? 1 : 0);
        SetBits(IoMap.PushSpeedByte * 8, 0xFF, clear ? Whole.Clamp(speedMmPerS, 0, yard.MaxPushMmPerS) / 10 : 0);
    }

    public void SetHorn(bool on) => SetBits(IoMap.AlarmHornOutput, 1, on ? 1 : 0);

    /// <summary>Sets the bits of a mask, from an output on and within its byte. Only indicators can be reached so.</summary>
    public void SetIndicator(int output, int mask, int bits)
    {
        if (output >= hump.Io.FirstIndicatorOutput)
        {
            SetBits(output, mask, bits);
        }
    }

    /// <summary>Hands the frame to the board. An alarm takes the release away in the cycle that raised it.</summary>
    public void Write(IOutputs outputs)
    {
        if (alarms.StopsPush && hump.Signal.Clear)
        {
            hump.Signal.Stop(Reporting.EventKind.StopByAlarm, 0);
        }

        outputs.Write(Frame, changed);
        changed = false;
    }

    private int FurthestAxleMm(RollingCut cut, int withinMs)
    {
        int nowMs = hump.Controller.NowMs;
        int frontMm = cut.Pushed ? hump.Train.FrontMmAt(nowMs) - cut.BehindMm : cut.Motion.FrontUmAt(nowMs) / 1000;
        int speedMmPerS = cut.Pushed ? yard.MaxPushMmPerS : cut.Motion.SpeedUmPerS / 1000;
        return frontMm - cut.Shape.FirstAxleMm + ((speedMmPerS + (SteepestMmPerS2 * withinMs / 2000)) * withinMs / 1000);
    }

    private void SetBits(int output, int mask, int bits)
    {
        int before = Frame[output >> 3];
        int after = (before & ~(mask << (output & 7))) | ((bits & mask) << (output & 7));
        Frame[output >> 3] = (byte)after;
        changed |= after != before;
    }
}
