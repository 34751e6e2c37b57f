using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;

namespace YardController.Firmware.Host.Terminal;

/// <summary>What the tower does to work the hump.</summary>
public sealed class OperatingCommands(SerialConsole console) : CommandSet(console)
{
    private const int Release = 0;
    private const int Stop = 1;
    private const int Aside = 2;
    private const int Clear = 3;
    private const int Free = 4;
    private const int Close = 5;
    private const int Open = 6;
    private const int Redirect = 7;
    private const int TellWeather = 8;
    private const int Emergency = 9;

    /// <summary>By the signal's answer. The first place, where it has no objection, is for ours.</summary>
    private readonly string[] releaseRefusals =
    [
        "the maintenance key is on", "an alarm is latched", "no cut is listed", "a no-hump cut is at the head; set it aside",
        "the emergency loop is open", "points % are not detected", "cut % has stalled or is lost", "the zone is not known to be clear",
        "the train does not match the list; use resume or train drop",
    ];

    private readonly string nothingToSetAside = "no no-hump cut stands at the head, with the signal at stop";

    public override Command[] Declarations() =>
    [
        new(Release, Needs.Yard, "release", "Clear the hump signal, for one train"),
        new(Stop, Needs.Nothing, "stop", "Put the hump signal to stop"),
        new(Emergency, Needs.Nothing, "emergency", "Stop, and latch the emergency stop alarm"),
        new(Aside, Needs.Yard, "aside", "The no-hump cut at the head has been taken away"),
        new(Clear, Needs.Nothing, "clear", "Clear the alarms whose cause is gone"),
        new(Free, Needs.Yard, "free TRACK METRES", "Set the free length beyond a track's retarder"),
        new(Close, Needs.Yard, "close TRACK", "Keep cuts out of a track"),
        new(Open, Needs.Yard, "open TRACK", "End a track's closure or redirection"),
        new(Redirect, Needs.Yard, "redirect TRACK OTHER", "Send a track's cuts to another"),
        new(TellWeather, Needs.Nothing, "weather WIND CELSIUS", "Report the head wind in m/s, and the temperature"),
    ];

    public override bool Run(int id, int piece)
    {
        switch (id)
        {
            case Release:
                int answer = Controller.Levels.KeyOn ? 0 : Hump.Push.Release();
                if (Controller.Levels.KeyOn || answer != HumpSignal.Released)
                {
                    Request.FailLine(ErrorCode.Refused).Text(releaseRefusals[answer]).Number(Hump.StopCauses.Subject);
                }

                break;
            case Stop:
                Controller.Hump?.Signal.Stop(EventKind.StopByOperator, 0);
                break;
            case Emergency:
                Controller.Alarms.Raise(AlarmCode.EmergencyStop, 0);
                break;
            case Aside when !Hump.Recovery.SetAside():
                Request.FailLine(ErrorCode.Refused).Text(nothingToSetAside);
                break;
            case Clear:
                ClearAlarms();
                break;
            case TellWeather:
                ReportWeather();
                break;
            case Free or Close or Open or Redirect:
                ChangeTrack(id);
                break;
        }

        return false;
    }

    private void ClearAlarms()
    {
        var alarms = Controller.Alarms;
        if (alarms.StopsPush)
        {
            // An alarm from this very cycle has not yet met the gate.
            Controller.Hump?.Signal.Stop(EventKind.StopByAlarm, 0);
        }

        Controller.Hump?.DetectorWatch.Review(Hump.Pulses.EdgeMs);
        alarms.ClearEnded();
        Controller.Hump?.RetarderWatch.Restore();
        if (alarms.Count > 0)
        {
            Request.Fail(ErrorCode.AlarmLasts).Number(alarms.Code[0]).Text(alarms.Kinds[alarms.Code[0] - 1].Text).Number(alarms.Subject[0]);
        }
    }

    private void ReportWeather()
    {
        const int MostMilliC = Weather.MaxTemperatureC * Request.Thousand;
        int windMmPerS = Request.Thousandths(1, -Weather.MaxWindMmPerS, Weather.MaxWindMmPerS);
        int milliC = Request.Thousandths(2, -MostMilliC, MostMilliC);
        if (!Request.Failed)
        {
            Controller.Weather.Report(windMmPerS, milliC / Request.Thousand);
        }
    }

    private void ChangeTrack(int id)
    {
        var tracks = Hump.Tracks;
        int track = Request.Number(1, 1, tracks.Closed.Length) - 1;
        int other = id == Redirect ? Request.Number(2, 1, tracks.Closed.Length) - 1 : track;
        int freeMm = id == Free ? Request.Thousandths(2, 0, Hump.Yard.TrackLengthMm[track]) : 0;
        if (Request.Failed)
        {
            return;
        }

        if (id == Free)
        {
            Hump.RollOutWatch.SetFree(track, freeMm);
        }
        else
        {
            tracks.SetUse(track, id == Redirect ? tracks.Closed[track] : id == Close, id == Close ? tracks.Redirect[track] : other);
        }
    }
}
