using YardController.Firmware.Core;

namespace YardController.Firmware.Host.Terminal;

/// <summary>
/// Verifies a line that is written <c>=COMMAND;=CHECKSUM</c>, and leaves only its command in the reader. Release 0.1.0 takes
/// the opening for a blank and the ending for a comment. Either of the two asks for the check, so that it still
/// happens when noise has spoilt one of them, or has ended the line early.
/// </summary>
public sealed class LineCheck(LineReader reader, CycleBudget budget)
{
    public const char Mark = '=';

    /// <summary>The largest prime of 16 bits. No change to one letter, or to two neighbours, is a multiple of it.</summary>
    public const int Modulus = 65_521;

    /// <summary>The semicolon, the mark and four hexadecimal digits.</summary>
    public const int EndingLength = 6;

    private readonly byte[] line = reader.Line;
    private int from;
    private int end;
    private int next;
    private int remainder;
    private bool hasEnding;

    /// <summary>Starts on the line that the reader has completed.</summary>
    /// <returns>Whether it asks for the check.</returns>
    public bool Begin()
    {
        end = reader.Length - EndingLength;
        hasEnding = end >= 0 && line[end] == ';' && line[end + 1] == Mark;
        next = from = reader.Length > 0 && line[0] == Mark ? 1 : 0;
        remainder = 0;
        return hasEnding || from > 0;
    }

    /// <summary>Divides as much of the command by the modulus as the budget allows.</summary>
    /// <returns>Whether all of it is done.</returns>
    public bool Step()
    {
        byte[] letters = line;
        int at = next;
        int sum = remainder;
        for (int stop = Whole.Min(end, at + ((budget.Left - Prices.CheckCall) / Prices.CheckLetter)); at < stop; at++)
        {
            sum = ((sum << 8) + letters[at]) % Modulus;
        }

        budget.Spend(Prices.CheckCall + ((at - next) * Prices.CheckLetter));
        next = at;
        remainder = sum;
        return at >= end;
    }

    /// <returns>Whether the line is sound.</returns>
    public bool Finish()
    {
        // A letter that is no digit makes the number negative.
        bool sound = hasEnding && ((Hex.Read(line, end + 2) << 8) | Hex.Read(line, end + 4)) == remainder;
        if (sound)
        {
            reader.Keep(from, end - from);
        }

        return sound;
    }
}
