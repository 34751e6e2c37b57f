using YardController.Simulator.Link;

namespace YardController.Simulator.Rig;

/// <summary>What the operator does when an alarm has stopped the hump, or a release is refused.</summary>
public sealed class AlarmRecovery(HumpRig rig, ConsoleOperator tower)
{
    /// <summary>Nobody walks into the yard until it has been still for this long.</summary>
    private const double SettleS = 10;

    /// <summary>Called again and again while the train stands before the signal.</summary>
    /// <returns>Whether a release is worth trying now.</returns>
    public bool Attend()
    {
        if (rig.Plant.StillS < SettleS)
        {
            return false;
        }

        var crew = new FieldCrew(rig);
        crew.ClearStalledCuts();
        crew.RepairDevices();
        tower.Tell(ConsoleLines.Clear);
        return true;
    }
}
