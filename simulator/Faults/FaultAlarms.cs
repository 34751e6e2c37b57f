using System.Text.RegularExpressions;
using YardController.Firmware.Core;
using YardController.Simulator.Link;

namespace YardController.Simulator.Faults;

/// <summary>Decides whether an alarm names a fault. One that only follows from it, and names something else, does not count.</summary>
public static partial class FaultAlarms
{
    public static bool Names(ConsoleLine alarm, FaultPlan plan)
    {
        if (plan.Kind.Target == FaultTarget.System)
        {
            return alarm.Code == CodeOf(plan.Kind.Name);
        }

        Match subject = SubjectPattern().Match(alarm.Message);
        int beyond = alarm["subject"] - plan.Number;

        // Two cuts that stay coupled are both the fault's.
        return subject.Groups["noun"].Value.Equals(plan.Kind.Target.ToString(), StringComparison.OrdinalIgnoreCase)
            && (beyond == 0 || (beyond == 1 && plan.Kind.Needs == CutNeed.Follower));
    }

    private static int? CodeOf(string kind) => kind switch
    {
        "emergency-stop" => AlarmCode.EmergencyStop,
        "signal-ignored" => AlarmCode.SignalPassed,
        "chain-broken" => AlarmCode.ChainBroken,
        "edges-lost" => AlarmCode.EdgesLost,
        "late-cycle" => AlarmCode.LateCycle,
        "exception" => AlarmCode.Exception,
        "restart" => AlarmCode.ZoneUnknown,
        "weigh-rail-dead" or "weigh-rail-stuck" => AlarmCode.WeighRailFailed,
        _ => null,
    };

    [GeneratedRegex("(?<noun>detector|points|retarder|cut) [0-9]+")]
    private static partial Regex SubjectPattern();
}
