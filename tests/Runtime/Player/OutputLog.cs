using YardController.Hal;

namespace YardController.Runtime.Player;

public delegate void LineSink(string line);

/// <summary>Writes down, in full and with its cycle, everything that the firmware gives to its board.</summary>
public sealed class OutputLog(LineSink sink) : IOutputs
{
    /// <summary>Sets the log's lines apart from whatever else a runtime prints.</summary>
    public const string Mark = "> ";

    private string lastFrame = "";

    public int Cycle { get; set; }

    /// <summary>Looks at the frame in every cycle, whether or not the firmware says that it has changed.</summary>
    public void Write(byte[] frame, bool changed)
    {
        string text = BitConverter.ToString(frame);
        if (changed || text != lastFrame)
        {
            Note(changed ? "frame" : "unannounced frame", text);
            lastFrame = text;
        }
    }

    public void Disable() => Note("disable", "outputs");

    public void Bytes(string kind, byte[] bytes, int offset, int count)
    {
        if (count > 0)
        {
            Note(kind, BitConverter.ToString(bytes, offset, count));
        }
    }

    public void Wire(IoMap map) => Note("wire", $"{map.InputCount} {map.FrameBytes}");

    public void Note(string kind, string text) => sink($"{Mark}{Cycle} {kind} {text}");
}
