using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists;

/// <summary>Compares a list's totals with its wagons, as a total that does not fit may mean that a row was lost.</summary>
internal static partial class TotalsCheck
{
    /// <summary>Forms round their totals up to whole metres and tonnes.</summary>
    private const double Rounding = 1;
    private const double RoundingShare = 0.002;

    private static readonly NumberReader AnyMark = new([]);

    public static void Run(ListBody body, ColumnChoice columns, Findings findings)
    {
        int after = 0;
        foreach (Row total in body.Totals.Take(CutListFile.MaxWagons / 10))
        {
            // It may be for the wagons since the last total, or for all so far.
            List<Row> all = body.Wagons.FindAll(row => row.Line < total.Line);
            List<Row>[] groups = all.Count == 0 ? [body.Wagons] : [all, all.FindAll(row => row.Line > after)];
            after = total.Line;
            Heading? wrong = columns.All.FirstOrDefault(heading =>
                heading.Column is Column.Axles or Column.AxlesLoaded or Column.AxlesEmpty or Column.Length or Column.Mass
                && Values(total, heading.Index).Count > 0 && all.TrueForAll(row => row[heading.Index] == "" || Values(row, heading.Index).Count > 0)
                && !groups.Any(rows => AddsUp(rows, total, heading.Index)));
            string? count = Count().Match(total.Text) is { Success: true } match && groups.All(rows => $"{rows.Count}" != match.Groups[1].Value) ? match.Value : null;
            if (count is not null || (wrong is not null && !Count().IsMatch(total.Text)))
            {
                string figure = count is null ? $"{Problems.Quote(total[wrong!.Index])} under {wrong.Quoted}" : Problems.Quote(count);
                findings.Warn(total.Line, $"the total {figure} does not fit the {groups[0].Count} wagons that were read. Check that none is missing.", "totals");
            }
        }
    }

    public static bool AddsUp(List<Row> rows, Row total, int index)
    {
        // 67,600 is read as the smaller number throughout, or as the larger.
        var readings = rows.ConvertAll(row => Values(row, index));
        double[] sums = [readings.Sum(values => values.DefaultIfEmpty().Min()), readings.Sum(values => values.DefaultIfEmpty().Max())];
        return Values(total, index).Exists(value => sums.Any(sum => Math.Abs(sum - value) <= Math.Max(Rounding, RoundingShare * value)));
    }

    private static List<double> Values(Row row, int index) => row.Failed(index) ? [] : AnyMark.Values(Measure.NumberIn(row[index]));

    [GeneratedRegex(@"\b([0-9]+) (cars?|wagons|wagen)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Count();
}
