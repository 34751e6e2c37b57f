namespace YardController.Simulator.Reports.Page;

/// <summary>A table of plain text, for a page or a terminal.</summary>
public sealed record TextTable(string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>Shown below the table.</summary>
    public string? Note { get; init; }

    /// <summary>The colour of each row's first cell.</summary>
    public IReadOnlyList<Tone> Tones { get; init; } = [];

    /// <summary>The columns that hold words. The others hold figures, and are set to the right.</summary>
    public IReadOnlyList<int> WordColumns { get; init; } = [0];
}
