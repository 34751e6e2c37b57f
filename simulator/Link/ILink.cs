namespace YardController.Simulator.Link;

/// <summary>The host's end of a console's line, to a simulated board or a real one.</summary>
public interface ILink : IDisposable
{
    /// <summary>What to call the other end in a message.</summary>
    string Name { get; }

    /// <exception cref="LinkException">The line is gone.</exception>
    void Send(string line);

    /// <summary>
    /// Waits for the next line. The wait is in the board's time, so a simulated board runs
    /// its cycles, as fast as it can, during this call and at no other time.
    /// </summary>
    /// <returns>The line without its ending, or null if none came.</returns>
    /// <exception cref="LinkException">The line is gone.</exception>
    string? Receive(TimeSpan patience);
}
