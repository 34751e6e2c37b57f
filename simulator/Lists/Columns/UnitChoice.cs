using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>Settles the unit of each measured column, and keeps count of what had to be assumed.</summary>
internal sealed class UnitChoice
{
    /// <summary>No wagon has so many tons, and none so few kilograms or pounds.</summary>
    private const double MostTons = 1000;

    /// <summary>Hardly a car is shorter, and hardly one is as many metres long.</summary>
    private const double LeastUsualFeet = 30;

    private readonly Dictionary<Column, Measure> measures = [];
    private readonly ColumnChoice columns;
    private readonly List<Row> rows;

    public UnitChoice(ColumnChoice columns, List<Row> rows, ListProfile? profile, Findings findings)
    {
        (this.columns, this.rows) = (columns, rows);
        var headings = columns.All.Where(heading => Unit.For(heading.Column).Count > 0 && columns[Column.Inches] != heading).OrderBy(heading => heading.Column).ToList();
        Numbers = new NumberReader(rows.SelectMany(row => headings.Select(heading => Measure.NumberIn(row[heading.Index]))));
        foreach (Heading heading in headings)
        {
            Unit? given = profile?.UnitOf(heading.Column, heading.Unit is not null);
            if (given is not null && heading.Unit is not null && given != heading.Unit)
            {
                findings.RefuseColumns($"the column {heading.Quoted} is in {heading.Unit.Name}, but {profile!.Name} says {given.Name}. Correct one of the two.");
            }
            else if ((given ?? heading.Unit ?? OfCells(heading) ?? Assume(heading)) is { } unit)
            {
                measures[heading.Column] = new Measure(heading, unit, Numbers);
            }
            else if (heading.Column is Column.Length or Column.Mass || columns[Column.Mass] is null)
            {
                string choices = heading.Column switch
                {
                    Column.Length => "length_m, length_dm or length_ft",
                    Column.Mass => "mass_t, mass_kg, mass_lb or short_tons",
                    var part => $"{ListProfile.KeyOf(part)}_t, {ListProfile.KeyOf(part)}_kg or {ListProfile.KeyOf(part)}_lb",
                };
                findings.RefuseColumns($"the unit of the column {heading.Quoted} is ambiguous or unknown. Head it {choices}, or give its unit in a profile.");
            }
        }
    }

    public NumberReader Numbers { get; }

    /// <summary>Such as <c>"LEN" is in feet</c>.</summary>
    public List<string> Assumed { get; } = [];

    public Measure? this[Column column] => measures.GetValueOrDefault(column);

    private Unit? OfCells(Heading heading) =>
        rows.Select(row => row[heading.Index]).Where(cell => cell.Length > 0).Select(cell => Measure.UnitIn(cell, heading.Column)).Distinct().ToList() is [var sole] ? sole : null;

    private Unit? Assume(Heading heading)
    {
        if (heading.Hint == UnitHint.Standard)
        {
            return Unit.For(heading.Column)[0];
        }

        var values = rows.Select(row => Numbers.Values(Measure.NumberIn(row[heading.Index]))).Where(readings => readings.Exists(value => value > 0)).ToList();
        bool small = values.Count(readings => readings.Min() > MostTons) * 2 > values.Count;
        Unit? unit = (heading.Column, heading.Hint) switch
        {
            (Column.Length, UnitHint.Metric) => Unit.Metres,
            (_, UnitHint.Metric) => small ? Unit.Kilograms : Unit.Tonnes,
            (_, UnitHint.Unknown) => null,
            _ when !columns.NorthAmerican => null,
            (Column.Length, _) => values.Count(readings => readings.Max() < LeastUsualFeet) * 2 > values.Count ? null : Unit.Feet,
            (_, UnitHint.PlainTons) => Unit.ShortTons,

            // A weight of 286,000 is also 286, and that is no car's in tons.
            _ => values.Count(readings => readings.Max() > MostTons) * 2 > values.Count ? Unit.Pounds : Unit.ShortTons,
        };

        // A load can be of any size, so its figures alone do not show their unit.
        if (unit is null || (heading.Column == Column.Load && values.Count > 0 && this[Column.Tare] is { } tare && tare.Unit != unit))
        {
            return null;
        }

        Assumed.Add($"{heading.Quoted} is in {unit.Name}");
        return unit;
    }
}
