namespace YardController.Firmware.Host.Telemetry;

/// <summary>Collects records for one line. Digits of six bits cost a fifth of what named decimal fields would.</summary>
public sealed class RecordLine
{
    /// <summary>Leaves room for all that one piece of work can add, and for the count.</summary>
    public const int FullLength = 170;

    private const int Capacity = 230 + 1 + Record.CountDigits;
    private const int DigitMask = (1 << Record.DigitBits) - 1;

    public readonly byte[] Letters = new byte[Capacity];
    public int Length;

    public RecordLine Begin(int letter)
    {
        Letters[Length++] = (byte)letter;
        return this;
    }

    public RecordLine Add(int value, int digits)
    {
        byte[] letters = Letters;
        int at = Length;
        for (int end = Length = at + digits; at < end; at++)
        {
            letters[at] = (byte)(Record.Zero + (value & DigitMask));
            value >>= Record.DigitBits;
        }

        return this;
    }

    public void Clear() => Length = 0;
}
