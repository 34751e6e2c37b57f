namespace YardController.Simulator.Tower.Belief;

/// <param name="Retarder">From 1.</param>
public sealed record RetarderExit(int Retarder, double FrontM, double TargetMPerS, double SpeedMPerS);
