using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.State;

/// <summary>
/// What the signaller has taken over from the automatic control. They are wishes, like any plan: the gate does not know of them.
/// A cut that has been sent elsewhere carries that itself, as its <see cref="RollingCut.Diversion"/>.
/// </summary>
public sealed class OverrideBook(Yard yard, YardTree tree, EventLog events, RollingCuts cuts)
{
    /// <summary>The limit while the push is not slowed.</summary>
    public const int FreePushMmPerS = 10_000;
    public const int SlowestPushMmPerS = 500;
    public const int SlowestExitMmPerS = 1500;
    public const int FastestExitMmPerS = 8000;

    /// <summary>The modes of a retarder.</summary>
    public const byte Automatic = 0;
    public const byte ExitSpeed = 1;
    public const byte HeldStage = 2;

    private const int RetardersPerLook = 24;

    /// <summary>Per retarder: its mode, and the speed in mm/s or the stage that goes with that.</summary>
    public readonly byte[] Mode = new byte[yard.RetarderLeg.Length];
    public readonly ushort[] Value = new ushort[yard.RetarderLeg.Length];

    public int PushMmPerS = FreePushMmPerS;

    /// <summary>How many retarders are not automatic. While this is 0, the cycle looks at nothing else of theirs.</summary>
    public int Retarders;

    /// <summary>How many of those are no track's own, and so have a part in spacing the cuts.</summary>
    public int EarlyRetarders;

    /// <summary>Grows with each order, from 0.</summary>
    public int Revision;

    public bool SlowsPush() => PushMmPerS != FreePushMmPerS;

    public void SlowPush(int speedMmPerS)
    {
        PushMmPerS = speedMmPerS;
        events.Add(EventKind.PushOverride, speedMmPerS);
        TakeEffect();
    }

    public void FreePush()
    {
        if (SlowsPush())
        {
            PushMmPerS = FreePushMmPerS;
            events.Add(EventKind.PushAutomatic);
            TakeEffect();
        }
    }

    public void SetRetarder(int retarder, byte mode, int value)
    {
        if (mode != Automatic || Mode[retarder] != Automatic)
        {
            int more = (mode != Automatic ? 1 : 0) - (Mode[retarder] != Automatic ? 1 : 0);
            int track = tree.LegTrack[yard.RetarderLeg[retarder]];
            Retarders += more;
            EarlyRetarders += track >= 0 && yard.TrackRetarder[track] == retarder ? 0 : more;
            Mode[retarder] = mode;
            Value[retarder] = (ushort)value;
            events.Add(mode == Automatic ? EventKind.RetarderAutomatic : mode == ExitSpeed ? EventKind.ExitOverride : EventKind.StageOverride, retarder + 1, value);
            TakeEffect();
        }
    }

    /// <summary>A cut has been sent elsewhere, or given back.</summary>
    public void NoteCut() => Revision++;

    /// <summary>Looks at no more retarders than fit into a piece of work.</summary>
    /// <returns>The next that is not automatic, or else the one to go on from, which may be one past the last.</returns>
    public int Seek(int from)
    {
        int end = Retarders == 0 ? from = Mode.Length : Whole.Min(from + RetardersPerLook, Mode.Length);
        while (from < end && Mode[from] == Automatic)
        {
            from++;
        }

        return from;
    }

    /// <summary>The first cut behind a serial that the signaller has sent elsewhere.</summary>
    public RollingCut? SentAfter(int serial)
    {
        for (int i = 0; i < cuts.Rolling; i++)
        {
            if (cuts.All[i].Diversion == EventKind.DivertedOverride && cuts.All[i].Serial > serial)
            {
                return cuts.All[i];
            }
        }

        return null;
    }

    private void TakeEffect()
    {
        Revision++;
        for (int i = 0; i < cuts.Count; i++)
        {
            cuts.All[i].Plan.DropTimetable();
        }

        cuts.Replan();
    }
}
