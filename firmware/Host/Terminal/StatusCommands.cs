using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Shows how things stand, and changes nothing.</summary>
public sealed class StatusCommands(SerialConsole console) : CommandSet(console)
{
    private const int Status = 0;
    private const int Tracks = 1;
    private const int Alarms = 2;
    private const int Log = 3;
    private const int Events = 4;
    private const int Inputs = 5;
    private const int Watch = 6;
    private const int InputsPerPiece = 40;

    private readonly string statusLine =
        "status time_ms=% yard=% signal=% push_mm_per_s=% waiting=% rolling=% coasting=% alarms=% key=% wind_mm_per_s=% celsius=% overridden=%";

    private readonly string trackLine = "track=% free_mm=% standing_free_mm=% closed=% cuts_to=% protected=% measured=% confirmed=% care=%";
    private readonly string alarmLine = "alarm code=% subject=% time_ms=% lasting=% group=% cause=% danger=%: %";
    private readonly string namedAlarmLine = "alarm code=% subject=% time_ms=% lasting=% group=% cause=% danger=% track_name=%: %";
    private readonly string logLine = "time_ms=% event=%";
    private readonly string switchesLine = "emergency_loop=% key=%";
    private readonly string pointsLine = "points=% left=% right=% locked=%";
    private readonly string detectorLine = "detector=% level=1";
    private readonly string[] aspects = ["stop", "clear"];
    private readonly string[] keyStates = ["off", "on", "timed-out"];
    private readonly long[] offOn = [Request.KeyOf("off"), Request.KeyOf("on")];
    private int next;
    private int end;

    public override Command[] Declarations() =>
    [
        new(Status, Needs.Nothing, "status", "Show the signal, the push, the counts of cuts and alarms, and the key"),
        new(Tracks, Needs.Yard, "tracks", "List each track's free length, closure, redirection and protection"),
        new(Alarms, Needs.Nothing, "alarms", "List the latched alarms: dangers first, and each cause before its consequences"),
        new(Log, Needs.Nothing, "log [COUNT]", "List the latest events"),
        new(Events, Needs.Nothing, "events on|off", "Send # lines for events, or only log them"),
        new(Inputs, Needs.Nothing, "inputs", "Show the switches, the points' contacts, and each detector that is on"),
        new(Watch, Needs.Nothing, "watch on|off", "Make an event of each change of an input"),
    ];

    public override bool Run(int id, int piece)
    {
        switch (id)
        {
            case Status:
                SayStatus();
                return false;
            case Tracks:
                var tracks = Hump.Tracks;
                SayOfTrack(trackLine).Number(piece + 1).Number(tracks.FreeMm(piece)).Number(tracks.StandingFreeMm(piece))
                    .Flag(tracks.Closed[piece]).Number(tracks.Redirect[piece] + 1).Flag(IsProtected(piece))
                    .Flag((tracks.Unmeasured & (1L << piece)) == 0).Flag((tracks.Unconfirmed & (1L << piece)) == 0).Flag(tracks.EndsAtCare(piece))
                    .Verbatim(Hump.Yard.TrackName(piece));
                return piece + 1 < tracks.Closed.Length;
            case Alarms:
                return SayAlarm(piece);
            case Log:
                return SayLog(piece);
            case Inputs:
                return SayInputs(piece);
            default:
                bool on = Request.Choice(1, offOn) == 1;
                if (!Request.Failed && id == Events)
                {
                    Console.Announcer.EventsOn = on;
                }
                else if (!Request.Failed)
                {
                    Controller.Inputs.Watched = on;
                }

                return false;
        }
    }

    private bool IsProtected(int track) => (Hump.TrackGuard.Protected & (1L << track)) != 0;

    private void SayStatus()
    {
        var hump = Controller.Hump;
        bool clear = hump != null && hump.Signal.Clear;
        Output.Say(statusLine).Number(Controller.NowMs).Flag(hump != null).Text(aspects[clear ? 1 : 0])
            .Number(clear ? hump!.Train.WantedMmPerS : 0).Number(Controller.List.End - Controller.List.Head)
            .Number(hump == null ? 0 : hump.Cuts.Rolling).Number(hump == null ? 0 : hump.Tracks.Coasting)
            .Number(Controller.Alarms.Count).Text(keyStates[!Controller.Levels.KeyOn ? 0 : Console.KeyCounts() ? 1 : 2])
            .Number(Controller.Weather.ReportedWindMmPerS).Number(Controller.Weather.TemperatureC)
            .Flag(hump != null && (hump.Overrides.SlowsPush() || hump.Overrides.Retarders > 0 || hump.Overrides.SentAfter(-1) != null));
    }

    private bool SayAlarm(int piece)
    {
        var alarms = Controller.Alarms;
        AlarmGroups groups = alarms.Groups;
        int at = groups.NextAfter(piece == 0 ? 0 : next, alarms.Count);
        if (at >= 0)
        {
            next = groups.OrderOf(at);
            string? name = Console.Announcer.TrackNameIn(at);
            Output.Say(name == null ? alarmLine : namedAlarmLine).Number(alarms.Code[at]).Number(alarms.Subject[at]).Number(alarms.RaisedMs[at]).Flag(alarms.Lasting[at])
                .Number(groups.Number[at]).Flag(groups.IsCause[at]).Flag(AlarmCauses.Endangers(alarms.Code[at]));
            (name == null ? Output : Output.Verbatim(name)).Text(alarms.Kinds[alarms.Code[at] - 1].Text).Number(alarms.Subject[at]);
        }

        return at >= 0;
    }

    private bool SayLog(int piece)
    {
        int count = Controller.Events.Count;
        if (piece == 0)
        {
            end = count;
            next = end - (Request.Count > 1 ? Request.Number(1, 1, EventLog.Capacity) : EventLog.Capacity);
            next = next > 0 ? next : 0;
            return true;
        }

        next = next > count - EventLog.Capacity ? next : count - EventLog.Capacity;
        if (next < end)
        {
            Console.Announcer.SayEvent(logLine, next++);
        }

        return next < end;
    }

    private bool SayInputs(int piece)
    {
        bool[] high = Controller.Levels.High;
        if (piece == 0)
        {
            Output.Say(switchesLine).Flag(high[IoMap.EmergencyLoopInput]).Flag(high[IoMap.MaintenanceKeyInput]);
            next = IoMap.FirstDetectorInput;
            return Controller.Hump != null;
        }

        var map = Hump.Io;
        if (piece <= map.Points)
        {
            int first = map.PointsInput(piece - 1, 0);
            Output.Say(pointsLine).Number(piece).Flag(high[first]).Flag(high[first + 1]).Flag(high[first + IoMap.LockContact]);
            return true;
        }

        int input = next;
        int last = input + InputsPerPiece < map.FirstPointsInput ? input + InputsPerPiece : map.FirstPointsInput;
        while (input < last && !high[input])
        {
            input++;
        }

        if (input < last)
        {
            Output.Say(detectorLine).Number(++input - IoMap.FirstDetectorInput);
        }

        next = input;
        return input < map.FirstPointsInput;
    }
}
