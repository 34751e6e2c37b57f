using YardController.Hal;

namespace YardController.Firmware.Host.Storage;

/// <summary>Two slots that are forgotten with the power, to boot a controller from a chosen state.</summary>
public sealed class MemoryStorage(byte[] firstSlot) : IStorage
{
    private readonly byte[][] slots = [firstSlot, new byte[0]];

    public byte[] Read(int slot) => slots[slot];

    public bool Write(int slot, byte[] bytes)
    {
        // Only the newest is ever read again, and a board has little memory.
        slots[1 - slot] = new byte[0];
        slots[slot] = bytes;
        return true;
    }
}
