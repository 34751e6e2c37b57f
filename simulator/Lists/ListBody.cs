using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists;

/// <summary>Sorts a list's rows into wagons, totals and notes. A row that might be a wagon is one, and is refused if it falls short.</summary>
internal sealed partial class ListBody
{
    /// <summary>A wagon has a track, axles, a length and a mass. A title rarely has so many numbers.</summary>
    private const int NumbersInWagonRow = 4;

    private const int MaxNotes = 2 * CutListFile.MaxWagons;

    private readonly Header header;
    private readonly ListProfile? profile;
    private readonly Findings findings;
    private readonly HashSet<string> titles = [];
    private readonly int[] figures;
    private readonly int[] destinations;
    private readonly int[] ids;
    private readonly int[] remarks;
    private readonly int lastNeeded;

    public ListBody(List<Row> rows, Header header, ListProfile? profile, Findings findings)
    {
        (this.header, this.profile, this.findings) = (header, profile, findings);
        Totals = new Totals(Wagons);
        int[] Of(params Column[] columns) => [.. header.All(columns).Select(heading => heading.Index)];
        figures = Of(Column.Axles, Column.AxlesLoaded, Column.AxlesEmpty, Column.Length, Column.Mass, Column.Tare);
        destinations = Of(Column.Track) is { Length: > 0 } tracks ? tracks : Of(Column.Block);
        ids = Of(Column.Wagon, Column.Initials, Column.Sequence, Column.Cut);
        remarks = Of(Column.Remarks, Column.Handling);
        lastNeeded = figures.Concat(destinations).Concat(ids).Max();
        rows.FindAll(row => row.Line < header.Line).ForEach(AddTitle);
        Notes.AddRange(header.Rows.SelectMany(row => row.Facts.Values.Select(facts => facts.Comment).OfType<string>().Select(comment => new Row(row.Line, [comment]))));
        int lastWagonLine = -1;
        foreach (Row row in rows.Where(row => row.Line > header.LastLine))
        {
            lastWagonLine = Add(row, afterWagon: row.Line == lastWagonLine + 1) ? row.Line : -1;
            if (Notes.Count > MaxNotes)
            {
                throw findings.Problems.Fatal(row.Line, $"the list goes on past the limit of {MaxNotes:N0} titles, notes and totals. Give one train in each file.");
            }

            if (Wagons.Count > CutListFile.MaxWagons)
            {
                throw findings.Problems.Fatal(row.Line, $"the list goes on past the limit of {CutListFile.MaxWagons:N0} wagons. Give one train in each file.");
            }
        }

        if (Wagons.Count == 0)
        {
            throw findings.Problems.Fatal(header.Line, "there are no wagons below the headings. Give a row for each wagon.");
        }
    }

    public List<Row> Wagons { get; } = [];

    public Totals Totals { get; }

    /// <summary>Every other row with words in it. Any of them may hold a mark.</summary>
    public List<Row> Notes { get; } = [];

    /// <summary>Whether the text begins as a total does: "Summe", or "3 cars".</summary>
    public static bool IsSummary(string text) => Summary().IsMatch(text);

    /// <summary>Whether the text is all figures with their nouns, as in "3 loads 1 empties 451 tons".</summary>
    public static bool IsTally(string text) => Tally().IsMatch(text);

    private static string Shape(Row row) => string.Concat(row.Text.Where(char.IsLetter));

    private void AddTitle(Row row)
    {
        // "Zug;51234;Wagen;24;..." has as many numbers, but each has a word before it.
        int numbers = row.Cells.Count(cell => Figure().IsMatch(cell));
        bool inPlace = figures.Length > 1 && figures.Count(index => Figure().IsMatch(row[index])) >= Math.Min(figures.Length, 3) && destinations.Any(index => row[index].Length > 0);
        if ((numbers >= NumbersInWagonRow || inPlace) && !NumbersColumns(row) && row.Cells.Count(cell => cell.EndsWith(':') || HeadingNames.Recognise(0, cell) is not null) < 2)
        {
            findings.Refuse(row.Line, $"this looks like a wagon, but it stands above the headings on line {header.Line}. Move it below them, or delete it.");
        }

        titles.Add(Shape(row));
        Notes.Add(row);
    }

    /// <summary>A form numbers its columns from 1. No wagon could, as it would be too short.</summary>
    private static bool NumbersColumns(Row row) => row.Filled.Count() >= NumbersInWagonRow && row.Filled.Index().All(cell => row[cell.Item].Trim('(', ')') == $"{cell.Index + 1}");

    /// <returns>Whether the row is a wagon's, or goes on with one.</returns>
    private bool Add(Row row, bool afterWagon)
    {
        // A printed list repeats its headings on every page, and rules lines across it.
        if (header.Rows.Any(heading => heading.Text == row.Text) || NumbersColumns(row) || row.IsRule)
        {
            return false;
        }

        int[] own = [.. row.Filled.Where(index => !row.FactsOf(index).FromAbove)];
        bool hasId = header.All(Column.Wagon).Any(heading => own.Contains(heading.Index));
        bool hasFigures = figures.Any(index => own.Contains(index) && (row.Failed(index) || char.IsAsciiDigit(row[index][0])));
        bool hasTrack = destinations.Any(own.Contains);
        if (IsTotal(row, own, hasId, hasTrack))
        {
            Totals.Add(row);
            Notes.Add(row);
            return false;
        }

        if (afterWagon && profile?.Notes != Marks.NoteSide.Above && own.All(index => HoldsRemarks(index, row)))
        {
            Continue(row, own);
            return true;
        }

        if (titles.Contains(Shape(row)) && Shape(row).Length > 0 && !(hasFigures && hasTrack && hasId) && (own.Length > 1 || IsProse(row.Text)))
        {
            Notes.Add(row);
            return false;
        }

        if (!hasFigures && !row.Filled.Any(row.Failed) && IsNote(row, own, hasId, hasTrack))
        {
            findings.Warn(row.Line, $"{Problems.Quote(row.Text)} was taken for a note, and not for a wagon.", "notes");
            Notes.Add(row);
            return false;
        }

        return AddWagon(row);
    }

    private bool IsTotal(Row row, int[] own, bool hasId, bool hasTrack)
    {
        int place = own.FirstOrDefault(index => !Figure().IsMatch(row[index]), -1);
        string label = place < 0 ? "" : row[place];
        bool trackIsLabel = destinations.Contains(place);
        bool labelIsId = header.All(Column.Wagon).Exists(heading => heading.Index == place) || (own.Length > 0 && place == own[0] && header.All(Column.Initials).TrueForAll(heading => heading.Index != place));
        bool complete = header.All(Column.Length).Exists(heading => own.Contains(heading.Index));
        bool AddsUp() => Wagons.Count > 0 && own.Any(figures.Contains) && own.Where(figures.Contains).All(index => Totals.AddsUp(row, index));

        // A wagon may be called SUM 22, and a total may have a count in the column of the tracks.
        bool likeWagon = hasId && (hasTrack || NumberedName().IsMatch(label));
        return (IsSummary(label) && (likeWagon ? labelIsId && !label.Any(char.IsAsciiDigit) && (!complete || AddsUp()) : (!hasId || labelIsId) && (!hasTrack || trackIsLabel)))
            || IsTally(row.Text)
            || (own.Length > 0 && own.All(index => row[index].StartsWith("=SUM(", StringComparison.Ordinal)))
            || (!hasId && !hasTrack && Wagons.Count > 1 && AddsUp());
    }

    /// <summary>Text in any other column is a banner, which may as well be for the wagon below. In a row merged with the wagon's it cannot be.</summary>
    private bool HoldsRemarks(int index, Row row) => !figures.Contains(index) && !destinations.Contains(index) && !ids.Contains(index) && index < header.Titles.Count
        && (ids.Any(id => row.FactsOf(id).FromAbove) || (index > 0 && (index > lastNeeded || remarks.Contains(index))));

    private bool IsNote(Row row, int[] own, bool hasId, bool hasTrack) =>
        !RunOfFigures().IsMatch(row.Text)
        && (hasId && hasTrack ? Footer().IsMatch(row.Text) && !figures.All(own.Contains) : !own.Any(ids.Contains) || IsProse(string.Join(' ', own.Where(ids.Contains).Select(row.Shown))) || Footer().IsMatch(row.Text));

    /// <summary>Words, where a wagon has an id. "Box 3" and "ABCX 100201" are ids.</summary>
    private static bool IsProse(string text) => Words().Count(text) >= 2 || Marks.Wording.HoldsBan(text) || Footer().IsMatch(text);

    /// <summary>Text under the remarks alone is the rest of the remarks above it.</summary>
    private void Continue(Row row, int[] own)
    {
        Row wagon = Wagons[^1];
        int width = Math.Max(wagon.Cells.Count, row.Cells.Count);
        if (own.Any(index => wagon[index].Length + row[index].Length > Row.MaxLineLength))
        {
            throw findings.Problems.Fatal(row.Line, $"the remarks on the wagon of line {wagon.Line} go on past the limit of {Row.MaxLineLength:N0} characters. Shorten them.");
        }

        var facts = wagon.Facts.ToDictionary();
        foreach (int index in own)
        {
            CellFacts first = wagon.FactsOf(index), more = row.FactsOf(index);
            facts[index] = new CellFacts
            {
                Failed = wagon.Failed(index) || row.Failed(index),
                Strike = first.Strike == Strike.None && more.Strike == Strike.None ? Strike.None : Strike.Part,
                Comment = first.Comment is null ? more.Comment : $"{first.Comment} {more.Comment}",
            };
        }

        Wagons[^1] = wagon with { Cells = [.. Enumerable.Range(0, width).Select(index => own.Contains(index) ? $"{wagon.Shown(index)} {row.Shown(index)}".Trim() : wagon[index])], Facts = facts };
        if (own.Length > 0)
        {
            findings.Warn(row.Line, $"{Problems.Quote(string.Join(' ', own.Select(row.Shown)))} was taken to belong to the wagon on line {wagon.Line}.", "notes");
        }
    }

    private bool AddWagon(Row row)
    {
        int[] needed = [.. header.All(Column.Wagon).Select(heading => heading.Index).Concat(figures).Concat(destinations).Where(index => row[index].Length > 0)];
        if (needed.Length > 0 && needed.All(index => row.FactsOf(index).Strike == Strike.Whole))
        {
            findings.Warn(row.Line, $"row {row.Line}, {Problems.Quote(row.Text)}, is struck through, and was left out. If the wagon is in the train, take the line off.");
            return false;
        }

        if (row.Hidden)
        {
            findings.Warn(row.Line, $"row {row.Line} is hidden in the sheet, and was read like the others. If its wagon is not in the train, delete it.", "hidden rows");
        }

        Wagons.Add(row);
        return true;
    }

    [GeneratedRegex(@"^\W*((grand |sub ?|train |track )?totals?|sum|(zwischen|gesamt|end)?summen?|(ins)?gesamt|zusammen|[uü]e?bertrag|[0-9]+ (cars?|loads?|lds|empties|wagons|wagen))\b|^[Σ∑]", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^\W*(totals?\W+)?[0-9]+ (cars?|loads?|lds|empties|wagons|wagen)\b\W*([0-9.,]+ \p{L}+\W*)*$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Tally();

    [GeneratedRegex(@"^\p{L}+[ -]?[0-9]+$")]
    private static partial Regex NumberedName();

    [GeneratedRegex(@"^\W*(page|seite|blatt|end|ende|printed|created|generated|exported|prepared|signed|signature|source|date|datum|stand|erstellt|gedruckt|ausgestellt|unterschrift|quelle|notes?|hinweis|legend|legende)\b|^(#|//) ", RegexOptions.IgnoreCase)]
    private static partial Regex Footer();

    [GeneratedRegex(@"^[+-]?[0-9][0-9.,' ]*$")]
    private static partial Regex Figure();

    /// <summary>A wagon's axles, length and mass, in a row that was pasted with another separator than the list's.</summary>
    [GeneratedRegex(@"[;,| ]([2-9]|1[0-2])([;,| ] ?[0-9]+([.,][0-9]+)?){2}([;,| ]|$)")]
    private static partial Regex RunOfFigures();

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Words();
}
