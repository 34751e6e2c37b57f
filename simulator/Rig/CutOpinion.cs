namespace YardController.Simulator.Rig;

/// <summary>What a controller said about one cut. It is shown beside the truth, and is never the score.</summary>
public sealed class CutOpinion
{
    /// <summary>The exit speed that it aimed at, by the retarder's index in the yard.</summary>
    public Dictionary<int, double> TargetsMPerS { get; } = [];

    public double? ResistanceNPerKN { get; set; }

    /// <summary>At the wagons ahead; 0 for a cut that it expects to stop short.</summary>
    public double? ArrivalMPerS { get; set; }

    /// <summary>Why it sent the cut to another track.</summary>
    public string? DivertedBecause { get; set; }

    /// <summary>It believes that the cut has come to rest.</summary>
    public bool Arrived { get; set; }
}
