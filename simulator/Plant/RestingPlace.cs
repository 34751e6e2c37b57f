namespace YardController.Simulator.Plant;

/// <summary>Where a cut ended.</summary>
/// <param name="Track">Its number; null for a cut that did not get beyond the last points.</param>
/// <param name="GapM">To the wagon ahead.</param>
/// <param name="Stalled">It is not clear of its track retarder.</param>
public sealed record RestingPlace(int? Track, double FrontM, double GapM, bool Stalled);
