using YardController.Hal;

namespace YardController.Simulator.Rig;

/// <summary>A board's two storage slots, in memory.</summary>
public sealed class MemoryStorage : IStorage
{
    private readonly byte[][] slots = [[], []];

    public bool IsEmpty => slots.All(slot => slot.Length == 0);

    public byte[] Read(int slot) => [.. slots[slot]];

    public bool Write(int slot, byte[] bytes)
    {
        slots[slot] = [.. bytes];
        return true;
    }

    public MemoryStorage Copy()
    {
        var copy = new MemoryStorage();
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(MemoryStorage other) => slots.CopyTo(other.slots, 0);
}
