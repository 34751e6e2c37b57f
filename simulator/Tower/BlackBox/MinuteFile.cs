using System.Text;
using YardController.Firmware.Host.Recording;
using YardController.Simulator.Replay;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>A minute as a recording for <c>yard replay</c>. The firmware can only be run from its boot, so the file has all from then on.</summary>
internal sealed class MinuteFile(Shelf shelf, Minute minute)
{
    private readonly IReadOnlyList<ReelName> reels = [.. shelf.Reels.Where(reel => reel.Number >= minute.Inputs?.FirstReel)];

    public string Name => $"hump-{minute.Time.ToLocalTime():yyyy-MM-dd-HHmmss}.rec";

    /// <summary>Why it cannot be saved; null if it can.</summary>
    public string? Objection =>
        minute.Inputs is not { } inputs ? $"The board did not record its inputs in this minute. {minute.WhyNoInputs}".TrimEnd()
        : reels is not [var first, ..] || first.Number != inputs.FirstReel ? "The beginning of the board's recording is no longer in the black box."
        : null;

    public async Task WriteTo(Stream stream)
    {
        InputSpan inputs = minute.Inputs ?? throw new RefusedException(Objection!);
        await using var file = new StreamWriter(stream, Encoding.ASCII, leaveOpen: true) { NewLine = "\n" };
        await file.WriteLineAsync(RecordingFile.Heading);
        foreach (ReelLine line in reels.SelectMany(reel => ReelLine.ReadAll(shelf.Read(reel))))
        {
            if (line.Kind is ReelLine.Heard or ReelLine.Skipped)
            {
                await file.WriteLineAsync(line.Text);
            }
            else if (line.TapeMs >= inputs.ToMs)
            {
                break;
            }
        }

        int ClockAt(long tapeMs) => unchecked((int)tapeMs + inputs.ClockOffsetMs);
        await file.WriteLineAsync(RecordSender.Prefix + RecordSender.LastWord);
        await file.WriteLineAsync(
            $"{RecordingFile.ExcerptPrefix}The tower's black box saved it for {minute.Time.ToLocalTime():yyyy-MM-dd HH:mm:ss zzz}, which is at about {ClockAt(minute.MomentMs)} ms on the board's clock.");
    }
}
