using YardController.Simulator.Input;

namespace YardController.Simulator.Lists;

/// <summary>The row that names the columns.</summary>
internal sealed class Header
{
    public const int MaxTitleRows = 50;
    public const string Example = "wagon,track,axles,length_m,mass_t";

    /// <summary>With fewer known names than this, a row is taken for a title.</summary>
    private const int MinHeadings = 2;

    private static readonly Dictionary<Column, string> Required = new()
    {
        [Column.Wagon] = "wagon (or Wagen, Wagennummer, car)",
        [Column.Track] = "track (or Gleis)",
        [Column.Axles] = "axles (or Achsen)",
        [Column.Length] = "length_m (or Länge, length_ft)",
        [Column.Mass] = "mass_t (or Gewicht, Masse, mass_kg, short_tons)",
    };

    private Header(Row row)
    {
        Row = row;
        Headings = [.. row.Cells.Select((cell, index) => Heading.Recognise(index, cell)).OfType<Heading>()];
    }

    public Row Row { get; }

    public List<Heading> Headings { get; }

    public bool IsComplete => Required.Keys.All(column => this[column] is not null);

    public Heading? this[Column column] => Headings.Find(heading => heading.Column == column);

    /// <summary>The first row that names every column we need, or failing that, the one that comes nearest.</summary>
    public static Header? Find(IEnumerable<Row> rows)
    {
        Header? best = null;
        foreach (var candidate in rows.Take(MaxTitleRows + 1).Select(row => new Header(row)))
        {
            if (candidate.IsComplete)
            {
                return candidate;
            }

            if (candidate.Headings.Count >= (best?.Headings.Count + 1 ?? MinHeadings))
            {
                best = candidate;
            }
        }

        return best;
    }

    public void Check(Problems problems, bool hasBlocks)
    {
        foreach (var (_, names) in Required.Where(pair => this[pair.Key] is null && !(pair.Key == Column.Track && hasBlocks && this[Column.Block] is not null)))
        {
            problems.Add(Row.Line, $"there is no column {names}. Add it, or rename its heading.");
        }

        foreach (var twins in Headings.GroupBy(heading => heading.Column).Where(group => group.Count() > 1 && (hasBlocks || group.Key != Column.Block)))
        {
            string names = string.Join(" and ", twins.Select(heading => Problems.Quote(heading.Text)));
            problems.Add(Row.Line, $"the columns {names} are ambiguous, as they name the same thing. Keep one, and rename the other.");
        }

        foreach (var heading in Headings.Where(heading => heading.Scale is null))
        {
            string choices = heading.Column == Column.Length ? "length_m or length_ft" : "mass_t, mass_kg, mass_lb or short_tons";
            problems.Add(Row.Line, $"the unit of the column {Problems.Quote(heading.Text)} is ambiguous or unknown. Head it {choices}.");
        }
    }
}
