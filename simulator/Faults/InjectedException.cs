namespace YardController.Simulator.Faults;

/// <summary>What the <c>exception</c> fault throws into the controller's cycle.</summary>
public sealed class InjectedException() : Exception("An injected fault of the board.");
