using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Belief;

/// <summary>The board's latched alarms in its own words and order: dangers first, and each cause before its consequences.</summary>
public sealed class AlarmList
{
    private readonly Dictionary<int, (string Remedy, bool StopsPush)> kinds = [];

    public IReadOnlyList<AlarmView> All { get; private set; } = [];

    public void Read(ConsoleClient client)
    {
        // A board of release 0.1.0 gives no groups, so each of its alarms stands alone.
        All = [.. client.Require("alarms").Where(line => line.Name == "alarm").Select((line, place) => new AlarmView(
            line.Code,
            line["subject"],
            line.Message,
            KindOf(line.Code, client).Remedy,
            Lasting: line.Fields.GetValueOrDefault("lasting") == "1",
            Group: line.Fields.ContainsKey("group") ? line["group"] : place + 1,
            Cause: line.Fields.GetValueOrDefault("cause") != "0",
            Danger: line.Fields.GetValueOrDefault("danger") == "1")
        {
            StopsPush = KindOf(line.Code, client).StopsPush,
        })];
    }

    private (string Remedy, bool StopsPush) KindOf(int code, ConsoleClient client)
    {
        if (!kinds.TryGetValue(code, out var kind))
        {
            var lines = client.Ask($"explain alarm {code}").Data;
            kind = (lines.FirstOrDefault(line => line.Name == "remedy")?.Message ?? "", !lines.Any(line => line.Fields.GetValueOrDefault("stops_push") == "0"));

            // A reply that noise has spoilt is asked for again with the next change.
            if (kind.Remedy.Length > 0)
            {
                kinds[code] = kind;
            }
        }

        return kind;
    }
}
