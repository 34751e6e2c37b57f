using YardController.Firmware.Core;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host.Recording;

/// <summary>
/// Sends a recording's bytes as <c>#rec</c> lines, between the console's own. Each line holds, in
/// hexadecimal, its number, its bytes, and a byte that brings their sum to 0. The last is <c>#rec end</c>.
/// </summary>
public sealed class RecordSender(ISerialLine serial, Archive records)
{
    public const string Prefix = "#rec ";
    public const string LastWord = "end";

    private const int BytesPerLine = 48;

    /// <summary>So that the recording moves on even in a run of busy cycles.</summary>
    private const int LeastBytesPerCycle = 2;

    /// <summary>The last line has left.</summary>
    public bool Finished;

    /// <summary>A field, since even a literal's length costs a load of it, and that allocates.</summary>
    private readonly int prefixLength = Prefix.Length;
    private readonly string lastLine = Prefix + LastWord;
    private readonly byte[] line = new byte[Prefix.Length + (2 * (BytesPerLine + 2)) + 2];
    private readonly byte[] single = new byte[1];
    private int lineNumber;
    private int length;
    private int lineBytes;
    private int sum;

    /// <summary>How much of a complete line is still to go.</summary>
    private int unsent;
    private bool consoleInMidLine;
    private bool lastLineMade;

    /// <summary>The console's way to the line. It waits only for a line of ours that is ready to go.</summary>
    public int WriteForConsole(byte[] buffer, int offset, int count)
    {
        if (unsent > 0 && !consoleInMidLine)
        {
            return 0;
        }

        int taken = serial.Write(buffer, offset, count);
        consoleInMidLine = taken > 0 ? buffer[offset + taken - 1] != '\n' : consoleInMidLine;
        return taken;
    }

    /// <param name="budget">The instructions that the cycle has left.</param>
    /// <param name="flush">Whether to send a line that is not full.</param>
    /// <param name="ended">Whether no more records will come.</param>
    public void Continue(int budget, bool flush, bool ended)
    {
        if (unsent == 0 && records.At > 0)
        {
            Encode((budget - Prices.RecordCall) / Prices.RecordByte);
        }

        if (unsent == 0 && lineBytes > 0 && (lineBytes == BytesPerLine || flush || (ended && records.At == 0)))
        {
            PutByte(-sum);
            EndLine();
        }
        else if (ended && unsent == 0 && records.At == 0 && !lastLineMade)
        {
            PutText(lastLine.Length);
            EndLine();
            lastLineMade = true;
        }

        if (unsent > 0 && !consoleInMidLine)
        {
            unsent -= serial.Write(line, length - unsent, unsent);
            Finished = lastLineMade && unsent == 0;
        }
    }

    private void Encode(int count)
    {
        if (lineBytes == 0)
        {
            PutText(prefixLength);
            sum = 0;
            PutByte(lineNumber++);
        }

        count = count > LeastBytesPerCycle ? count : LeastBytesPerCycle;
        count = count < records.At ? count : records.At;
        count = count < BytesPerLine - lineBytes ? count : BytesPerLine - lineBytes;
        byte[] bytes = records.Bytes;
        for (int i = 0; i < count; i++)
        {
            sum += bytes[i];
        }

        length = Hex.Write(bytes, 0, count, line, length);
        lineBytes += count;
        records.DropFirst(count);
    }

    private void PutText(int count)
    {
        for (length = 0; length < count; length++)
        {
            line[length] = (byte)lastLine[length];
        }
    }

    private void PutByte(int value)
    {
        single[0] = (byte)value;
        sum += value;
        length = Hex.Write(single, 0, 1, line, length);
    }

    private void EndLine()
    {
        line[length++] = (byte)'\r';
        line[length++] = (byte)'\n';
        unsent = length;
        lineBytes = 0;
    }
}
