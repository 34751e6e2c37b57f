using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists;

/// <summary>Refuses cells that cannot be trusted, whatever they hold, and words the refusal of a value.</summary>
internal sealed class WagonCells(Header header, ColumnChoice columns, List<Row> rows, ListProfile? profile, Findings findings)
{
    private readonly int usualWidth = Math.Max(header.Titles.Count, rows.CountBy(row => row.Cells.Count).MaxBy(group => group.Value).Key);

    /// <summary>Our name for a column, with the list's if that is another.</summary>
    public static string Field(Heading heading) =>
        ListProfile.KeyOf(heading.Column) is var name && heading.Text.StartsWith(name, StringComparison.OrdinalIgnoreCase) ? Problems.OneLine(heading.Text, 80) : $"{name} ({Problems.OneLine(heading.Text, 80)})";

    public void Refuse(Row row, Heading heading, string fault, string wanted)
    {
        string text = row.Shown(heading.Index);
        findings.Refuse(row.Line, $"{Field(heading)} {(text.Length == 0 ? "is missing" : $"{Problems.Quote(text)} {fault}")}. Give {wanted}.");
    }

    public bool AreSound(Row row) => FitHeadings(row) && HaveValues(row) && AreUnstruck(row) && AreOwn(row);

    /// <summary>Any cell might have held a mark, so none may fail, unless the profile vouches for its column.</summary>
    public bool HaveValues(Row row)
    {
        int[] failed = [.. row.Filled.Where(index => row.Failed(index) && profile?.Ignores(header.TitleOf(index)) != true)];
        foreach (int index in failed)
        {
            string fault = row[index].StartsWith('=') ? "holds a formula with no value. Open the file in a spreadsheet and save it again" : $"holds the error {Problems.Quote(row[index])}. Mend it";
            string other = columns.All.Any(heading => heading.Index == index) ? "" : " It might hide a mark; if this column never has one, list it under ignore in a profile.";
            findings.Refuse(row.Line, $"cell {Row.Letters(index)}{row.Line}, under {header.NameOf(index)}, {fault}.{other}");
        }

        return failed.Length == 0;
    }

    /// <summary>A decimal comma in a comma-separated file shifts the later cells, and could pass for other values.</summary>
    private bool FitHeadings(Row row)
    {
        int headings = header.Titles.Count;
        bool shifted = row.Cells.Count > usualWidth && row[headings - 1].Length > 0 && row[headings - 1].All(char.IsAsciiDigit);
        if (shifted || row.Filled.Any(index => index >= headings))
        {
            findings.Refuse(row.Line, $"the row has {row.Cells.Count} cells under {headings} headings, so it is ambiguous. Put quotes round a value that holds the separator, such as \"23,3\".");
            return false;
        }

        return true;
    }

    private bool AreUnstruck(Row row)
    {
        if (columns.All.FirstOrDefault(heading => row.FactsOf(heading.Index).Strike != Strike.None) is not { } struck)
        {
            return true;
        }

        findings.Refuse(row.Line, $"cell {Row.Letters(struck.Index)}{row.Line} has struck-through text, but not all of row {row.Line} has. Delete what no longer holds, or take the line off.");
        return false;
    }

    /// <summary>Wagons can share a track or a mark, but a shared id or weight may be one wagon's, or the sum of several.</summary>
    private bool AreOwn(Row row)
    {
        if (columns.All.FirstOrDefault(heading => heading.Column is Column.Wagon or Column.Length or Column.Mass or Column.Load && row.FactsOf(heading.Index).FromAbove) is not { } merged)
        {
            return true;
        }

        findings.Refuse(row.Line, $"cell {Row.Letters(merged.Index)}{row.Line}, under {merged.Quoted}, is merged with the one above, so it is unclear whose it is. Give each wagon its own.");
        return false;
    }
}
