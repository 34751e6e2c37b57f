namespace YardController.Simulator.Tower.Belief;

/// <summary>The JSON has these names, so none may change.</summary>
public enum OverrideKind
{
    Push,
    Exit,
    Stage,
    Cut,
}

/// <summary>Something that the signaller has taken over. Retarders and tracks count from 1.</summary>
/// <param name="Subject">The retarder, or the cut's serial; 0 for the push.</param>
/// <param name="Value">The speed in mm/s, the stage, or the track.</param>
public sealed record OverrideView(OverrideKind Kind, int Subject, int Value)
{
    /// <summary>What it governs, as the console names that behind <c>automatic</c>. A later order for the same replaces it.</summary>
    public string Device => Kind switch
    {
        OverrideKind.Push => "push",
        OverrideKind.Cut => $"cut @{Subject}",
        _ => $"retarder {Subject}",
    };

    public string Describe(HumpView view) => Kind switch
    {
        OverrideKind.Push => FormattableString.Invariant($"Push at most {Value / 1000.0:0.0##} m/s"),
        OverrideKind.Exit => FormattableString.Invariant($"Retarder {Subject}: exit at {Value / 1000.0:0.0##} m/s"),
        OverrideKind.Stage => Value == 0 ? $"Retarder {Subject} held open" : $"Retarder {Subject} held at stage {Value}",
        _ => $"Cut {view.Find(Subject)?.Number} sent to track {view.Yard.Tracks[Value - 1].Label}",
    };
}
