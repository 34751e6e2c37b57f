using System;

namespace YardController.Firmware.Host.Recording;

/// <summary>Sums up an output frame four bytes at a time. A change within any four bytes always shows.</summary>
public sealed class FrameHash(int frameBytes)
{
    private const int OddFactor = 16_777_619;

    private readonly byte[] padded = new byte[(frameBytes + 3) & ~3];

    public int Of(byte[] frame)
    {
        byte[] bytes = padded;
        Array.Copy(frame, bytes, frameBytes);
        int hash = 0;
        for (int at = 0; at < bytes.Length; at += 4)
        {
            hash = (hash * OddFactor) + BitConverter.ToInt32(bytes, at);
        }

        return hash;
    }
}
