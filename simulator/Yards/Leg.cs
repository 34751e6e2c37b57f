namespace YardController.Simulator.Yards;

/// <summary>The line from the crest or a toe to the next toe. A track's own leg has no end here.</summary>
internal sealed record Leg(int Index, TrackRange Tracks, double FromM, double ToM = double.PositiveInfinity)
{
    public bool Holds(double positionM) => positionM > FromM && positionM < ToM;

    public override string ToString() => $"the line to {Tracks}";
}
