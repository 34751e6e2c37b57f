using System.Globalization;
using System.Text.RegularExpressions;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>A column of lengths or weights, with its unit settled.</summary>
internal sealed partial record Measure(Heading Heading, Unit Unit, NumberReader Numbers)
{
    private const double InchesPerFoot = 12;

    /// <summary>A cell without the unit after its number.</summary>
    public static string NumberIn(string cell) => cell[..(cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)];

    /// <summary>The unit that a cell names for itself.</summary>
    public static Unit? UnitIn(string cell, Column column) =>
        column == Column.Length && FeetAndInches().Match(cell).Groups["sign"].Success ? Unit.Feet : Unit.Find(column, Heading.Fold(cell[NumberIn(cell).Length..]));

    /// <summary>
    /// The cell's readings in the column's unit, the larger first: none if it is no number or names another unit, and two if it has a
    /// mark that may be for thousands or for decimals.
    /// </summary>
    public List<double> Values(Row row)
    {
        string cell = row[Heading.Index];
        if (Unit == Unit.Feet && FeetAndInches().Match(cell) is { Success: true } match)
        {
            double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
            double inches = Part("inches") + (Part("over") / Math.Max(1, Part("under")));
            return inches < InchesPerFoot ? [Part("feet") + (inches / InchesPerFoot)] : [];
        }

        string number = NumberIn(cell);
        bool ownUnit = UnitIn(cell, Heading.Column) == Unit || (Unit == Unit.ShortTons && Unit.IsPlainTons(Heading.Fold(cell[number.Length..])));
        return [.. Numbers.Values(ownUnit ? number : cell).OrderDescending()];
    }

    /// <summary>In metres or tonnes. No wagon's range spans a factor of 1,000, so at most one reading fits it.</summary>
    public double? Within(Row row, (double Min, double Max) range) =>
        Values(row).Select(value => (double?)Math.Round(value * Unit.Scale, 3)).FirstOrDefault(value => value >= range.Min && value <= range.Max);

    /// <summary>53' 1", 53'-1 1/2", 53 ft 1 in, 60' or 93-10.</summary>
    [GeneratedRegex(
        """^(?<feet>[0-9]{1,3}) ?((?<sign>['’′´]|ft\.?|feet)( ?-)?|[-–](?= ?[0-9]))( ?(?<inches>[0-9]{1,2}(\.[0-9]{1,3})?)([ -](?<over>[0-9]{1,2})/(?<under>[0-9]{1,2}))? ?(["”″]|''|’’|in\.?|inches)?)?$""",
        RegexOptions.IgnoreCase)]
    private static partial Regex FeetAndInches();
}
