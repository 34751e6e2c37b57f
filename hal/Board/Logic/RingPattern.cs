using System;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The bits that lead the way round the ring.</summary>
public static class RingPattern
{
    /// <summary>It matches no shift of itself, and neither a line that is stuck nor one that follows the clock. Its last bit on the wire is high.</summary>
    public const int Value = 0x2D_C7_1E_B4;
    public const int Bytes = 4;

    private const int Bits = 8 * Bytes;

    /// <param name="received">What came back when the pattern was followed by zeros. Its length is a multiple of 8.</param>
    /// <returns>How many bits came before the pattern, or a <see cref="RingReturn"/>.</returns>
    public static int Find(byte[] received)
    {
        int end = received.Length;
        while (end > 0 && BitConverter.ToInt64(received, end - sizeof(long)) == 0)
        {
            end -= sizeof(long);
        }

        // The inputs come first and may be anything, so the pattern is looked for from the end.
        end *= 8;
        while (end > 0 && !IsHigh(received, end - 1))
        {
            end--;
        }

        return end == 0 ? RingReturn.AlwaysLow
            : end == 8 * received.Length ? RingReturn.EndsHigh
            : end >= Bits && IsAt(received, end - Bits) ? end - Bits
            : RingReturn.NoPattern;
    }

    private static bool IsAt(byte[] received, int start)
    {
        byte[] pattern = BitConverter.GetBytes(Value);
        int bit = 0;
        while (bit < Bits && IsHigh(received, start + bit) == IsHigh(pattern, bit))
        {
            bit++;
        }

        return bit == Bits;
    }

    /// <param name="bit">In the order of the wire, on which each byte's highest bit comes first.</param>
    private static bool IsHigh(byte[] bytes, int bit) => (bytes[bit >> 3] & (0x80 >> (bit & 7))) != 0;
}
