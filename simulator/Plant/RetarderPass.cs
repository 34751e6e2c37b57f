namespace YardController.Simulator.Plant;

/// <summary>One cut's true passage through one retarder.</summary>
public sealed class RetarderPass(int retarder, double entryMPerS)
{
    /// <summary>Its index in the yard.</summary>
    public int Retarder { get; } = retarder;

    public double EntryMPerS { get; } = entryMPerS;

    /// <summary>As the last axle left; null if it has not.</summary>
    public double? ExitMPerS { get; internal set; }

    /// <summary>The beams were applied at some time while an axle was between them.</summary>
    public bool Braked { get; internal set; }
}
