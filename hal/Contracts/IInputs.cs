namespace YardController.Hal;

/// <summary>Detectors, contacts and buttons, as one stream of stamped edges.</summary>
public interface IInputs
{
    /// <summary>
    /// Takes the oldest edges, as many as fit, and keeps the rest for the next call. An edge is
    /// twice its <see cref="IoMap"/> input number, plus 1 if the input went high.
    /// </summary>
    /// <returns>The number of edges taken.</returns>
    int ReadEdges(int[] edges, int[] timesMs);

    /// <summary>The <see cref="BoardFaults"/> bits seen since the last call.</summary>
    int TakeFaults();
}
