namespace YardController.Simulator.Lists;

/// <summary>What a cut list does not say about itself. A new one reads a list by its content alone.</summary>
public sealed record ListSettings
{
    public ListProfile? Profile { get; init; }

    public BlockTable? Blocks { get; init; }

    /// <summary>Such as windows-1251. It overrides the profile's.</summary>
    public string? Encoding { get; init; }

    /// <summary>It overrides the profile's. With neither, the rows are humped as they stand, with a warning if their numbers disagree.</summary>
    public RowOrder? Order { get; init; }
}

/// <summary>Which wagon of a list goes over the crest first.</summary>
public enum RowOrder
{
    /// <summary>That of the first row.</summary>
    Rows,

    /// <summary>That of the last row.</summary>
    Reverse,

    /// <summary>That with the lowest sequence or cut number.</summary>
    Numbers,
}
