using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Safety;

/// <summary>
/// The hump signal, which cannot be left clear: the train's last cut puts it back to stop, and after
/// any stop only a fresh release clears it.
/// </summary>
public sealed class HumpSignal(Hump hump)
{
    /// <summary>What <see cref="Release"/> answers.</summary>
    public const int Released = 0;
    public const int RefusedByAlarm = 1;
    public const int RefusedWithoutCuts = 2;
    public const int RefusedBeforeNoHump = 3;

    /// <summary>For reading only.</summary>
    public bool Clear;

    /// <summary>The event kind of the last stop.</summary>
    public int StopReason = EventKind.StopByOperator;

    public bool IsNoHumpAtHead() => hump.List.Head != hump.List.End && (hump.List.Flags[hump.List.Head & CutList.Mask] & CutList.NoHump) != 0;

    public int Release()
    {
        int answer = hump.Alarms.StopsPush ? RefusedByAlarm
            : hump.Train.IsPushingOver() ? Released
            : hump.List.Head == hump.List.End ? RefusedWithoutCuts
            : IsNoHumpAtHead() ? RefusedBeforeNoHump
            : Released;
        if (answer == Released && !Clear)
        {
            Clear = true;
            hump.Events.Add(EventKind.SignalClear);
            hump.Push.Start();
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
            hump.Events.Add(reason, cut);
            hump.Gate.SetPush(0);
        }
    }

    /// <summary>The no-hump cut at the head has been taken away, and the train drawn back behind the detectors.</summary>
    /// <returns>Whether there was such a cut, at a signal that shows stop.</returns>
    public bool SetAside()
    {
        CutList list = hump.List;
        if (Clear || !IsNoHumpAtHead())
        {
            return false;
        }

        list.Progress[list.Head & CutList.Mask] = CutProgress.SetAside;
        hump.Events.Add(EventKind.SetAside, list.Number[list.Head & CutList.Mask]);
        list.Head++;
        hump.Train.DrawBack();
        return true;
    }
}
