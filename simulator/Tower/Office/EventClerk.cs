using System.Globalization;
using System.Text.RegularExpressions;
using YardController.Firmware.Core;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>Takes down the board's alarms and stops, and its devices' health after each stop.</summary>
public sealed partial class EventClerk(YardRecord record)
{
    /// <summary>An alarm and the stop that it causes are raised in one cycle, and sent in either order.</summary>
    private const int SameCycleMs = 500;
    private const int SamplesForCause = 2;

    /// <summary>While the record cannot be written, no more lines than this wait for it.</summary>
    private const int MostWaiting = 1000;

    private readonly Queue<ConsoleLine> lines = new();
    private readonly Queue<(ConsoleLine Line, DateTimeOffset At, long Sample)> stops = new();
    private readonly List<ConsoleLine> latest = [];
    private bool healthDue = true;

    /// <summary>Each fresh controller raises this alarm anew, though nothing new has happened.</summary>
    private bool zoneAlarmStands;

    public void Hear(ConsoleLine line)
    {
        bool alarm = line is { Name: "alarm", Code: > 0, Kind: LineKind.Alarm } || (line is { Name: "alarm", Code: > 0, Kind: LineKind.Data } && line.Fields.ContainsKey("time_ms"));
        zoneAlarmStands &= !(line is { Kind: LineKind.Event, Name: "zone" or "signal" } && line.Fields.Values.Contains("clear"));
        if (alarm && line.Code == AlarmCode.ZoneUnknown)
        {
            (alarm, zoneAlarmStands) = (!zoneAlarmStands, true);
        }

        if ((alarm || (line is { Kind: LineKind.Event, Name: "signal" } && line.Fields.ContainsKey("reason"))) && lines.Count < MostWaiting)
        {
            lines.Enqueue(line);
        }
    }

    /// <param name="clockMs">The board's clock now.</param>
    /// <returns>Whether it has used the line.</returns>
    public bool Attend(ConsoleClient client, HumpView view, int clockMs, bool atRest)
    {
        for (; lines.TryPeek(out ConsoleLine? line); lines.Dequeue())
        {
            Take(line, view, clockMs);
        }

        for (; stops.TryPeek(out var stop) && Math.Abs(view.Samples - stop.Sample) >= SamplesForCause; stops.Dequeue())
        {
            record.Log.Stop(stop.At, CauseOf(stop.Line));
            healthDue = true;
        }

        // The reply is long, so it is not asked for while a stop might have to wait behind it.
        if (!healthDue || !atRest)
        {
            return false;
        }

        healthDue = false;
        record.Health.Add(client.Ask("health").Data.Select(ReadingOf).OfType<HealthBook.Reading>());
        return true;
    }

    private static double? Number(ConsoleLine line, string key) => double.TryParse(line.Fields.GetValueOrDefault(key), CultureInfo.InvariantCulture, out double value) ? value : null;

    private static HealthBook.Reading? ReadingOf(ConsoleLine line) =>
        Number(line, line.Name) is { } number && Number(line, line.Name == HealthBook.Retarder ? "strength" : "last_throw_ms") is > 0 and var value
            ? new HealthBook.Reading(line.Name, (int)number, value)
            : null;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private void Take(ConsoleLine line, HumpView view, int clockMs)
    {
        DateTimeOffset now = record.Clock.GetLocalNow();
        if (line.Name == "signal")
        {
            stops.Enqueue((line, now, view.Samples));
            return;
        }

        // One that is only listed was raised while the tower was away, or is known already.
        int raisedMs = line.Kind == LineKind.Alarm ? line.TimeMs : (int)(Number(line, "time_ms") ?? clockMs);
        DateTimeOffset at = line.Kind == LineKind.Alarm ? now : now.AddMilliseconds(-Math.Max(0, unchecked(clockMs - raisedMs)));
        record.Log.Alarm(at, line.Code, (int)(Number(line, "subject") ?? 0), line.Message, record.Board.Read()!.Boot, raisedMs);
        if (line.Kind == LineKind.Alarm)
        {
            latest.RemoveAll(alarm => Math.Abs((long)line.TimeMs - alarm.TimeMs) > 10 * SameCycleMs);
            latest.Add(line);
        }
    }

    private string CauseOf(ConsoleLine stop) =>
        stop.Fields["reason"] == "alarm" && latest.Where(alarm => Math.Abs((long)stop.TimeMs - alarm.TimeMs) < SameCycleMs).MinBy(alarm => Math.Abs(stop.TimeMs - alarm.TimeMs)) is { } cause
            ? $"alarm: {Digits().Replace(cause.Message, "N")}"
            : stop.Fields["reason"];
}
