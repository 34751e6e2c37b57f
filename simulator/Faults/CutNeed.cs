namespace YardController.Simulator.Faults;

/// <summary>What a cut must have for a kind of fault to befall it.</summary>
public enum CutNeed
{
    Nothing,
    TwoWagons,
    Follower,
}
