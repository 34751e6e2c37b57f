using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using YardController.Simulator.Input;
using YardController.Simulator.Replay;

namespace YardController.Simulator.Commands;

public sealed class ReplayCommand : IYardCommand
{
    /// <summary>Some days of humping.</summary>
    private const int MaxBytes = 512 * 1024 * 1024;
    private const int MostEventLength = 400;

    private readonly CommonOptions common = new();
    private readonly Argument<string> file = new("FILE") { Description = "A recording from 'run --record', 'console --record' or the tower's black box." };
    private readonly Option<bool> events = new("--events") { Description = "List the recorded events and alarms, whatever the replay gives." };
    private readonly Option<bool> inputs = new("--inputs") { Description = "List the recorded edges, console lines and board faults, whatever the replay gives." };

    public int HelpOrder => 50;

    public Command Build()
    {
        var command = new Command("replay", "Run a recording through the firmware again, and compare the outputs.") { file, events, inputs, common.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private static string? Shortfall(RecordingFile recording) =>
        recording.Complete ? null
        : recording.DamagedLine > 0 ? $"The recording is truncated: line {recording.DamagedLine} is damaged, or the one before it is missing."
        : recording.Overflowed ? "The recording is truncated: the serial line did not keep up or the board had no time to spare, and the board ended it."
        : "The recording is truncated: the file ends before the recording was stopped.";

    private static IEnumerable<string> EventsIn(RecordingFile recording) =>
        Encoding.Latin1.GetString(recording.Transcript).Split('\n').Where(line => line is ['#' or '!', ' ', ..]).Select(line => Problems.OneLine(line, MostEventLength));

    private static JsonObject JsonOf(RecordedInput input) =>
        new() { ["time_ms"] = input.TimeMs, ["kind"] = input.Kind, ["text"] = input.Text, ["input"] = input.Input, ["high"] = input.High };

    private static void Print(TextWriter output, RecordingFile recording, Replayer replay)
    {
        output.WriteLine(replay.Difference is null
            ? $"Same: {replay.Cycle} cycles, {replay.FramesCompared} changes of the outputs and {replay.LinesCompared} console lines."
            : $"Different: cycle {replay.Cycle}, at {replay.TimeMs} ms on the board's clock, is the first that differs, in {replay.Difference}.");
        if (recording.Excerpt is { } excerpt)
        {
            output.WriteLine(Problems.OneLine(excerpt, MostEventLength));
        }

        if (recording.FirmwareVersion != Firmware.Host.Terminal.GeneralCommands.Version)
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
        var recording = RecordingFile.Read(bytes is [0xEF or 0xFE or 0xFF, ..] ? Encoding.UTF8.GetBytes(InputFile.Decode(bytes, path)) : bytes);
        if (recording.Problem is not null || recording.Cycles == 0)
        {
            throw new BadInputException($"{path}: {recording.Problem ?? "it is truncated before its first cycle is complete"}.");
        }

        var replay = Replayer.Run(recording);
        if (common.WantsJson(parsed))
        {
            JsonObject json = new()
            {
                ["same"] = replay.Difference is null,
                ["truncated"] = !recording.Complete,
                ["cycles"] = recording.Cycles,
                ["frames_compared"] = replay.FramesCompared,
                ["lines_compared"] = replay.LinesCompared,
                ["first_different_cycle"] = replay.Difference is null ? null : replay.Cycle,
                ["difference"] = replay.Difference,
                ["firmware"] = recording.FirmwareVersion,
                ["excerpt"] = recording.Excerpt,
            };
            if (parsed.GetValue(events))
            {
                json["events"] = new JsonArray([.. EventsIn(recording).Select(line => JsonValue.Create(line))]);
            }

            if (parsed.GetValue(inputs))
            {
                json["inputs"] = new JsonArray([.. RecordedInput.AllIn(recording).Select(JsonOf)]);
            }

            CommonOptions.WriteJson(parsed, json);
        }
        else
        {
            IEnumerable<object> listed = parsed.GetValue(events) ? EventsIn(recording) : [];
            foreach (object line in listed.Concat(parsed.GetValue(inputs) ? RecordedInput.AllIn(recording) : []))
            {
                parsed.InvocationConfiguration.Output.WriteLine(line);
            }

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
