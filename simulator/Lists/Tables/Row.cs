using System.Buffers;
using System.Collections.ObjectModel;
using System.Text.RegularExpressions;

namespace YardController.Simulator.Lists.Tables;

/// <summary>One row of a text file or worksheet, with the line on which it begins.</summary>
internal sealed partial record Row(int Line, IReadOnlyList<string> Cells)
{
    public const int MaxCells = 256;
    public const int MaxLines = 20_000;
    public const int MaxLineLength = 10_000;

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-=_*+|:~`.–—─═ ");

    /// <summary>By column, for the cells of a worksheet that have any.</summary>
    public IReadOnlyDictionary<int, CellFacts> Facts { get; init; } = ReadOnlyDictionary<int, CellFacts>.Empty;

    public bool Hidden { get; init; }

    public bool IsBlank => Cells.All(cell => cell.Length == 0);

    /// <summary>A line of dashes, or the like.</summary>
    public bool IsRule => Cells.Sum(cell => cell.Length) > 2 && Cells.All(cell => !cell.AsSpan().ContainsAnyExcept(RuleSigns));

    /// <summary>The columns that hold something.</summary>
    public IEnumerable<int> Filled => Enumerable.Range(0, Cells.Count).Where(column => Cells[column].Length > 0);

    public string Text => string.Join(' ', Filled.Select(Shown));

    public string this[int column] => column < Cells.Count ? Cells[column] : "";

    /// <summary>Drops stray and invisible spaces, and the ="..." that keeps leading zeros safe from a spreadsheet.</summary>
    public static string Clean(string cell)
    {
        if (cell.Length == 0)
        {
            return cell;
        }

        string text = string.Join(' ', cell.Replace("\u200B", "").Replace("\uFEFF", "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text is ['=', '"', .. var inner, '"'] ? inner : text;
    }

    /// <summary>As a spreadsheet heads it: A for 0.</summary>
    public static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public CellFacts FactsOf(int column) => Facts.GetValueOrDefault(column, CellFacts.None);

    public string Shown(int column) => FactsOf(column).Shown ?? this[column];

    /// <summary>Whether a spreadsheet failed to work the cell out. Its errors come through into CSV as text.</summary>
    public bool Failed(int column) => FactsOf(column).Failed || SpreadsheetError().IsMatch(this[column]);

    [GeneratedRegex(@"^(#(N/A|NV|N/B|N/D|Н/Д|[\p{Lu}/0]{3,12}[!?]|#{3,})|(Err|Fehler):5[0-9]{2})$")]
    private static partial Regex SpreadsheetError();
}

/// <summary>What a worksheet says about a cell besides its value.</summary>
internal sealed record CellFacts
{
    public static CellFacts None { get; } = new();

    /// <summary>A number in its format, where that shows more than the value: zeros, dashes or words.</summary>
    public string? Shown { get; init; }

    /// <summary>It holds an error, or a formula that was never worked out.</summary>
    public bool Failed { get; init; }

    public Strike Strike { get; init; }

    /// <summary>Its value is that of a merged cell which begins in a higher row.</summary>
    public bool FromAbove { get; init; }

    public string? Comment { get; init; }
}

internal enum Strike
{
    None,
    Part,
    Whole,
}
