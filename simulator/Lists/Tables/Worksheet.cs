using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using YardController.Simulator.Input;

namespace YardController.Simulator.Lists.Tables;

/// <summary>Turns one sheet's XML into rows. Only cells that hold something count, so formatting far below a list does no harm.</summary>
internal sealed partial class Worksheet(Workbook book, string name)
{
    private readonly SortedDictionary<int, Dictionary<int, (string Text, CellFacts Facts)>> rows = [];
    private readonly HashSet<int> hidden = [];
    private readonly List<Row> loose = [];

    /// <param name="notes">The parts with the sheet's comments and drawings.</param>
    public Table Read(XElement sheet, IEnumerable<XElement> notes)
    {
        int line = 0;
        foreach (XElement row in sheet.Child("sheetData").All("row"))
        {
            line = row.Whole("r") ?? line + 1;
            ReadRow(row, line);
        }

        int width = rows.Values.Select(cells => cells.Keys.Max() + 1).DefaultIfEmpty().Max();
        CountCells((long)rows.Keys.LastOrDefault() * width);
        foreach (XElement merged in sheet.Child("mergeCells").All("mergeCell"))
        {
            Spread((merged.Get("ref") ?? "").Split(':'));
        }

        loose.AddRange(sheet.Child("headerFooter")?.Elements().Select(part => new Row(1, [Row.Clean(PageCode().Replace(part.Value, " "))])) ?? []);
        foreach (XElement part in notes)
        {
            ReadNotes(part);
        }

        return new Table(name, [.. rows.Select(row => new Row(row.Key, [.. Enumerable.Range(0, width).Select(column => row.Value.GetValueOrDefault(column).Text ?? "")])
        {
            Facts = row.Value.Where(cell => cell.Value.Facts != CellFacts.None).ToDictionary(cell => cell.Key, cell => cell.Value.Facts),
            Hidden = hidden.Contains(row.Key),
        })])
        {
            LooseTexts = loose,
            StrikesByRule = sheet.All("conditionalFormatting").SelectMany(range => range.All("cfRule")).Any(rule => book.Styles.RuleStrikes(rule.Whole("dxfId"))),
        };
    }

    private static (int Line, int Column) Place(string? reference) => Reference().Match(reference ?? "") is { Success: true } match
        ? (int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), match.Groups[1].Value.Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1)
        : throw new FormatException();

    private void ReadRow(XElement row, int line)
    {
        int column = -1;
        foreach (XElement element in row.All("c"))
        {
            column = element.Get("r") is { } reference ? Place(reference).Column : column + 1;
            if (ReadCell(element) is { Text.Length: > 0 } cell)
            {
                if (line is < 1 or > Row.MaxLines || column >= Row.MaxCells)
                {
                    throw PastLimits();
                }

                book.CountLetters(cell.Text.Length);
                rows.TryAdd(line, []);
                rows[line][column] = cell;
            }
        }

        if (row.Flag("hidden"))
        {
            hidden.Add(line);
        }
    }

    private (string Text, CellFacts Facts) ReadCell(XElement cell)
    {
        string? type = cell.Get("t");
        string? value = cell.Child("v")?.Value;
        int style = cell.Whole("s") ?? 0;
        var facts = new CellFacts { Strike = book.Styles.IsStruck(style) ? Strike.Whole : Strike.None };

        // A formula that gives an empty text has the type str and an empty value.
        if (cell.Child("f") is { } formula && type != "inlineStr" && (value is null || (value == "" && type != "str") || (value == "0" && book.Uncalculated)))
        {
            return (Row.Clean($"={formula.Value} "), facts with { Failed = true });
        }

        if (type == "inlineStr" || (type == "s" && !string.IsNullOrEmpty(value)))
        {
            RichText text = type == "s" ? book.SharedTexts[int.Parse(value!, CultureInfo.InvariantCulture)] : RichText.Of(cell.Child("is"));
            return (text.Text, facts with { Strike = text.StrikeIn(book.Styles.IsStruck(style)) });
        }

        if (type is null or "n" && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
        {
            var (text, shown) = book.Styles.Write(number, style);
            return (text, facts with { Shown = shown });
        }

        return type switch
        {
            "e" => (string.IsNullOrEmpty(value) ? "#" : Row.Clean(value), facts with { Failed = true }),
            "b" when value is not null => (value is "1" or "true" ? "TRUE" : "FALSE", facts),
            _ => (Row.Clean(value ?? ""), facts),
        };
    }

    /// <summary>A merged cell speaks for every row that it spans.</summary>
    private void Spread(string[] corners)
    {
        var (top, column) = Place(corners[0]);
        int bottom = Math.Min(Place(corners[^1]).Line, Row.MaxLines);
        if (rows.GetValueOrDefault(top)?.GetValueOrDefault(column) is not ({ } text, var facts))
        {
            return;
        }

        CountCells(Math.Max(0, bottom - top));
        for (int line = top + 1; line <= bottom; line++)
        {
            // A value that the merge hides may be a mark too.
            if (rows.GetValueOrDefault(line) is { } cells)
            {
                book.CountLetters(text.Length);
                string? covered = cells.GetValueOrDefault(column).Text;
                cells[column] = (text, facts with { FromAbove = true, Comment = covered == text ? null : covered });
            }
        }
    }

    private void ReadNotes(XElement part)
    {
        foreach (XElement comment in part.Child("commentList").All("comment"))
        {
            var (line, column) = Place(comment.Get("ref"));
            string text = RichText.Of(comment.Child("text")).Text;
            if (rows.GetValueOrDefault(line) is { } cells)
            {
                // Which cell of the row it is pinned to makes no difference.
                int holder = cells.ContainsKey(column) ? column : cells.Keys.First();
                string all = $"{cells[holder].Facts.Comment} {text}".Trim();
                book.CountLetters(all.Length);
                cells[holder] = (cells[holder].Text, cells[holder].Facts with { Comment = all });
            }
            else
            {
                loose.Add(new Row(line, [text]));
            }
        }

        foreach (XElement anchor in part.Elements().Where(element => element.Name.LocalName.EndsWith("Anchor", StringComparison.Ordinal)))
        {
            var paragraphs = anchor.Descendants().Where(element => element.Name.LocalName == "txBody").SelectMany(body => body.All("p"));
            int line = int.TryParse(anchor.Child("from").Child("row")?.Value, out int above) ? above + 1 : 1;
            loose.Add(new Row(line, [Row.Clean(string.Join(' ', paragraphs.Select(paragraph => string.Concat(paragraph.All("r").Select(run => run.Child("t")?.Value)))))]));
        }
    }

    private void CountCells(long count)
    {
        if (!book.CountCells(count))
        {
            throw PastLimits();
        }
    }

    private BadInputException PastLimits() => book.Refusal(
        $"the sheet {Problems.Quote(name)} is past the limit of {Row.MaxLines:N0} rows, {Row.MaxCells} columns or {Workbook.MaxCells:N0} cells in the workbook. Copy the list to a new workbook.");

    [GeneratedRegex(@"^\$?([A-Z]{1,3})\$?([0-9]{1,7})$")]
    private static partial Regex Reference();

    /// <summary>The codes for font, size and place in a page's header or footer.</summary>
    [GeneratedRegex(@"&(""[^""]{0,80}""|[0-9]+|K[0-9A-Fa-f+-]{6}|.)")]
    private static partial Regex PageCode();
}
