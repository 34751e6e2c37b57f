using System;
using YardController.Hal;

namespace YardController.Firmware.Host.Terminal;

/// <summary>A serial line whose reads give what was written to it. It grows as needed, so no real-time code writes to one.</summary>
public sealed class BytePipe : ISerialLine
{
    private const int FirstCapacity = 256;

    public int Count;

    private byte[] bytes = new byte[FirstCapacity];
    private int first;

    public int Read(byte[] buffer, int offset, int count)
    {
        count = count < Count ? count : Count;
        if (count > 0)
        {
            Array.Copy(bytes, first, buffer, offset, count);
            first += count;
            Count -= count;
        }

        return count;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        if (first + Count + count > bytes.Length)
        {
            byte[] target = Count + count > bytes.Length / 2 ? new byte[2 * (Count + count)] : bytes;
            Array.Copy(bytes, first, target, 0, Count);
            bytes = target;
            first = 0;
        }

        Array.Copy(buffer, offset, bytes, first + Count, count);
        Count += count;
        return count;
    }

    /// <summary>Passes on as much as another line takes.</summary>
    public void DrainTo(ISerialLine line)
    {
        int taken = Count > 0 ? line.Write(bytes, first, Count) : 0;
        first += taken;
        Count -= taken;
    }
}
