using System.Globalization;
using System.Text;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>One line of a reel, with the times of the mark before it.</summary>
/// <param name="WallMs">Since 1970, in UTC.</param>
/// <param name="TapeMs">The time that has passed for the firmware. Only differences within one run of the tower mean anything.</param>
public readonly record struct ReelLine(char Kind, string Text, long WallMs, long TapeMs)
{
    public const string Heading = "yard-black-box 1";

    public const char Mark = '@';

    /// <summary>A line from the board.</summary>
    public const char Heard = '<';

    /// <summary>A line from the board that the tower kept out of its picture, since its stream was down or had a gap.</summary>
    public const char Skipped = '?';

    /// <summary>One of the <see cref="Notes"/>.</summary>
    public const char Note = '=';

    /// <summary>Leaves out a last line that has no end, and whatever is of no known kind, as a power cut can leave either.</summary>
    /// <exception cref="RefusedException">A later release has written it.</exception>
    public static List<ReelLine> ReadAll(byte[] reel)
    {
        string[] texts = Encoding.UTF8.GetString(reel).Split('\n');
        if (texts.Length > 1 && texts[0] != Heading && texts[0].StartsWith(Heading[..^1], StringComparison.Ordinal))
        {
            throw new RefusedException($"The black box has that time in a later format than '{Heading}'. Update yard.");
        }

        List<ReelLine> lines = [];
        (long WallMs, long TapeMs)? mark = null;
        foreach (string text in texts[0] == Heading ? texts.AsSpan(1, Math.Max(0, texts.Length - 2)) : [])
        {
            mark = text is [Mark, ' ', ..] ? MarkIn(text) ?? mark : mark;
            if (mark is var (wallMs, tapeMs) && text is [Mark or Heard or Skipped or Note, ' ', ..])
            {
                lines.Add(new ReelLine(text[0], text[2..], wallMs, tapeMs));
            }
        }

        return lines;
    }

    private static (long, long)? MarkIn(string text) =>
        text.Split(' ') is [_, var wall, var tape]
        && long.TryParse(wall, NumberStyles.None, CultureInfo.InvariantCulture, out long wallMs) && wallMs <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
        && long.TryParse(tape, NumberStyles.None, CultureInfo.InvariantCulture, out long tapeMs)
            ? (wallMs, tapeMs)
            : null;
}
