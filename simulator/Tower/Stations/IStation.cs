using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Stations;

/// <summary>Where the firmware runs: on a board, or on the simulator.</summary>
public interface IStation
{
    /// <summary>The time that passes for the firmware. Any thread may read it.</summary>
    long NowMs { get; }

    /// <summary>What the page is told of the simulator once, or null for a real board.</summary>
    object? SimulatorLayout { get; }

    /// <summary>What the page is told of the simulator with each state, or null for a real board.</summary>
    object? SimulatorState { get; }

    Ground Ground => Ground.Real;

    /// <summary>The tracks' names from the left, which no board holds. Empty where they have none.</summary>
    IReadOnlyList<string> TrackNames => [];

    Orders OrdersFor(TowerSession session);

    /// <exception cref="LinkException">The board does not answer.</exception>
    /// <exception cref="BadInputException">Its port cannot be opened.</exception>
    ILink Connect();

    /// <summary>Listens for a moment, of some milliseconds of the wall clock.</summary>
    void Pass(ConsoleClient client);
}
