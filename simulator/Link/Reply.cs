namespace YardController.Simulator.Link;

/// <summary>All that the console answered to one line.</summary>
public sealed record Reply(IReadOnlyList<ConsoleLine> Data, ConsoleLine Final)
{
    public bool IsOk => Final.Kind == LineKind.Ok;
}
