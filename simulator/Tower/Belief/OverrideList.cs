using YardController.Firmware.Host.Telemetry;
using CutProgress = YardController.Firmware.Model.CutProgress;
using OverrideBook = YardController.Firmware.State.OverrideBook;

namespace YardController.Simulator.Tower.Belief;

/// <summary>The board's overrides. The stream sends the whole list again after each order, and it counts once its end has come.</summary>
public sealed class OverrideList(HumpView view)
{
    private List<OverrideView> coming = [];

    /// <summary>As last sent. Each time it is another object.</summary>
    public IReadOnlyList<OverrideView> Heard { get; private set; } = [];

    /// <summary>A cut's override ends by itself, as the cut leaves its track retarder or is diverted again.</summary>
    public IEnumerable<OverrideView> InForce => Heard.Where(each =>
        each.Kind != OverrideKind.Cut || (view.Find(each.Subject) is { } cut && cut.RoutedTrack == each.Value && view.ProgressOf(cut) == CutProgress.Rolling));

    /// <summary>From the record, for those that were given through the tower.</summary>
    public IReadOnlyDictionary<OverrideView, (string? Who, DateTimeOffset At)> Given { get; set; } = new Dictionary<OverrideView, (string?, DateTimeOffset)>();

    /// <summary>Those that the record had and the board no longer has, until the next release.</summary>
    public IReadOnlyList<OverrideView> Lost { get; set; } = [];

    internal void Take(RecordReader reader)
    {
        int kind = reader.Number(1);
        int subject = kind == Record.OverrideCut ? (int)reader.Near(view.Head, 2) : reader.Number(2);
        int value = reader.Number(3);
        coming = kind == Record.OverridePush ? [] : coming;
        coming.AddRange(kind switch
        {
            Record.OverridePush => value == 0 ? [] : [new(OverrideKind.Push, 0, value)],
            OverrideBook.ExitSpeed when subject < view.Yard.Retarders.Count => [new(OverrideKind.Exit, subject + 1, value)],
            OverrideBook.HeldStage when subject < view.Yard.Retarders.Count => [new(OverrideKind.Stage, subject + 1, value)],
            Record.OverrideCut when value < view.Yard.Tracks.Count => [new(OverrideKind.Cut, subject, value + 1)],
            _ => throw new FormatException("The telemetry holds an override that this yard cannot have."),
        });
    }

    internal void End() => Heard = [.. coming];
}
