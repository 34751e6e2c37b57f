using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Belief;

/// <summary>The board's latched alarms in its own words, the first cause first.</summary>
public sealed class AlarmList
{
    private readonly Dictionary<int, string> remedies = [];

    public IReadOnlyList<AlarmView> All { get; private set; } = [];

    public void Read(ConsoleClient client)
    {
        All = [.. client.Require("alarms").Where(line => line.Name == "alarm").Select(line =>
            new AlarmView(line.Code, line["subject"], line.Message, RemedyOf(line.Code, client), line.Fields.GetValueOrDefault("lasting") == "1"))];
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
