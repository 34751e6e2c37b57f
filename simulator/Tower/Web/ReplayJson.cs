using System.Text.Json;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Web;

/// <summary>What the replay's page is told of a minute. Times in ms count from its moment, and so are negative before it.</summary>
internal sealed class ReplayJson(YardRecord record, Shelf shelf)
{
    /// <param name="wagonId">The wagon that it was asked for by.</param>
    /// <exception cref="RefusedException">The tower had no picture in it.</exception>
    public MinuteBody Of(Minute minute, string? wagonId)
    {
        var (layout, frames) = Frames(minute);
        Tape tape = minute.Tape;
        string? objection = new MinuteFile(shelf, minute).Objection;
        return new MinuteBody(
            minute.Time,
            minute.FromMs - minute.MomentMs,
            Minute.AfterMs,
            tape.TimeAt(minute.FromMs),
            tape.Lines[^1].TapeMs > minute.ToMs ? tape.TimeAt(minute.MomentMs + Minute.BeforeMs) : null,
            wagonId,
            record.Board.Read()?.Simulated == true,
            layout,
            frames,
            [.. Happenings(minute).OrderBy(happening => happening.TimeMs)],
            objection is null && minute.Inputs is { } inputs
                ? new InputsBody(true, inputs.FromMs - minute.MomentMs, Math.Min(inputs.ToMs, minute.ToMs) - minute.MomentMs, minute.WhyNoInputs)
                : new InputsBody(false, null, null, objection));
    }

    private static (JsonElement Layout, List<FrameBody> Frames) Frames(Minute minute)
    {
        (string Lines, JsonElement Json)? layout = null;
        List<FrameBody> frames = [];
        Dictionary<string, string> shown = [];
        foreach (var (mark, scene) in minute.Scenes())
        {
            // One diagram is of one yard: that which the board held at the moment.
            var json = new StateJson(scene, null);
            if (layout?.Lines != scene.Layout)
            {
                if (layout is not null && mark.TapeMs > minute.MomentMs)
                {
                    break;
                }

                (layout, frames, shown) = ((scene.Layout, JsonSerializer.SerializeToElement(json.Layout(), Bodies.Json)), [], []);
            }

            var changes = JsonSerializer.SerializeToElement(json.State(0), Bodies.Json).EnumerateObject()
                .Where(part => shown.GetValueOrDefault(part.Name) != (shown[part.Name] = part.Value.GetRawText())).ToDictionary(part => part.Name, part => part.Value.Clone());
            frames.Add(new FrameBody(mark.TapeMs - minute.MomentMs, DateTimeOffset.FromUnixTimeMilliseconds(mark.WallMs).ToLocalTime(), changes));
        }

        return (layout?.Json ?? throw Minute.Unheard(), frames);
    }

    private IEnumerable<HappeningBody> Happenings(Minute minute)
    {
        ReelLine[] lines = [.. minute.Lines];
        IEnumerable<HappeningBody> said =
            from line in lines
            where line.Kind is ReelLine.Heard or ReelLine.Skipped && !line.Text.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal)
            let parsed = ConsoleLine.Parse(line.Text)
            where parsed.Kind is LineKind.Event or LineKind.Alarm
            select new HappeningBody(line.TapeMs - minute.MomentMs, parsed.Kind == LineKind.Alarm ? "alarm" : "event", parsed.Kind == LineKind.Alarm ? parsed.Message : line.Text.Split(' ', 3)[^1], null);
        IEnumerable<HappeningBody> ordered =
            from order in record.Log.Between(LogKind.Order, DateTimeOffset.FromUnixTimeMilliseconds(lines[0].WallMs), DateTimeOffset.FromUnixTimeMilliseconds(lines[^1].WallMs))
            let timeMs = lines.Last(line => line.WallMs <= order.At.ToUnixTimeMilliseconds()).TapeMs - minute.MomentMs
            select new HappeningBody(timeMs, "order", order.Outcome is null ? order.Text : $"{order.Text} (refused: {order.Outcome})", order.Who);
        return ordered.Concat(said);
    }

    /// <param name="Earlier">The time to ask for to see what came before; null if the tower had only just started.</param>
    /// <param name="Layout">As that of /api/layout.</param>
    public sealed record MinuteBody(
        DateTimeOffset At,
        long FromMs,
        long ToMs,
        DateTimeOffset? Earlier,
        DateTimeOffset? Later,
        string? WagonId,
        bool Simulated,
        JsonElement Layout,
        IReadOnlyList<FrameBody> Frames,
        IReadOnlyList<HappeningBody> Happenings,
        InputsBody Inputs);

    /// <param name="Changes">Those keys of /api/state that differ from the frame before.</param>
    public sealed record FrameBody(long TimeMs, DateTimeOffset At, IReadOnlyDictionary<string, JsonElement> Changes);

    /// <param name="Kind">order, event or alarm.</param>
    public sealed record HappeningBody(long TimeMs, string Kind, string Text, string? Who);

    /// <summary>How much of the minute a saved file would hold.</summary>
    /// <param name="WhyNot">Why that is not all of it.</param>
    public sealed record InputsBody(bool Recorded, long? FromMs, long? ToMs, string? WhyNot);
}
