namespace YardController.Simulator.Tower.Belief;

/// <param name="FrontM">From the crest.</param>
public readonly record struct SpeedPoint(double FrontM, double SpeedMPerS);
