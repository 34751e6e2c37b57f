using YardController.Firmware.Host.Recording;
using YardController.Simulator.Input;
using YardController.Simulator.Replay;

namespace YardController.Simulator.Link;

/// <summary>Keeps every line that a board sends while it records. Each line goes to the file at once, so a crash loses none.</summary>
public sealed class RecordingWriter : IDisposable
{
    public const string Start = "record start";
    public const string Stop = "record stop";

    private const string LastLine = RecordSender.Prefix + RecordSender.LastWord;

    /// <summary>The board's buffer empties well within this many lines.</summary>
    private const int MaxLinesAfterStop = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly string path;
    private readonly TextWriter? messages;
    private StreamWriter? file;

    /// <summary>Refuses a path that holds anything but a recording.</summary>
    /// <param name="messages">Is told where an earlier recording has gone.</param>
    public RecordingWriter(string path, TextWriter? messages = null)
    {
        this.path = path;
        this.messages = messages;
        ExistingFile.RequireKind(path, "--record", "a recording", opening => opening.StartsWith(RecordingFile.Heading.Split(' ')[0], StringComparison.Ordinal));
    }

    /// <summary>The board has sent its last line.</summary>
    public bool Ended { get; private set; }

    /// <summary>Ends a stream that an earlier host left running, and starts ours.</summary>
    public void StartOn(ConsoleClient client)
    {
        client.Require([Stop, Start]);
        client.Received += Take;
        try
        {
            Open();
        }
        catch (BadInputException)
        {
            client.Ask(Stop);
            throw;
        }
    }

    public void StopOn(ConsoleClient client)
    {
        client.Require(Stop);
        for (int lines = 0; !Ended && lines < MaxLinesAfterStop && client.Listen(Patience) is not null; lines++)
        {
        }
    }

    public void Dispose() => file?.BaseStream.Dispose();

    /// <summary>Begins the file, once the board has agreed to record. An earlier recording cannot be made again, so it is kept.</summary>
    public void Open() => Guard(() =>
    {
        if (ExistingFile.Keep(path) is { } kept)
        {
            messages?.WriteLine($"The earlier recording is now {kept}.");
        }

        file = new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0)) { AutoFlush = true, NewLine = "\n" };
        file.WriteLine(RecordingFile.Heading);
    });

    public void Take(ConsoleLine line)
    {
        if (file is not null && !Ended)
        {
            Guard(() => file.WriteLine(line.Raw));
            Ended = line.Raw == LastLine;
        }
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Ended = true;
            throw new BadInputException($"{path}: the recording cannot be written. {error.Message} Choose another name or folder.");
        }
    }
}
