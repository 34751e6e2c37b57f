namespace YardController.Simulator.Studies;

/// <summary>The hump cannot be got going. The program prints the message and exits with 1.</summary>
public sealed class StandstillException(string message) : Exception(message);
