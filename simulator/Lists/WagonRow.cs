using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <param name="Cut">Null when the list has no cut column.</param>
internal sealed record WagonRow(int Line, int? Cut, Track Track, Wagon Wagon)
{
    /// <summary>The number that the list gives the row, if it numbers them.</summary>
    public int? Sequence { get; init; }
}
