namespace YardController.Simulator.Controls.Oracle;

/// <summary>One cut in a <see cref="TrackForecast"/>: how it starts, and what becomes of it.</summary>
internal sealed class Roller(CutModel cut, double startS, double startM, double startMPerS)
{
    public CutModel Cut { get; } = cut;

    public double StartS { get; set; } = startS;

    public double StartMPerS { get; set; } = startMPerS;

    /// <summary>It is against the wagon ahead from the start.</summary>
    public bool StartsCoupled { get; init; }

    public double FrontM { get; set; }

    public double SpeedMPerS { get; set; }

    public bool Coupled { get; set; }

    public double? ImpactMPerS { get; set; }

    public double GapM { get; set; }

    public void Reset() => (FrontM, SpeedMPerS, Coupled, ImpactMPerS) = (startM, StartMPerS, StartsCoupled, null);
}
