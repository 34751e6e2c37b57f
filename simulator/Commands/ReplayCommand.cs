using System.CommandLine;
using YardController.Simulator.Input;
using YardController.Simulator.Replay;

namespace YardController.Simulator.Commands;

public sealed class ReplayCommand : IYardCommand
{
    /// <summary>Some days of humping.</summary>
    private const int MaxBytes = 512 * 1024 * 1024;

    private readonly CommonOptions common = new();
    private readonly Argument<string> file = new("FILE") { Description = "A recording from 'run --record' or 'console --record'." };

    public int HelpOrder => 50;

    public Command Build()
    {
        var command = new Command("replay", "Run a recording through the firmware again, and compare the outputs.") { file, common.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private static string? Shortfall(RecordingFile recording) =>
        recording.Complete ? null
        : recording.DamagedLine > 0 ? $"The recording is truncated: line {recording.DamagedLine} is damaged, or the one before it is missing."
        : recording.Overflowed ? "The recording is truncated: the serial line did not keep up, and the board ended it."
        : "The recording is truncated: the file ends before the recording was stopped.";

    private static void Print(TextWriter output, RecordingFile recording, Replayer replay)
    {
        output.WriteLine(replay.Difference is null
            ? $"Same: {replay.Cycle} cycles, {replay.FramesCompared} changes of the outputs and {replay.LinesCompared} console lines."
            : $"Different: cycle {replay.Cycle}, at {replay.TimeMs} ms on the board's clock, is the first that differs, in {replay.Difference}.");
        if (replay.Difference is not null && recording.FirmwareVersion != Firmware.Host.Terminal.GeneralCommands.Version)
        {
            output.WriteLine($"It was recorded by firmware {recording.FirmwareVersion}, and this is {Firmware.Host.Terminal.GeneralCommands.Version}.");
        }
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        byte[] bytes = InputFile.Read(path, MaxBytes);
        InputFile.CheckSize(bytes, path, MaxBytes, "recording");

        // A recording is ASCII, unless an editor or a shell has saved it again behind a byte-order mark.
        var recording = RecordingFile.Read(bytes is [0xEF or 0xFE or 0xFF, ..] ? System.Text.Encoding.UTF8.GetBytes(InputFile.Decode(bytes, path)) : bytes);
        if (recording.Problem is not null || recording.Cycles == 0)
        {
            throw new BadInputException($"{path}: {recording.Problem ?? "it is truncated before its first cycle is complete"}.");
        }

        var replay = Replayer.Run(recording);
        if (common.WantsJson(parsed))
        {
            CommonOptions.WriteJson(parsed, new()
            {
                ["same"] = replay.Difference is null,
                ["truncated"] = !recording.Complete,
                ["cycles"] = recording.Cycles,
                ["frames_compared"] = replay.FramesCompared,
                ["lines_compared"] = replay.LinesCompared,
                ["first_different_cycle"] = replay.Difference is null ? null : replay.Cycle,
                ["difference"] = replay.Difference,
                ["firmware"] = recording.FirmwareVersion,
            });
        }
        else
        {
            Print(parsed.InvocationConfiguration.Output, recording, replay);
        }

        if (Shortfall(recording) is { } shortfall)
        {
            var writer = common.WantsJson(parsed) ? parsed.InvocationConfiguration.Error : parsed.InvocationConfiguration.Output;
            writer.WriteLine($"{shortfall} It is good for {recording.Cycles} cycles.");
        }

        return replay.Difference is null ? 0 : YardProgram.CheckFailed;
    }
}
