using YardController.Firmware.Core;
using YardController.Simulator.Link;

namespace YardController.Simulator.Rig;

/// <summary>What the operator and the field crew do about alarms, in the order that the manual gives.</summary>
public sealed class AlarmRecovery(HumpRig rig, ConsoleOperator tower)
{
    /// <summary>Nobody walks into the yard until it has been still for this long.</summary>
    private const double SettleS = 10;
    private const double ContactS = 1;
    private const double TestThrowS = 4;

    private static readonly int[] ZoneAlarms =
        [AlarmCode.ZoneUnknown, AlarmCode.AxleCount, AlarmCode.UnknownVehicle, AlarmCode.CutRollsBack, AlarmCode.SignalPassed];

    private readonly FieldCrew crew = new(rig);
    private readonly List<ConsoleLine> unanswered = [];
    private IEnumerator<double>? steps;
    private double dueS;
    private bool zoneRefused;
    private bool listRanOut;

    /// <summary>An alarm has come that nobody has dealt with, or the work on it is not over.</summary>
    public bool Needed => unanswered.Count > 0 || Busy;

    public bool Busy => steps is not null;

    public void Hear(ConsoleLine alarm) => unanswered.Add(alarm);

    /// <summary>Forgets the alarms of a boot, which a briefing answers.</summary>
    /// <returns>Whether the board has booted.</returns>
    public bool TakeBoot() => unanswered.RemoveAll(IsOfBoot) > 0;

    public static bool IsOfBoot(ConsoleLine alarm) => alarm.Code is AlarmCode.ZoneUnknown or AlarmCode.NoStoredYard;

    /// <summary>A board that will not take <c>zone clear</c> raises no new alarm, so the next round must remember to say it again.</summary>
    public void HearZoneAnswer(bool accepted) => zoneRefused = !accepted;

    /// <summary>The board's list is at its end, and yet wagons stand before the hump.</summary>
    public void HearListRanOut() => listRanOut = true;

    /// <summary>Called again and again while the train stands, and every line has had its answer.</summary>
    /// <returns>Whether a release is worth trying now.</returns>
    public bool Attend()
    {
        if (rig.Plant.TimeS < dueS || (steps is null && rig.Plant.StillS < SettleS))
        {
            return false;
        }

        steps ??= Recover().GetEnumerator();
        if (steps.MoveNext())
        {
            dueS = rig.Plant.TimeS + steps.Current;
            return false;
        }

        steps = null;
        return true;
    }

    /// <returns>The time to wait after each step.</returns>
    private IEnumerable<double> Recover()
    {
        if (crew.SendEngine() is > 0 and double pullingS)
        {
            yield return pullingS;
        }

        ConsoleLine[] alarms = [.. unanswered];
        unanswered.Clear();
        int[] Named(params int[] codes) => [.. alarms.Where(alarm => codes.Contains(alarm.Code)).Select(alarm => alarm["subject"]).Distinct()];

        bool tookCuts = crew.ClearStalledCuts().Count > 0;
        crew.RepairDevices();
        int[] stalled = Named(AlarmCode.CutStalled);
        int[] points = Named(AlarmCode.PointsFailed, AlarmCode.PointsNotDetected);
        bool walkZone = zoneRefused || listRanOut || tookCuts || stalled.Length > 0 || Named(ZoneAlarms).Length > 0;
        while (walkZone && !rig.Plant.Train.Withdraw())
        {
            yield return 0;
        }

        yield return SettleS;
        foreach (int cut in stalled)
        {
            tower.Tell(ConsoleLines.Abandon(cut));
        }

        if (walkZone)
        {
            tower.Tell(ConsoleLines.ZoneClear, HearZoneAnswer);
            PutListInStep(distrusted: listRanOut || Named(AlarmCode.AxleCount).Length > 0);
            listRanOut = false;
            yield return ContactS;
        }

        if (walkZone || points.Length > 0 || Named(AlarmCode.Overspeed, AlarmCode.CutAstray).Length > 0)
        {
            tower.TellFreeLengths(crew.MeasureFreeLengthsM());
        }

        foreach (double waitS in points.SelectMany(TestPoints))
        {
            yield return waitS;
        }

        // Clearing the zone may bring up points that a restart had left open. They are for the next round.
        unanswered.RemoveAll(alarm => alarm.Code == AlarmCode.ZoneUnknown);
        tower.Tell(ConsoleLines.Clear);
        yield return 0;
    }

    /// <summary>A list that is wrong, or that a restart has wiped, is taken down afresh along the train.</summary>
    private void PutListInStep(bool distrusted)
    {
        if (distrusted || rig.Plant.Train.Head is not { } head)
        {
            tower.ListAgain(crew.WalkTrain());
            return;
        }

        tower.Tell(ConsoleLines.Resume(head.Listed.Number), accepted =>
        {
            if (!accepted)
            {
                tower.ListAgain(crew.WalkTrain());
            }
        });
    }

    private IEnumerable<double> TestPoints(int points)
    {
        rig.MaintenanceKey = true;
        yield return ContactS;
        foreach (string side in new[] { "left", "right" })
        {
            tower.Tell(ConsoleLines.Throw(points, side));
            yield return TestThrowS;
        }

        rig.MaintenanceKey = false;
        yield return ContactS;
    }
}
