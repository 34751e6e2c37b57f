namespace YardController.Simulator.Lists;

/// <summary>One row of a text file or worksheet, with the line on which it begins.</summary>
internal sealed record Row(int Line, IReadOnlyList<string> Cells)
{
    public const int MaxCells = 256;
    public const int MaxLines = 20_000;
    public const int MaxLineLength = 10_000;

    public bool IsBlank => Cells.All(cell => cell.Length == 0);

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
}
