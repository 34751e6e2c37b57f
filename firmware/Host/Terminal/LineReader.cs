using YardController.Firmware.Core;
using YardController.Hal;

namespace YardController.Firmware.Host.Terminal;

/// <summary>
/// Takes bytes from the serial line as fast as they come, which costs next to nothing, and puts
/// lines together from them as fast as the budget allows.
/// </summary>
public sealed class LineReader(ISerialLine serial, CycleBudget budget)
{
    public const int MaxLength = 160;

    /// <summary>With the board's own 4 KB, this holds what a full list of single wagons, pasted at 115200 baud, gets ahead of the parser.</summary>
    private const int Capacity = 2048;
    private const byte Backspace = 8;
    private const byte Tab = 9;
    private const byte Delete = 127;

    public readonly byte[] Line = new byte[MaxLength];

    /// <summary>May exceed <see cref="MaxLength"/>, and the rest of the line is then not kept.</summary>
    public int Length;

    /// <summary>The line's first byte that is not printable ASCII, or -1.</summary>
    public int Unprintable = -1;

    /// <summary>How many bytes have come and are not yet looked at.</summary>
    public int Waiting;

    private readonly byte[] ring = new byte[Capacity];
    private int readAt;
    private int writeAt;

    /// <summary>How many bytes fit at <see cref="writeAt"/> in one stretch.</summary>
    private int room = Capacity;
    private bool afterReturn;

    /// <returns>Whether any byte came.</returns>
    public bool Receive()
    {
        int count = serial.Read(ring, writeAt, room);
        if (count == 0)
        {
            return false;
        }

        Waiting += count;
        writeAt = (writeAt + count) % Capacity;
        MeasureRoom();
        budget.Spend(Prices.ReadCall);
        return true;
    }

    /// <returns>Whether a line is complete. <see cref="Forget"/> makes way for the next.</returns>
    public bool Assemble()
    {
        if ((Length > MaxLength || Unprintable >= 0) && SkipSpoiled())
        {
            return false;
        }

        byte[] bytes = ring;
        byte[] line = Line;
        int length = Length;
        int at = readAt;
        int end = at + Least(Least(Waiting, Capacity - at), (budget.Left - (3 * Prices.ReadCall)) / Prices.ReadByte);
        bool complete = false;
        if (afterReturn && at < end)
        {
            afterReturn = false;
            at += bytes[at] == '\n' ? 1 : 0;
        }

        while (at < end)
        {
            int letter = bytes[at++];
            if (letter >= ' ' && letter < Delete && length < MaxLength)
            {
                line[length++] = (byte)letter;
            }
            else if (letter == '\r' || letter == '\n')
            {
                afterReturn = letter == '\r';
                complete = true;
                break;
            }
            else
            {
                // The rare cases cost double, so they end this call.
                length = TakeRare(letter, length);
                break;
            }
        }

        budget.Spend((3 * Prices.ReadCall) + ((at - readAt) * Prices.ReadByte));
        Length = length;
        Pass(at - readAt);
        return complete;
    }

    public void Forget()
    {
        Length = 0;
        Unprintable = -1;
    }

    /// <summary>Makes a part of the completed line the whole of it.</summary>
    public void Keep(int from, int length)
    {
        System.Array.Copy(Line, from, Line, 0, length);
        Length = length;
    }

    /// <summary>The bytes that came after the last line, for the console that takes over from this one.</summary>
    public BytePipe Unread()
    {
        int skipped = afterReturn && Waiting > 0 && ring[readAt] == '\n' ? 1 : 0;
        int from = (readAt + skipped) % Capacity;
        int count = Waiting - skipped;
        var unread = new BytePipe();
        int first = unread.Write(ring, from, Least(count, Capacity - from));
        unread.Write(ring, 0, count - first);
        return unread;
    }

    private static int Least(int a, int b) => a < b ? a : b;

    /// <summary>Runs through a line that will be refused anyway, as fast as the serial line can bring it.</summary>
    /// <returns>Whether there was anything to skip.</returns>
    private bool SkipSpoiled()
    {
        byte[] bytes = ring;
        int at = readAt;
        int end = at + Least(Least(Waiting, Capacity - at), (budget.Left - (2 * Prices.ReadCall)) / Prices.SkippedByte);
        while (at < end && bytes[at] > '\r')
        {
            at++;
        }

        int count = at - readAt;
        budget.Spend((2 * Prices.ReadCall) + (count * Prices.SkippedByte));
        Pass(count);
        return count > 0;
    }

    private void Pass(int count)
    {
        Waiting -= count;
        readAt = (readAt + count) % Capacity;
        MeasureRoom();
    }

    private void MeasureRoom() => room = Least(Capacity - Waiting, Capacity - writeAt);

    private int TakeRare(int letter, int length)
    {
        if (length > MaxLength)
        {
            // Nothing mends an overlong line, as its end was not kept.
            return length;
        }

        if (letter == Backspace || letter == Delete)
        {
            return length > 0 ? length - 1 : 0;
        }

        if (letter != Tab && (letter < ' ' || letter > Delete) && Unprintable < 0)
        {
            Unprintable = letter;
        }

        if (length < MaxLength)
        {
            Line[length] = (byte)' ';
        }

        return length + 1;
    }
}
