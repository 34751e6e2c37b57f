using YardController.Simulator.Link;

namespace YardController.Simulator.Tests.Link;

/// <summary>A line on which a test changes what passes.</summary>
internal sealed class NoisyLink(ILink sound) : ILink
{
    public Func<string, string> Sending { get; init; } = line => line;

    /// <summary>Null loses the line.</summary>
    public Func<string, string> Receiving { get; init; } = line => line;

    public string Name => sound.Name;

    public void Send(string line) => sound.Send(Sending(line));

    public string Receive(TimeSpan patience) => sound.Receive(patience) is { } line ? Receiving(line) ?? Receive(patience) : null;

    public void Dispose() => sound.Dispose();
}
