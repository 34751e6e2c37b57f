namespace YardController.Simulator.Plant;

/// <summary>Where a cut's front truly was, by the plant's clock.</summary>
public readonly record struct TracePoint(double TimeS, double FrontM, double SpeedMPerS);
