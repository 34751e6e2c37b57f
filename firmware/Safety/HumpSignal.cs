using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.State;

namespace YardController.Firmware.Safety;

/// <summary>
/// The hump signal, which cannot be left clear: the train's last cut puts it back to stop, and after
/// any stop only a fresh release clears it.
/// </summary>
public sealed class HumpSignal(Alarms alarms, EventLog events, CutList list, PushedTrain train, StopCauses causes)
{
    /// <summary>What <see cref="Release"/> answers.</summary>
    public const int Released = 0;
    public const int RefusedByAlarm = 1;
    public const int RefusedWithoutCuts = 2;
    public const int RefusedBeforeNoHump = 3;
    public const int RefusedByLoop = 4;
    public const int RefusedByPoints = 5;
    public const int RefusedByStall = 6;
    public const int RefusedByZone = 7;
    public const int RefusedOutOfStep = 8;
    public const int RefusedUnmeasured = 9;
    public const int RefusedUnconfirmed = 10;

    public bool Clear;

    /// <summary>The event kind of the last stop.</summary>
    public int StopReason = EventKind.StopByOperator;

    /// <summary>What <see cref="Release"/> would answer now.</summary>
    public int Answer()
    {
        int cause = alarms.StopsPush ? RefusedByAlarm : causes.Find();
        cause = cause != Released ? cause : causes.FindUnknownTracks();
        return cause != Released ? cause
            : train.IsPushingOver() ? Released
            : list.Head == list.End ? RefusedWithoutCuts
            : list.IsNoHumpAtHead() ? RefusedBeforeNoHump
            : Released;
    }

    public int Release()
    {
        int answer = Answer();
        if (answer == Released && !Clear)
        {
            Clear = true;
            events.Add(EventKind.SignalClear);
        }

        return answer;
    }

    /// <param name="reason">An event kind.</param>
    /// <param name="cut">The number of the cut that the reason names, if it names one.</param>
    public void Stop(int reason, int cut)
    {
        if (Clear)
        {
            Clear = false;
            StopReason = reason;
            events.Add(reason, cut);
        }
    }
}
