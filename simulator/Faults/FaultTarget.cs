namespace YardController.Simulator.Faults;

/// <summary>What the number after a fault's name counts.</summary>
public enum FaultTarget
{
    /// <summary>The fault takes no number.</summary>
    System,
    Detector,
    Points,
    Retarder,
    Cut,
}
