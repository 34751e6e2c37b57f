namespace YardController.Simulator.Plant.Departures;

/// <summary>How long recovery takes, on a plant where it is not instant.</summary>
/// <param name="PullS">To take away one stalled cut, or several that have coupled.</param>
public sealed record CrewTimes(double DrawBackMPerS = 1, double PullS = 120);
