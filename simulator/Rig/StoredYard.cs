using YardController.Simulator.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Rig;

/// <summary>A yard as the firmware stores it.</summary>
/// <param name="Storage">For a rig that is to boot with the yard.</param>
/// <param name="Checksum">What the console's <c>yard</c> command shows on any board that has this yard.</param>
public sealed record StoredYard(MemoryStorage Storage, int Checksum)
{
    public static StoredYard Of(Yard yard)
    {
        var storage = new MemoryStorage();
        return new StoredYard(storage, YardChecksum.Of(yard, storage));
    }
}
