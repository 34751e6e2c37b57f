using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Stations;

/// <summary>A real board, which keeps its own time.</summary>
public sealed class BoardStation(Func<ILink> open) : IStation
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(20);

    public long NowMs => Environment.TickCount64;

    public object? SimulatorLayout => null;

    public object? SimulatorState => null;

    public IReadOnlyList<string> TrackNames { get; init; } = [];

    public Orders OrdersFor(TowerSession session) => new(session);

    public ILink Connect() => open();

    public void Pass(ConsoleClient client) => client.Listen(Moment);
}
