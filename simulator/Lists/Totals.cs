using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists;

/// <summary>Compares a list's totals with its wagons, as a total that does not fit may mean that a row was lost.</summary>
/// <param name="wagons">The rows of the wagons, which grow as the list is read.</param>
internal sealed partial class Totals(List<Row> wagons)
{
    /// <summary>Forms round their totals up to whole metres and tonnes.</summary>
    private const double Rounding = 1;
    private const double RoundingShare = 0.002;

    private static readonly NumberReader AnyMark = new([]);

    private readonly List<(Row Row, int WagonsAbove)> rows = [];

    /// <summary>By column, for the first 0, 1, 2... wagons. A number such as 67,600 is its smaller reading throughout, or its larger.</summary>
    private readonly Dictionary<int, List<(double Low, double High)>> sums = [];

    public IEnumerable<int> Lines => rows.Select(total => total.Row.Line);

    public void Add(Row total) => rows.Add((total, wagons.Count));

    /// <summary>Whether a cell is the sum of its column so far.</summary>
    public bool AddsUp(Row total, int index) => AddsUp(total, index, 0, wagons.Count);

    public void Check(ColumnChoice columns, Findings findings)
    {
        Heading[] summed = [.. columns.All.Where(heading => heading.Column is Column.Axles or Column.AxlesLoaded or Column.AxlesEmpty or Column.Length or Column.Mass
            && wagons.TrueForAll(row => !row[heading.Index].Any(char.IsAsciiDigit) || Values(row, heading.Index).Count > 0))];
        int start = 0;
        foreach (var (total, above) in rows)
        {
            // It may be for the wagons since the last total, or for all so far, or stand above them all.
            (int From, int To)[] groups = [(start, above), (0, above), (0, wagons.Count)];
            start = above;
            string? figure = Count().Match(total.Text) is { Success: true } count && groups.All(group => $"{group.To - group.From}" != count.Groups[1].Value) ? Problems.Quote(count.Value)
                : ListBody.IsTally(total.Text) ? null
                : summed.Where(heading => Values(total, heading.Index).Count > 0 && !groups.Any(group => AddsUp(total, heading.Index, group.From, group.To)))
                    .Select(heading => $"{Problems.Quote(total[heading.Index])} under {heading.Quoted}").FirstOrDefault();
            if (figure is not null)
            {
                findings.Warn(total.Line, $"the total {figure} does not fit the wagons that were read. Check that none is missing.", "totals");
            }
        }
    }

    private static List<double> Values(Row row, int index) => row.Failed(index) ? [] : AnyMark.Values(Measure.NumberIn(row[index]));

    [GeneratedRegex(@"\b([0-9]+) (cars?|wagons|wagen)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Count();

    private bool AddsUp(Row total, int index, int from, int to)
    {
        sums.TryAdd(index, [(0, 0)]);
        var running = sums[index];
        while (running.Count <= to)
        {
            var values = Values(wagons[running.Count - 1], index).DefaultIfEmpty().ToList();
            running.Add((running[^1].Low + values.Min(), running[^1].High + values.Max()));
        }

        double[] readings = [running[to].Low - running[from].Low, running[to].High - running[from].High];
        return Values(total, index).Exists(value => readings.Any(sum => Math.Abs(sum - value) <= Math.Max(Rounding, RoundingShare * value)));
    }
}
