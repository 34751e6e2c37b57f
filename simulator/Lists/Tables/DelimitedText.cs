using System.Text.RegularExpressions;
using CsvHelper;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;

namespace YardController.Simulator.Lists.Tables;

/// <summary>Reads rows from CSV and its relatives. The delimiter is the one that makes sense of the headings.</summary>
internal static partial class DelimitedText
{
    private const int CellsInWagonRow = 5;
    private const int RowsToTry = HeaderFinder.MaxTitleRows + 10;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    /// <summary>The rows that are not blank.</summary>
    public static List<Row> Read(string text, HeaderFinder headers, Problems problems)
    {
        CheckLines(text, problems);
        var declared = ExcelSeparator().Match(text);
        char delimiter = declared.Success
            ? declared.Groups[1].Value[0]
            : Delimiters.MaxBy(candidate => Sense([.. Rows(text, candidate, null).Take(RowsToTry)], headers));
        return [.. Rows(text, delimiter, problems).Where(row => !(declared.Success && row.Line == 1))];
    }

    /// <summary>Where no heading is known, the delimiter is the one that gives the most cells.</summary>
    private static (int Known, int Words, int Cells) Sense(List<Row> rows, HeaderFinder headers) =>
        (headers.Find(rows)?.Headings.Count ?? 0, HeaderFinder.LikelyRow(rows)?.Cells.Count ?? 0, rows.Sum(row => row.Cells.Count));

    private static void CheckLines(string text, Problems problems)
    {
        int line = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (++line > Row.MaxLines)
            {
                throw problems.Fatal(line, $"the file goes on past the limit of {Row.MaxLines:N0} lines. Give one train in each file.");
            }

            if (range.GetOffsetAndLength(text.Length).Length > Row.MaxLineLength)
            {
                throw problems.Fatal(line, $"the line is longer than the limit of {Row.MaxLineLength:N0} characters. Give one wagon on each line.");
            }
        }
    }

    /// <param name="problems">Null while a delimiter is only being tried.</param>
    private static IEnumerable<Row> Rows(string text, char delimiter, Problems? problems)
    {
        var options = new CsvReaderOptions { Separator = delimiter, HasHeader = false, TrimWhitespace = true, WhitespaceCharacters = " ", TrackLineNumbers = true };
        using var reader = CsvReader.FromText(text, options);
        while (reader.Read())
        {
            int line = (int)reader.LineNumber;
            string[] cells = reader.Current.ToArray();
            if (cells.Length > Row.MaxCells)
            {
                problems?.Add(line, $"the row has {cells.Length} columns, and the limit is {Row.MaxCells}. Delete those that are not needed.");
                yield break;
            }

            if (Array.TrueForAll(cells, string.IsNullOrEmpty))
            {
                continue;
            }

            // A stray quotation mark would swallow the wagons after it without a trace.
            if (cells.Any(cell => cell.Contains('\n') && cell.Split('\n').Skip(1).Any(part => part.Split(delimiter).Length >= CellsInWagonRow)))
            {
                problems?.Add(line, "a quotation mark opens here and runs on into the next rows. Close it or delete it.");
            }

            var row = new Row(line, Array.ConvertAll(cells, Row.Clean));
            if (!row.IsBlank)
            {
                yield return row;
            }
        }
    }

    [GeneratedRegex("^\"?sep=([,;\t|:~^])", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelSeparator();
}
