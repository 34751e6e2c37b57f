namespace YardController.Simulator.Design;

/// <summary>What one locomotive gets through in a shift, at one figure p of Baumann's.</summary>
/// <param name="CycleMinutes">Humping, running light to the next train, and pushing that to the crest.</param>
public sealed record Capacity(string Work, double P, double MinutesPerTrain, double CycleMinutes, int WagonsPerShift);
