using YardController.Hal;

namespace YardController.Firmware.Host.Storage;

/// <summary>The two slots of flash. A write never goes to the slot in use, so a power cut leaves the old contents or the new.</summary>
public sealed class Slots(IStorage storage)
{
    /// <summary>The slot in use, or -1.</summary>
    public int Current = -1;

    /// <summary>The highest sequence number in either slot.</summary>
    public int Sequence;

    /// <returns>The newest whole contents in a format that this firmware reads, or null.</returns>
    public byte[]? Read()
    {
        byte[]? newest = null;
        Current = -1;
        for (int slot = 0; slot < 2; slot++)
        {
            byte[] bytes = storage.Read(slot);
            if (Envelope.IsWhole(bytes))
            {
                int sequence = Envelope.SequenceOf(bytes);
                Sequence = sequence > Sequence ? sequence : Sequence;
                if (Envelope.IsKnown(bytes) && (newest == null || sequence > Envelope.SequenceOf(newest)))
                {
                    newest = bytes;
                    Current = slot;
                }
            }
        }

        return newest == null ? null : Envelope.ContentsOf(newest);
    }

    /// <returns>Whether the contents were written, and read back whole.</returns>
    public bool Write(byte[] contents)
    {
        int slot = Current == 0 ? 1 : 0;
        if (!storage.Write(slot, Envelope.Seal(contents, Sequence + 1)))
        {
            return false;
        }

        byte[] readBack = storage.Read(slot);
        if (!Envelope.IsWhole(readBack) || Envelope.SequenceOf(readBack) != Sequence + 1)
        {
            return false;
        }

        Current = slot;
        Sequence++;
        return true;
    }
}
