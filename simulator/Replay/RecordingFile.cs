using System.Text;
using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;

namespace YardController.Simulator.Replay;

/// <summary>A recording as it is kept: a heading, then every line that the board sent.</summary>
public sealed class RecordingFile
{
    public const string Heading = "yard-recording 1";

    /// <summary>Begins a line after the recording's last, where earlier releases do not look.</summary>
    public const string ExcerptPrefix = "excerpt: ";

    /// <summary>Why the file cannot be replayed at all, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>The line from which the file is damaged or a line is missing, or 0.</summary>
    public int DamagedLine { get; private set; }

    public string FirmwareVersion { get; private set; } = "";

    /// <summary>What the controller booted from.</summary>
    public byte[] State { get; private set; } = [];

    /// <summary>The records, from the first on.</summary>
    public byte[] Records { get; private set; } = [];

    /// <summary>The console's own lines, each ended by LF.</summary>
    public byte[] Transcript { get; private set; } = [];

    /// <summary>How many cycles are recorded in full.</summary>
    public int Cycles { get; private set; }

    /// <summary>The recording was stopped or cut out on purpose, and nothing of it is missing.</summary>
    public bool Complete { get; private set; }

    /// <summary>The board gave up because the line did not keep up.</summary>
    public bool Overflowed { get; private set; }

    /// <summary>What it was cut out of a longer recording for; null if it was not.</summary>
    public string? Excerpt { get; private set; }

    /// <summary>Whether one of the recorder's lines is whole, and has this number.</summary>
    public static bool IsSound(string line, int number) => Decode(Encoding.ASCII.GetBytes(line), RecordSender.Prefix.Length, line.Length, number, new Archive(line.Length));

    public static RecordingFile Read(byte[] text)
    {
        var file = new RecordingFile();
        int versionAt = Heading.IndexOf(' ') + 1;
        if (!StartsWith(text, 0, Heading.Substring(0, versionAt)))
        {
            file.Problem = "it does not begin with '" + Heading + "', so it is not a recording";
        }
        else if (!StartsWith(text, 0, Heading + "\n") && !StartsWith(text, 0, Heading + "\r\n"))
        {
            file.Problem = "its format is not '" + Heading + "'; use the version of yard that made it";
        }
        else
        {
            file.ReadStart(new Archive(file.SortLines(text)));
            file.CountCycles();
        }

        return file;
    }

    private static bool StartsWith(byte[] text, int at, string start)
    {
        for (int i = 0; i < start.Length; i++)
        {
            if (at + i >= text.Length || text[at + i] != start[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>Whether the line had the expected number and a right sum. Only then are its bytes added.</returns>
    private static bool Decode(byte[] text, int from, int to, int number, Archive stream)
    {
        byte[] bytes = new byte[(to - from) / 2];
        int sum = 0;
        bool digits = (to - from) % 2 == 0 && bytes.Length >= 2;
        for (int i = 0; i < bytes.Length; i++)
        {
            int value = Hex.Read(text, from + (2 * i));
            digits &= value >= 0;
            bytes[i] = (byte)value;
            sum += value;
        }

        if (!digits || (sum & byte.MaxValue) != 0 || bytes[0] != (number & byte.MaxValue))
        {
            return false;
        }

        stream.Block(bytes, 1, bytes.Length - 2);
        return true;
    }

    /// <summary>Parts the console's lines from the recorder's, up to the first damage. A last line without an end is left out.</summary>
    private byte[] SortLines(byte[] text)
    {
        var stream = new Archive(text.Length / 2);
        var transcript = new Archive(1024);
        byte[] lineFeed = [(byte)'\n'];
        int recorderLines = 0;
        int line = 0;
        for (int from = 0, at = 0; at < text.Length && DamagedLine == 0; at++)
        {
            if (text[at] != '\n')
            {
                continue;
            }

            int to = at > from && text[at - 1] == '\r' ? at - 1 : at;
            line++;
            if (StartsWith(text, from, RecordSender.Prefix + RecordSender.LastWord))
            {
                Excerpt = StartsWith(text, at + 1, ExcerptPrefix) ? Encoding.ASCII.GetString(text.AsSpan(at + 1 + ExcerptPrefix.Length)).Split('\n')[0].TrimEnd() : null;
                break;
            }

            if (StartsWith(text, from, RecordSender.Prefix))
            {
                DamagedLine = Decode(text, from + RecordSender.Prefix.Length, to, recorderLines++, stream) ? 0 : line;
            }
            else if (line > 1)
            {
                transcript.Block(text, from, to - from);
                transcript.Block(lineFeed);
            }

            from = at + 1;
        }

        Transcript = transcript.Written();
        return stream.Written();
    }

    private void ReadStart(Archive stream)
    {
        int format = stream.Number(0);
        if (!stream.Failed && format != RecordKind.Format)
        {
            Problem = "its records are of a format that this version does not read; use the version of yard that made it";
            return;
        }

        FirmwareVersion = stream.Text("");
        State = new byte[stream.Number(0, 0, stream.Bytes.Length)];
        stream.Block(State);
        if (stream.Failed || !Envelope.IsWhole(State))
        {
            Problem = "it ends or is damaged before the starting state is complete, so not one cycle can be replayed";
        }
        else if (!Envelope.IsKnown(State) || Snapshot.Read(Envelope.ContentsOf(State)) == null)
        {
            Problem = "its starting state holds no yard that this version accepts";
        }
        else
        {
            Records = new byte[stream.Bytes.Length - stream.At];
            stream.Block(Records);
        }
    }

    /// <summary>A cycle is known to be whole once a record of a later one has begun.</summary>
    private void CountCycles()
    {
        if (BoardRecord.ReadAll(Records).LastOrDefault() is { } last)
        {
            Cycles = last.Cycle;
            Overflowed = last is { Kind: RecordKind.End, Value: RecordKind.Overflowed };
            Complete = !Overflowed && (last.Kind == RecordKind.End || Excerpt is not null);
        }
    }
}
