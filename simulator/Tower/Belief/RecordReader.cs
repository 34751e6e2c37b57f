using YardController.Firmware.Host.Telemetry;

namespace YardController.Simulator.Tower.Belief;

/// <summary>Reads the letters and numbers of one telemetry line.</summary>
internal sealed class RecordReader(string letters)
{
    private int at;

    public bool HasMore => at < letters.Length;

    public char Letter() => HasMore ? letters[at++] : throw new FormatException("The telemetry line is cut short.");

    public int Number(int digits)
    {
        long value = 0;
        for (int place = 0; place < digits; place++)
        {
            long digit = Letter() - Record.Zero;
            if (digit is < 0 or >= 1 << Record.DigitBits)
            {
                throw new FormatException("The telemetry line holds a letter that is no digit.");
            }

            value |= digit << (place * Record.DigitBits);
        }

        return unchecked((int)value);
    }

    /// <summary>A number that must be an index into something of this size.</summary>
    public int Index(int count) => Number(1) is var index && index < count ? index : throw new FormatException("The telemetry is of another yard.");

    /// <summary>A counter of which only the low digits are sent, as the whole value nearest to a known one.</summary>
    public long Near(long known, int digits)
    {
        int spareBits = 64 - (digits * Record.DigitBits);
        return known + ((Number(digits) - known) << spareBits >> spareBits);
    }

    public double Tenths(int digits) => Number(digits) / 10.0;

    public double Hundredths(int digits, int offset = 0) => (Number(digits) - offset) / 100.0;
}
