using YardController.Firmware.Core;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Turns new alarms into <c>!</c> lines, and new events into <c>#</c> lines.</summary>
public sealed class Announcer(Controller controller, LineWriter output)
{
    private const int AlarmsPerLook = 8;

    public readonly string[] EventTexts = EventKind.Texts();
    public bool EventsOn = true;

    /// <summary>There may be more to say.</summary>
    public bool Behind;

    private readonly string alarmLine = "! % alarm code=% subject=% group=% cause=% danger=%: %";
    private readonly string namedAlarmLine = "! % alarm code=% subject=% group=% cause=% danger=% track_name=%: %";
    private readonly string eventLine = "# % %";
    private readonly string lostLine = "# % lost events=%";
    private readonly Alarms alarms = controller.Alarms;
    private readonly EventLog events = controller.Events;
    private int alarmRevision;
    private int nextAlarm;
    private int nextEvent;

    /// <returns>Whether a line was said. Alarms go first.</returns>
    public bool SayNext()
    {
        Behind = true;
        if (alarmRevision != alarms.Revision)
        {
            alarmRevision = alarms.Revision;
            nextAlarm = 0;
        }

        if (nextAlarm < alarms.Count)
        {
            return SayNextAlarm();
        }

        int waiting = EventsOn ? events.Count - nextEvent : 0;
        if (waiting == 0)
        {
            nextEvent = events.Count;
            Behind = false;
            return false;
        }

        controller.Budget.Spend(Prices.Announcement);
        if (waiting > EventLog.Capacity)
        {
            // Skipping to the middle of the log leaves time to send what remains.
            int lost = waiting - (EventLog.Capacity / 2);
            nextEvent += lost;
            output.Say(lostLine).Number(controller.NowMs).Number(lost);
        }
        else
        {
            SayEvent(eventLine, nextEvent++);
        }

        return true;
    }

    /// <param name="line">With one % for the time, and one for the event.</param>
    /// <param name="number">Which event, counted from the first there ever was.</param>
    public void SayEvent(string line, int number)
    {
        int[] entries = events.Entries;
        int at = (number & EventLog.Mask) * EventLog.Width;
        output.Say(line).Number(entries[at]).Text(EventTexts[entries[at + 1]]).Numbers(entries, at + 2, EventLog.Width - 2);
    }

    /// <returns>The name of the track that a latched alarm is about; null if it is about none, or that has no name.</returns>
    public string? TrackNameIn(int alarm) =>
        alarms.Kinds[alarms.Code[alarm] - 1].IsOfTrack && controller.Hump?.Yard is { } yard && yard.HasTrackNames() && alarms.Subject[alarm] is > 0 and var track && track <= yard.TrackLeg.Length
            ? yard.TrackName(track - 1)
            : null;

    private bool SayNextAlarm()
    {
        controller.Budget.Spend(AlarmsPerLook * Prices.AlarmLook);
        for (int end = nextAlarm + AlarmsPerLook; nextAlarm < end && nextAlarm < alarms.Count; nextAlarm++)
        {
            int at = nextAlarm;
            if (!alarms.Reported[at])
            {
                alarms.MarkReported(at);
                controller.Budget.Spend(Prices.AlarmAnnouncement);
                string? name = TrackNameIn(at);
                output.Say(name == null ? alarmLine : namedAlarmLine).Number(alarms.RaisedMs[at]).Number(alarms.Code[at]).Number(alarms.Subject[at])
                    .Number(alarms.Groups.Number[at]).Flag(alarms.Groups.IsCause[at]).Flag(AlarmCauses.Endangers(alarms.Code[at]));
                (name == null ? output : output.Verbatim(name)).Text(alarms.Kinds[alarms.Code[at] - 1].Text).Number(alarms.Subject[at]);
                return true;
            }
        }

        return false;
    }
}
