using System.Globalization;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Overriding;

/// <summary>Finds in the record who gave each override, and tells of those that a restart has ended. It goes by the logged lines, so a typed order counts too.</summary>
public sealed class OverrideClerk(YardRecord record)
{
    /// <summary>What the record calls whoever ends an override that the board has lost.</summary>
    private const string Board = "the board";

    /// <summary>Several days' orders. An older override is shown without a name.</summary>
    private const int SearchedOrders = 2000;

    private HumpView? joined;
    private IReadOnlyList<OverrideView>? heard;

    /// <param name="view">One that is whole, and so has had the board's overrides.</param>
    public void Attend(HumpView view)
    {
        OverrideList overrides = view.Overrides;
        IReadOnlyList<OverrideView> now = overrides.Heard;
        if (joined != view || (heard != now && now.Count > 0))
        {
            Dictionary<OverrideView, (string?, DateTimeOffset)> given = Standing();
            if (joined != view)
            {
                OverrideView[] lost = [.. given.Keys.Where(each => each.Kind != OverrideKind.Cut && !now.Any(other => other.Device == each.Device))];
                TellLoss(lost, view);
                overrides.Lost = [.. (joined?.Overrides.Lost ?? []).Union(lost)];
            }

            (overrides.Given, joined, heard) = (given, view, now);
        }

        if (overrides.Lost.Count > 0)
        {
            overrides.Lost = view.SignalClear ? [] : [.. overrides.Lost.Where(each => !now.Any(other => other.Device == each.Device))];
        }
    }

    /// <returns>The number in a word, in thousandths, as the firmware reads it.</returns>
    private static int Thousandths(string word) =>
        decimal.TryParse(word.TrimStart('@'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && Math.Abs(value) < int.MaxValue / 1000 ? (int)(value * 1000) : -1;

    private static int Whole(string word) => int.TryParse(word.TrimStart('@'), CultureInfo.InvariantCulture, out int value) ? value : -1;

    /// <summary>The overrides that the record's orders have given and not ended.</summary>
    private Dictionary<OverrideView, (string?, DateTimeOffset)> Standing()
    {
        Dictionary<string, (OverrideView Order, LogEntry Entry)> byDevice = [];
        foreach (LogEntry entry in record.Log.Before(long.MaxValue, LogKind.Order, SearchedOrders).Where(entry => entry.Outcome is null).Reverse())
        {
            string[] words = Orders.WordsOf(entry.Text);
            OverrideView? order = words switch
            {
                ["override", "push", var speed] => new(OverrideKind.Push, 0, Thousandths(speed)),
                ["override", "exit", var retarder, var speed] => new(OverrideKind.Exit, Whole(retarder), Thousandths(speed)),
                ["override", "stage", var retarder, var stage] => new(OverrideKind.Stage, Whole(retarder), Whole(stage)),
                ["override", "cut", ['@', ..] serial, var track] => new(OverrideKind.Cut, Whole(serial), Whole(track)),
                _ => null,
            };
            if (order is not null)
            {
                byDevice[order.Device] = (order, entry);
            }
            else if (words is ["automatic", "all"])
            {
                byDevice = byDevice.Where(pair => pair.Value.Order.Kind == OverrideKind.Cut).ToDictionary();
            }
            else if (words is ["automatic", ..])
            {
                byDevice.Remove(words is [_, "retarder", var retarder] ? $"retarder {Whole(retarder)}" : string.Join(' ', words[1..]));
            }
        }

        return byDevice.Values.ToDictionary(each => each.Order, each => (each.Entry.Who, each.Entry.At));
    }

    private void TellLoss(OverrideView[] lost, HumpView view)
    {
        if (lost.Length > 0)
        {
            record.Database.Write(() =>
            {
                Array.ForEach(lost, each => record.Log.Order($"automatic {each.Device}", Board));
                record.Log.Notice($"The board has restarted, or been worked without the tower, and no longer has these overrides. {string.Join(". ", lost.Select(each => each.Describe(view)))}.");
            });
        }
    }
}
