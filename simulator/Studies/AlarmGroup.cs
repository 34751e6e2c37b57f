using YardController.Simulator.Link;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Studies;

/// <summary>An alarm, and those that followed from it.</summary>
/// <param name="Consequences">Each once: those that endanger people first, and then the older.</param>
public sealed record AlarmGroup(ConsoleLine Cause, IReadOnlyList<ConsoleLine> Consequences)
{
    public bool Dangerous => Endangers(Cause) || Consequences.Any(Endangers);

    public static bool Endangers(ConsoleLine alarm) => IsSet(alarm, "danger");

    /// <summary>Groups a board's <c>!</c> lines as its own list would, if nobody had cleared it. A line from a firmware that gives no group stands alone.</summary>
    public static IReadOnlyList<AlarmGroup> Of(IEnumerable<ConsoleLine> alarms)
    {
        int boots = 0;
        (int Boots, string Group) KeyOf(ConsoleLine alarm)
        {
            string? group = alarm.Fields.GetValueOrDefault("group");

            // A board that restarts counts its groups from 1 again.
            boots += group == "1" && IsSet(alarm, "cause") && AlarmRecovery.IsOfBoot(alarm) ? 1 : 0;
            return (boots, group ?? alarm.Message);
        }

        return [.. alarms.GroupBy(KeyOf).Select(lines => Gather([.. lines])).OrderByDescending(group => group.Dangerous)];
    }

    private static AlarmGroup Gather(ConsoleLine[] lines)
    {
        ConsoleLine cause = lines.LastOrDefault(line => IsSet(line, "cause")) ?? lines[0];
        return new(cause, [.. lines.Where(line => line.Message != cause.Message).DistinctBy(line => line.Message).OrderByDescending(Endangers)]);
    }

    private static bool IsSet(ConsoleLine alarm, string flag) => alarm.Fields.GetValueOrDefault(flag) == "1";
}
