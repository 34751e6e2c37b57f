using YardController.Firmware.Host.Storage;
using YardController.Hal;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Link;

/// <summary>The number by which a host knows which yard a board holds.</summary>
public static class YardChecksum
{
    /// <summary>Found by uploading the yard to the firmware itself, so that no second reckoning can drift from it.</summary>
    /// <param name="storage">Takes the yard as a board would store it.</param>
    public static int Of(Yard yard, IStorage? storage = null)
    {
        using var board = new UnwiredBoard(storage ?? new MemoryStorage([]));
        var client = new ConsoleClient(board);
        client.Require(ConsoleLines.Yard(yard));
        return On(client);
    }

    public static int On(ConsoleClient client) => client.RequireLine("yard", "checksum")["checksum"];
}
