using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Belief;

/// <summary>The board's latched alarms in its own words and order: dangers first, and each cause before its consequences.</summary>
public sealed class AlarmList
{
    private readonly Dictionary<int, string> remedies = [];

    public IReadOnlyList<AlarmView> All { get; private set; } = [];

    public void Read(ConsoleClient client)
    {
        // A board of release 0.1.0 gives no groups, so each of its alarms stands alone.
        All = [.. client.Require("alarms").Where(line => line.Name == "alarm").Select((line, place) => new AlarmView(
            line.Code,
            line["subject"],
            line.Message,
            RemedyOf(line.Code, client),
            Lasting: line.Fields.GetValueOrDefault("lasting") == "1",
            Group: line.Fields.ContainsKey("group") ? line["group"] : place + 1,
            Cause: line.Fields.GetValueOrDefault("cause") != "0",
            Danger: line.Fields.GetValueOrDefault("danger") == "1"))];
    }

    private string RemedyOf(int code, ConsoleClient client)
    {
        if (!remedies.TryGetValue(code, out string? remedy))
        {
            remedy = remedies[code] = client.Ask($"explain alarm {code}").Data.FirstOrDefault(line => line.Name == "remedy")?.Message ?? "";
        }

        return remedy;
    }
}
