using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;
using YardController.Firmware.Sensing;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control;

/// <summary>Acts on what the tower says of things that no detector can show.</summary>
public sealed class Recovery(
    IoMap io,
    Alarms alarms,
    EventLog events,
    CutList list,
    TrackLedger ledger,
    RollingCuts cuts,
    Zone zone,
    HumpSignal signal,
    SafetyGate gate,
    TrainTracker trainTracker)
{
    /// <summary>Stops following a cut that has been taken away.</summary>
    public void Abandon(RollingCut cut)
    {
        if (cut.Anomalies >= Anomaly.MakeUp)
        {
            zone.HoldRoute(cut.Track);
        }

        list.SetProgress(cut.Serial, CutProgress.Removed);
        events.Add(EventKind.Abandoned, cut.Number);
        alarms.End(AlarmCode.CutStalled, cut.Number);
        gate.EndPassages(cut);
        cuts.Drop(cut);
        zone.Review();
    }

    /// <summary>The train has been drawn back, and the list says what stands there now.</summary>
    public void RegainStep()
    {
        zone.RegainStep();
        trainTracker.DrawBack();
        zone.Review();
    }

    /// <summary>The no-hump cut at the head has been taken away, and the train drawn back behind the detectors.</summary>
    /// <returns>Whether there was such a cut, at a signal that shows stop.</returns>
    public bool SetAside()
    {
        if (signal.Clear || !list.IsNoHumpAtHead())
        {
            return false;
        }

        int at = list.Head & CutList.Mask;
        events.Add(EventKind.SetAside, list.Number[at]);
        if ((list.Flags[at] & CutList.Protect) == CutList.Protect)
        {
            events.Add(EventKind.ClosingForWagon, list.Track[at] + 1, list.Number[at]);
            ledger.BeginClosing(list.Track[at], list.Head);
        }

        list.TakeHead(CutProgress.SetAside);
        trainTracker.DrawBack();
        return true;
    }

    /// <summary>A fresh controller takes over what the one before it knew of the zone and the train.</summary>
    public void TakeOver(bool zoneUnknown, bool outOfStep)
    {
        if (outOfStep)
        {
            zone.LoseStep();
            alarms.ProlongAll(AlarmCode.AxleCount);
        }

        if (zoneUnknown)
        {
            return;
        }

        zone.DeclareClear();
        for (int retarder = 0; retarder < io.Retarders; retarder++)
        {
            gate.SetStage(retarder, 0);
        }
    }
}
