namespace YardController.Simulator.Lists.Tables;

/// <summary>A text file or a worksheet.</summary>
/// <param name="Name">The sheet's; empty for a text file.</param>
/// <param name="Rows">Those that are not blank.</param>
internal sealed record Table(string Name, List<Row> Rows)
{
    /// <summary>Text boxes, page headers, and comments that belong to no row.</summary>
    public IReadOnlyList<Row> LooseTexts { get; init; } = [];

    /// <summary>The workbook's other visible sheets that hold something.</summary>
    public IReadOnlyList<Table> OtherSheets { get; init; } = [];

    /// <summary>A conditional format may show some of its cells struck through.</summary>
    public bool StrikesByRule { get; init; }

    /// <summary>The first word that Windows-1252, which was only assumed, probably gets wrong.</summary>
    public (int Line, string Word)? DoubtfulText { get; init; }
}
