using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Firmware.Safety;

namespace YardController.Firmware.Host.Terminal;

/// <summary>What the tower does to work the hump.</summary>
public sealed class OperatingCommands(SerialConsole console) : CommandSet(console)
{
    private const int Release = 0;
    private const int Stop = 1;
    private const int Clear = 2;
    private const int TellWeather = 3;
    private const int Emergency = 4;

    /// <summary>By the signal's answer. The first place, where it has no objection, is for ours.</summary>
    private readonly string[] releaseRefusals =
    [
        "the maintenance key is on", "an alarm is latched", "no cut is listed", "a no-hump cut is at the head; set it aside",
        "the emergency loop is open", "points % are not detected", "cut % has stalled or is lost", "the zone is not known to be clear",
        "the train does not match the list; use resume or train drop",
        "since the restart, the free length of track % is unknown; tell it with free, or close the track",
        "track % may have been closed before the restart; close any such track, then: closures complete",
    ];

    private readonly string releaseWord = "release";
    private readonly TrackNames trackNames = new();
    private int trackRefusal;

    public override Command[] Declarations() =>
    [
        new(Release, Needs.Yard, "release", "Clear the hump signal, for one train"),
        new(Stop, Needs.Nothing, "stop", "Put the hump signal to stop"),
        new(Emergency, Needs.Nothing, "emergency", "Stop, and latch the emergency stop alarm"),
        new(Clear, Needs.Nothing, "clear", "Clear the alarms whose cause is gone"),
        new(TellWeather, Needs.Nothing, "weather WIND CELSIUS", "Report the head wind in m/s, and the temperature"),
    ];

    public override bool Run(int id, int piece)
    {
        switch (id)
        {
            case Release:
                return TryRelease(piece);
            case Stop:
                Controller.Hump?.Signal.Stop(EventKind.StopByOperator, 0);
                break;
            case Emergency:
                Controller.Alarms.Raise(AlarmCode.EmergencyStop, 0);
                break;
            case Clear:
                ClearAlarms();
                break;
            case TellWeather:
                ReportWeather();
                break;
        }

        return false;
    }

    /// <returns>Whether another piece follows.</returns>
    private bool TryRelease(int piece)
    {
        if (piece > 0 && trackNames.Unfinished)
        {
            return trackNames.Continue() || RefuseForTracks();
        }

        int answer = Controller.Levels.KeyOn ? 0 : Hump.Signal.Answer();
        if (answer >= HumpSignal.RefusedUnmeasured)
        {
            trackRefusal = answer;
            trackNames.Begin(answer == HumpSignal.RefusedUnmeasured ? Hump.Tracks.Unmeasured & ~Hump.Tracks.ClosedTracks : Hump.Tracks.Unconfirmed);
            return true;
        }

        if (Controller.Levels.KeyOn || answer != HumpSignal.Released)
        {
            Request.FailLine(ErrorCode.Refused).Text(releaseRefusals[answer]).Number(Hump.StopCauses.Subject);
            return false;
        }

        if (piece == 0 && !Console.Store.NoteHumping())
        {
            Request.FailLine(ErrorCode.NotIdle);
            return false;
        }

        // A write has stalled the board, so the inputs are read again before the signal clears.
        if (Console.Store.StalledMs == Controller.NowMs)
        {
            return true;
        }

        Hump.Push.Release();
        return false;
    }

    private bool RefuseForTracks()
    {
        // A line can quote only one run of bytes, so the command is named and not quoted.
        Request.Fail(ErrorCode.Refused).Text(releaseWord).Text(releaseRefusals[trackRefusal]).Bytes(trackNames.Letters, 0, trackNames.Length);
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
            int first = alarms.Groups.NextAfter(0, alarms.Count);
            Request.Fail(ErrorCode.AlarmLasts).Number(alarms.Code[first]).Text(alarms.Kinds[alarms.Code[first] - 1].Text).Number(alarms.Subject[first]);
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
}
