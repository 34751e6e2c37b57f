using System.Text;

namespace YardController.Simulator.Technician;

/// <summary>Divides a script into lines as the firmware does, and leaves every other byte for the firmware to judge.</summary>
public static class LineSource
{
    /// <summary>Beyond the console's own limit, so that a line that is cut here is still refused there.</summary>
    private const int MaxLength = 1024;

    /// <summary>The mark that some editors and shells put before UTF-8 text, as three Latin-1 letters.</summary>
    private const string ByteOrderMark = "\u00EF\u00BB\u00BF";

    public static IEnumerable<string> Read(Stream script)
    {
        var input = new BufferedStream(script);
        var line = new StringBuilder();
        bool first = true;
        for (int previous = 0, letter; (letter = input.ReadByte()) >= 0; previous = letter)
        {
            if (letter == '\r' || (letter == '\n' && previous != '\r'))
            {
                first = false;
                yield return line.ToString();
                line.Clear();
            }
            else if (letter != '\n' && line.Length < MaxLength)
            {
                line.Append((char)letter);
                line.Length = first && line.Equals(ByteOrderMark) ? 0 : line.Length;
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }
}
