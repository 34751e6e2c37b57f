namespace YardController.Simulator.Link;

/// <summary>The board is gone, is silent, or refused what a job needs. The program prints the message and exits with 1.</summary>
public sealed class LinkException(string message) : Exception(message);
