namespace YardController.Simulator.Plant;

/// <summary>What can be wrong with a cut.</summary>
public sealed class CutDefects
{
    /// <summary>A brake that drags or binds.</summary>
    public double BrakeNPerKN { get; set; }

    /// <summary>An outside force towards the crest.</summary>
    public double SetBackNPerKN { get; set; }

    /// <summary>The share of a retarder's friction that its wheels take up.</summary>
    public double Grip { get; set; } = 1;

    /// <summary>Nobody uncouples it from the next cut.</summary>
    public bool StaysCoupled { get; set; }
}
