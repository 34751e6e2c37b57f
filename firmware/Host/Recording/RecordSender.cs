using System;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Firmware.Host.Recording;

/// <summary>
/// Sends a recording's bytes as <c>#rec</c> lines, between the console's own. Each line holds, in
/// hexadecimal, its number, its bytes, and a byte that brings their sum to 0. The last is <c>#rec end</c>.
/// </summary>
public sealed class RecordSender
{
    public const string Prefix = "#rec ";
    public const string LastWord = "end";
    public const int BytesPerLine = 48;

    /// <summary>With this much waiting, a few bytes go even in a busy cycle, so that the recording moves on.</summary>
    private const int BacklogBytes = 1024;
    private const int LeastBytesPerCycle = 4;

    /// <summary>The last line has left.</summary>
    public bool Finished;

    /// <summary>A line is being made or sent, so <see cref="Continue"/> has work however few bytes wait.</summary>
    public bool Busy;

    /// <summary>A field, since even a literal's length costs a load of it, and that allocates.</summary>
    private readonly int prefixLength = Prefix.Length;
    private readonly string lastLine = Prefix + LastWord;
    private readonly byte[] line = new byte[Prefix.Length + (2 * (BytesPerLine + 2)) + 2];
    private readonly byte[] single = new byte[1];
    private readonly byte[] digits = new byte[2 * (byte.MaxValue + 1)];
    private readonly ISerialLine serial;
    private readonly Archive records;
    private int lineNumber;
    private int length;
    private int lineBytes;
    private int sum;

    /// <summary>How much of a complete line is still to go.</summary>
    private int unsent;
    private bool consoleInMidLine;
    private bool lastLineMade;
    private bool flushing;

    public RecordSender(ISerialLine serial, Archive records)
    {
        this.serial = serial;
        this.records = records;
        for (int at = 0; at < prefixLength; at++)
        {
            line[at] = (byte)lastLine[at];
        }

        for (int value = 0; value <= byte.MaxValue; value++)
        {
            single[0] = (byte)value;
            Hex.Write(single, 0, 1, digits, value << 1);
        }
    }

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

    /// <summary>Has what waits sent without a full line.</summary>
    public void Flush() => Busy = flushing = true;

    /// <param name="ended">Whether no more records will come.</param>
    public void Continue(CycleBudget budget, bool ended)
    {
        int affordable = (budget.Left - Prices.RecordCall) / Prices.RecordByte;
        if (affordable < LeastBytesPerCycle && records.At < BacklogBytes && unsent == 0)
        {
            return;
        }

        if (unsent > 0)
        {
            Send();
        }
        else if (records.At > 0)
        {
            Encode(budget, affordable > LeastBytesPerCycle ? affordable : LeastBytesPerCycle);
        }
        else if (ended && !lastLineMade)
        {
            for (length = prefixLength; length < lastLine.Length; length++)
            {
                line[length] = (byte)lastLine[length];
            }

            EndLine();
            lastLineMade = true;
        }

        flushing &= records.At > 0;
        Busy = flushing || lineBytes + unsent > 0;
    }

    private void Send()
    {
        if (!consoleInMidLine)
        {
            unsent -= serial.Write(line, length - unsent, unsent);
            Finished = lastLineMade && unsent == 0;
        }
    }

    private void Encode(CycleBudget budget, int count)
    {
        if (lineBytes == 0)
        {
            length = prefixLength;
            sum = 0;
            PutByte(lineNumber++);
        }

        count = count < records.At ? count : records.At;
        count = count < BytesPerLine - lineBytes ? count : BytesPerLine - lineBytes;
        budget.Spend(Prices.RecordCall + (count * Prices.RecordByte));
        PutBytes(records.Bytes, count);
        lineBytes += count;
        records.DropFirst(count);
        if (lineBytes == BytesPerLine || records.At == 0)
        {
            PutByte(-sum);
            EndLine();
        }
    }

    /// <summary>Every byte of a recording passes here, so its digits come from a table in one native call.</summary>
    private void PutBytes(byte[] bytes, int count)
    {
        byte[] table = digits;
        byte[] text = line;
        int at = length;
        int total = sum;
        for (int i = 0; i < count; i++, at += 2)
        {
            int value = bytes[i];
            total += value;
            Array.Copy(table, value << 1, text, at, 2);
        }

        length = at;
        sum = total;
    }

    private void PutByte(int value)
    {
        single[0] = (byte)value;
        PutBytes(single, 1);
    }

    private void EndLine()
    {
        line[length++] = (byte)'\r';
        line[length++] = (byte)'\n';
        unsent = length;
        lineBytes = 0;
    }
}
