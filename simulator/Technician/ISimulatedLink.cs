using YardController.Simulator.Link;

namespace YardController.Simulator.Technician;

/// <summary>A link whose other end is simulated, and so has a yard that the technician can act on.</summary>
public interface ISimulatedLink : ILink
{
    /// <param name="quietly">Runs console lines without showing their replies.</param>
    ISimLines SimLinesFor(ConsoleClient client, Action<Action> quietly);
}
