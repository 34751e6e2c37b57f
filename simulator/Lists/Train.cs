namespace YardController.Simulator.Lists;

/// <summary>A checked cut list, the first over the crest first. Every cut fits the yard's retarders.</summary>
public sealed record Train(IReadOnlyList<Cut> Cuts)
{
    /// <summary>What the user should hear about the list, such as a wrong check digit or a split cut.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The list's headings that were not used.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];
}

/// <param name="Number">Its place in the train, from 1.</param>
/// <param name="Track">From 1.</param>
public sealed record Cut(int Number, int Track, IReadOnlyList<Wagon> Wagons)
{
    /// <summary>The cut's number as the list gave it. The parts of a split cut share one.</summary>
    public int ListedNumber { get; init; } = Number;

    /// <summary>Whether this is one part of a listed cut that could not roll whole.</summary>
    public bool Split { get; init; }

    /// <summary>The strictest of its wagons'. A cut never mixes wagons that roll with wagons that must not.</summary>
    public Handling Handling => Wagons.Max(wagon => wagon.Handling);

    public double LengthM => Wagons.Sum(wagon => wagon.LengthM);

    public double MassT => Wagons.Sum(wagon => wagon.MassT);
}

public sealed record Wagon(string Id, int Axles, double LengthM, double MassT, Handling Handling = Handling.Normal)
{
    private readonly double? exactLengthM;

    /// <summary>The length before a list rounded it. No controller is told this.</summary>
    public double ExactLengthM
    {
        get => exactLengthM ?? LengthM;
        init => exactLengthM = value;
    }

    /// <summary>Its list asks that nothing roll into its track once it stands there. Such a wagon is also <see cref="Handling.NoHump"/>.</summary>
    public bool Protect { get; init; }

    /// <summary>The block by which it was given its track, as the table of blocks writes it; null if the list named the track.</summary>
    public string? Block { get; init; }
}

public enum Handling
{
    Normal,
    Care,
    NoHump,
}
