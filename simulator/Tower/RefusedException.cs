namespace YardController.Simulator.Tower;

/// <summary>An order from the page is sound, but cannot be carried out as things stand. The message tells the user why.</summary>
public sealed class RefusedException(string message) : Exception(message);
