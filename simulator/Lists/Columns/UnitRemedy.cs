using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>Suggests another unit for a column only where most of it is wrong as it stands, and that unit would make a likely train of all of it.</summary>
/// <param name="rows">Each with its axles, where those are known.</param>
internal sealed class UnitRemedy(List<(Row Row, int? Axles)> rows)
{
    /// <summary>Most wagons would have more than this if their feet were read as metres.</summary>
    public const double LongestUsualMPerAxle = 10;

    /// <summary>Real wagons have up to about 8 m an axle.</summary>
    private const double LongestLikelyMPerAxle = 8.5;

    /// <summary>The three tons are too near each other for the figures to tell them apart.</summary>
    private const double LeastFactor = 1.5;

    private readonly Dictionary<Column, string?> remedies = [];

    /// <summary>In metres or tonnes.</summary>
    public static (double Min, double Max) Range(Column column, int? axles) => column == Column.Length
        ? (WagonLimits.ShortestM(axles ?? WagonLimits.LeastAxles), WagonLimits.LongestM)
        : (column == Column.Load ? 0 : (axles ?? WagonLimits.LeastAxles) * WagonLimits.LeastAxleLoadT, (axles ?? WagonLimits.MostAxles) * WagonLimits.MostAxleLoadT);

    /// <summary>For one weight that is a thousand times the others.</summary>
    public static string? ForOne(Measure measure, Row row, int? axles) =>
        measure.Unit == Unit.Tonnes && (measure with { Unit = Unit.Kilograms }).Within(row, Range(Column.Mass, axles)) is not null
            ? "If this one is in kg, write it in tonnes like the others; mass_kg is for a column that is all in kg"
            : null;

    public string? For(Measure measure)
    {
        if (!remedies.TryGetValue(measure.Heading.Column, out string? remedy))
        {
            remedies[measure.Heading.Column] = remedy = Find(measure);
        }

        return remedy;
    }

    private string? Find(Measure measure)
    {
        Column column = measure.Heading.Column;
        var given = rows.FindAll(row => measure.Values(row.Row).Exists(value => value != 0));
        int Unlikely(Unit unit, double mPerAxle) => given.Count(row =>
            (measure with { Unit = unit }).Within(row.Row, Range(column, row.Axles)) is not { } value || (column == Column.Length && value > mPerAxle * row.Axles));
        if (Unlikely(measure.Unit, LongestUsualMPerAxle) * 2 <= given.Count)
        {
            return null;
        }

        var fitting = Unit.For(column)
            .Where(unit => Math.Max(unit.Scale / measure.Unit.Scale, measure.Unit.Scale / unit.Scale) > LeastFactor && unit.Heading != "long_tons" && Unlikely(unit, LongestLikelyMPerAxle) * 10 <= given.Count)
            .ToList();
        if (measure.Heading.Hint is UnitHint.Metric or UnitHint.Standard && fitting.Exists(unit => unit.Metric))
        {
            fitting.RemoveAll(unit => !unit.Metric);
        }

        string Named(Unit unit) => column is Column.Length or Column.Mass ? unit.Heading : $"\"{column} ({unit.Name})\"";
        return fitting.Count == 0 ? null : $"If the whole column is {string.Join("; if ", fitting.Select(unit => $"in {unit.Name}, head it {Named(unit)}"))}";
    }
}
