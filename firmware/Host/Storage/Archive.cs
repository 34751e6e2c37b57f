using System;

namespace YardController.Firmware.Host.Storage;

/// <summary>
/// Writes values to bytes, or reads them back, through the same calls: each takes the value to write, and returns
/// the value read. One method thus describes a format in both directions, and the two cannot drift apart.
/// </summary>
public sealed class Archive
{
    public const int MaxNumberBytes = 5;

    private const int MaxTextLength = 255;
    private const int MoreBit = 0x80;
    private const int DigitMask = 0x7F;
    private const int DigitBits = 7;

    public readonly bool Reading;
    public byte[] Bytes;
    public int At;

    /// <summary>The bytes ended early, or held a value out of range. What was read after that is harmless and meaningless.</summary>
    public bool Failed;

    /// <summary>For writing. It grows when it must.</summary>
    public Archive(int capacity) => Bytes = new byte[capacity];

    /// <summary>For reading.</summary>
    public Archive(byte[] bytes)
    {
        Bytes = bytes;
        Reading = true;
    }

    /// <summary>Seven bits to a byte, lowest first, with the sign as the lowest bit, so that small numbers are short.</summary>
    public int Number(int value)
    {
        if (Reading)
        {
            return ReadNumber();
        }

        if (At + MaxNumberBytes > Bytes.Length)
        {
            Grow(MaxNumberBytes);
        }

        int digits = (value << 1) ^ (value >> 31);
        for (; (digits & ~DigitMask) != 0; digits = (digits >> DigitBits) & (int.MaxValue >> (DigitBits - 1)))
        {
            Bytes[At++] = (byte)(digits | MoreBit);
        }

        Bytes[At++] = (byte)digits;
        return value;
    }

    /// <summary>Writes what <see cref="Number(int)"/> would, in half the instructions if it takes one byte. The caller has seen to the room.</summary>
    public void Put(int value)
    {
        if ((value & ~(DigitMask >> 1)) == 0)
        {
            Bytes[At++] = (byte)(value << 1);
        }
        else
        {
            Number(value);
        }
    }

    public int Number(int value, int least, int most)
    {
        value = Number(value);
        bool within = value >= least && value <= most;
        Failed |= !within;
        return within ? value : least;
    }

    public bool Flag(bool value) => Number(value ? 1 : 0) != 0;

    /// <summary>A bit for each track or set of points, as two numbers of 24 bits.</summary>
    public long Bits(long bits)
    {
        const int Half = 24;
        const int HalfMask = (1 << Half) - 1;
        long low = Number((int)(bits & HalfMask), 0, HalfMask);
        long high = Number((int)((bits >> Half) & HalfMask), 0, HalfMask);
        return low | (high << Half);
    }

    /// <summary>Begins a part that earlier releases did not write, with the number of its format.</summary>
    /// <returns>The format; 0 if the bytes that are read end here.</returns>
    public int Supplement(int format) => Reading && At == Bytes.Length ? 0 : Number(format, 1, int.MaxValue);

    public void Numbers(int[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Number(values[i]);
        }
    }

    public void Block(byte[] values) => Block(values, 0, values.Length);

    public void Block(byte[] values, int from, int count)
    {
        if (!Reading)
        {
            Grow(count);
            Array.Copy(values, from, Bytes, At, count);
        }
        else if (count <= Bytes.Length - At)
        {
            Array.Copy(Bytes, At, values, from, count);
        }
        else
        {
            Failed = true;
            return;
        }

        At += count;
    }

    public string Text(string text)
    {
        char[] letters = new char[Number(text.Length, 0, MaxTextLength)];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (char)Number(Reading ? ' ' : text[i], ' ', '~');
        }

        return new string(letters);
    }

    public byte[] Written()
    {
        byte[] written = new byte[At];
        Array.Copy(Bytes, written, At);
        return written;
    }

    /// <summary>What was read has proved senseless.</summary>
    public void Reject(bool senseless) => Failed |= senseless;

    /// <summary>Takes away the first bytes written, once they have been sent.</summary>
    public void DropFirst(int count)
    {
        At -= count;
        Array.Copy(Bytes, count, Bytes, 0, At);
    }

    private int ReadNumber()
    {
        int digits = 0;
        for (int shift = 0; shift < MaxNumberBytes * DigitBits && At < Bytes.Length; shift += DigitBits)
        {
            int next = Bytes[At++];
            digits |= (next & DigitMask) << shift;
            if (next < MoreBit)
            {
                return ((digits >> 1) & int.MaxValue) ^ -(digits & 1);
            }
        }

        Failed = true;
        return 0;
    }

    private void Grow(int more)
    {
        if (At + more > Bytes.Length)
        {
            byte[] larger = new byte[At + more + (At / 2)];
            Array.Copy(Bytes, larger, At);
            Bytes = larger;
        }
    }
}
