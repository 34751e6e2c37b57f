namespace YardController.Simulator.Lists.Columns;

/// <summary>What a column can hold. A profile's keys are these names, in lower case with underscores.</summary>
internal enum Column
{
    Sequence,
    Cut,
    Wagon,

    /// <summary>A North American car's reporting mark, which its number follows.</summary>
    Initials,
    Track,
    Block,
    Axles,

    /// <summary>A German list has a wagon's axles in one of two columns.</summary>
    AxlesLoaded,
    AxlesEmpty,
    Length,

    /// <summary>Those beyond the whole feet of the length.</summary>
    Inches,
    Mass,
    Tare,
    Load,

    /// <summary>L or E.</summary>
    LoadedOrEmpty,

    /// <summary>Holds marks and nothing else.</summary>
    Handling,
    Remarks,

    /// <summary>The numbers of danger and shunting labels.</summary>
    Labels,

    /// <summary>This and the rest hold a yes or a no.</summary>
    NoHump,
    MayHump,
    Care,
    Protect,
}
