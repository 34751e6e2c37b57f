using YardController.Firmware.Core;
using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Belief;

/// <summary>The tracks that the board last called protected. A track that has been opened since is the caller's to leave out.</summary>
public sealed class ProtectedTracks
{
    private readonly HashSet<int> tracks = [];

    public bool Contains(int track) => tracks.Contains(track);

    public void Forget() => tracks.Clear();

    public void Hear(ConsoleLine line)
    {
        if (line is { Kind: LineKind.Alarm, Code: AlarmCode.ProtectionLost })
        {
            tracks.Remove(line["subject"]);
        }
        else if (line is { Kind: LineKind.Event, Name: "protected" })
        {
            tracks.Add(line["track"]);
        }
        else if (line.Kind == LineKind.Data && line.Fields.TryGetValue("protected", out string? flag))
        {
            _ = flag == "1" ? tracks.Add(line["track"]) : tracks.Remove(line["track"]);
        }
    }
}
