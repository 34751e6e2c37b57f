using YardController.Firmware.Host.Telemetry;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower;

/// <summary>Counts the letters of one counted telemetry stream, to find where some never came.</summary>
internal sealed class StreamCount
{
    private const int RecordLength = 1 + Record.CountDigits;
    private const int Mask = (1 << (Record.CountDigits * Record.DigitBits)) - 1;

    private int letters;

    /// <summary>A letter or a line is missing, so nothing later can be trusted to be whole.</summary>
    public bool Broken { get; private set; }

    /// <param name="records">A line of the stream, without its prefix.</param>
    public void Take(string records)
    {
        letters = (letters + records.Length) & Mask;
        try
        {
            var last = new RecordReader(records[Math.Max(0, records.Length - RecordLength)..]);
            Broken |= last.Letter() != Record.Count || last.Number(Record.CountDigits) != letters;
        }
        catch (FormatException)
        {
            Broken = true;
        }
    }
}
