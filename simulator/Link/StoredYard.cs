using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Link;

/// <summary>A yard as the firmware stores it, found by uploading it to a simulated board.</summary>
/// <param name="Storage">For a rig that is to boot with the yard.</param>
/// <param name="Checksum">What the console's <c>yard</c> command shows on any board that has this yard.</param>
public sealed record StoredYard(MemoryStorage Storage, int Checksum)
{
    public static StoredYard Of(Yard yard)
    {
        var rig = new HumpRig(new YardPlant(new Site(yard, 0), Weather.Calm)) { MaintenanceKey = true };
        using var link = new SimulatedLink(rig);
        var client = new ConsoleClient(link);
        client.Require(ConsoleLines.Yard(yard));
        return new StoredYard(rig.Board.Storage, ChecksumOn(client));
    }

    public static int ChecksumOn(ConsoleClient client) => client.RequireLine("yard", "checksum")["checksum"];
}
