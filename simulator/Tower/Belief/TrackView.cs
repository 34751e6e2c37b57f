namespace YardController.Simulator.Tower.Belief;

/// <param name="StandingFreeM">From the retarder to the wagons that stand now.</param>
/// <param name="FreeM">The same once every cut that is on its way has come to rest.</param>
/// <param name="CutsTo">The track that takes its cuts, from 1.</param>
public sealed record TrackView(double StandingFreeM, double FreeM, int CutsTo, bool Closed);
