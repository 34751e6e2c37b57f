namespace YardController.Firmware.Core;

/// <summary>One kind of alarm. In its text, % stands for the number of the device or cut.</summary>
public sealed class AlarmKind(int code, bool stopsPush, string text, string remedy)
{
    /// <summary>Never changes once released.</summary>
    public readonly int Code = code;
    public readonly bool StopsPush = stopsPush;
    public readonly string Text = text;
    public readonly string Remedy = remedy;
    public readonly bool IsOfTrack = text.Contains("track %");
}
