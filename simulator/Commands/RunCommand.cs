using System.CommandLine;
using System.Text.Json.Nodes;
using Spectre.Console;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Reports;
using YardController.Simulator.Rig;
using YardController.Simulator.StandIn;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Commands;

public sealed class RunCommand : IYardCommand
{
    private readonly CommonOptions common = new();
    private readonly ListOptions lists = new();
    private readonly ReportOptions reports = new();

    private readonly Argument<string?> list = new("LIST")
    {
        Description = "A cut list: CSV, text or .xlsx. Without one, a train of 50 wagons is made for the yard.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> faults = new(FaultHelp.OptionName)
    {
        HelpName = "KIND[:N][@SECONDS]",
        Description = "Inject a fault, from the start or at a time. May be repeated. The kinds are listed below.",
    };

    private readonly Option<bool> log = new("--log") { Description = "Copy the console's lines, both ways, to standard error." };

    private readonly Option<string?> record = new("--record") { HelpName = "FILE", Description = "Save the firmware's inputs, for 'yard replay'." };

    public int HelpOrder => 0;

    public Command Build()
    {
        var command = new Command("run", "Hump one train, and show what became of each cut.") { list };
        common.AddTo(command);
        command.Options.Add(common.ControlOption);
        lists.AddTo(command);
        reports.AddTo(command);
        command.Options.Add(faults);
        command.Options.Add(log);
        command.Options.Add(record);
        command.SetAction(Run);
        return command;
    }

    internal static Train LoadTrain(ParseResult parsed, string? path, ListOptions lists, Site site)
    {
        if (path is null)
        {
            return lists.FirstGiven(parsed) is { } unused
                ? throw new BadInputException($"{unused.Name} says how to read a cut list, and none is named. Name one, or leave out {unused.Name}.")
                : Warned(parsed, Traffic.Generate(site, 0));
        }

        if (path.StartsWith('-') && !File.Exists(path))
        {
            throw new BadInputException($"'{path}' is not an option of run. See 'yard run --help'.");
        }

        Train train = site.Fleet.AsListed(CutListFile.Load(path, site.Yard, lists.Load(parsed)), site.Yard);
        CheckRoom(train, site.Yard, path);
        return Warned(parsed, train);
    }

    internal static void Print(ParseResult parsed, CommonOptions common, Yard yard, Train train, TrainResult result)
    {
        Score score = Score.Of(result);
        if (common.WantsJson(parsed))
        {
            JsonObject json = common.Describe(parsed, yard);
            score.WriteTo(json);
            ResultJson.WriteTo(json, result, yard);
            json["ignored_columns"] = ResultJson.Array(train.IgnoredColumns, title => title);
            json["warnings"] = ResultJson.Array(train.Warnings, warning => warning);
            CommonOptions.WriteJson(parsed, json);
            return;
        }

        IAnsiConsole console = Screens.On(parsed.InvocationConfiguration.Output);
        console.WriteLine(common.Heading(parsed, yard));
        ResultText.WriteTrain(console, result);
        if (result.Opinion.Alarms.Count > 0 && TrackNames.Legend(yard) is { } legend)
        {
            console.WriteLine(legend);
        }

        ResultText.WriteScore(console, score);
    }

    private static Train Warned(ParseResult parsed, Train train)
    {
        foreach (string warning in train.Warnings)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"Warning: {warning}");
        }

        return train;
    }

    /// <summary>A list that overfills a track is refused, unless the yard has an overflow track to take the rest.</summary>
    private static void CheckRoom(Train train, Yard yard, string path)
    {
        foreach (Track track in yard.Tracks.Where(track => yard.OverflowTrack is null || yard.OverflowTrack == track.Number))
        {
            double boundM = YardPlant.LengthBoundM(train, track);
            if (boundM > track.LengthM)
            {
                throw new BadInputException(
                    $"{path}: {boundM:0} m of wagons are listed for track {track.Label}, which holds {track.LengthM:0} m. "
                    + "Send some to another track, or hump them as a later train.");
            }
        }
    }

    private int Run(ParseResult parsed)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        Site site = common.LoadSite(parsed);
        Train train = LoadTrain(parsed, parsed.GetValue(list), lists, site);
        using ReportFiles files = reports.Open(parsed, site.Yard);
        files.RequireOtherThan("--record", parsed.GetValue(record));
        var plant = new YardPlant(site, common.GetWeather(parsed)) { Tracing = files.NeedsTraces };
        Shift shift = common.GetControl(parsed).Start(plant, new MemoryStorage());
        if (parsed.GetValue(log))
        {
            shift.Rig.Terminal.Sent += line => messages.WriteLine($"{plant.TimeS,8:0.00} > {line}");
            shift.Rig.Terminal.Received += line => messages.WriteLine($"{plant.TimeS,8:0.00} < {line}");
        }

        shift.Begin(train, 0);
        foreach (string fault in parsed.GetValue(faults) ?? [])
        {
            shift.Rig.Faults.Inject(FaultPlan.Parse(fault, site.Yard));
        }

        using RecordingWriter? recording = parsed.GetValue(record) is { } path ? new RecordingWriter(path, messages) : null;
        if (recording is not null && common.GetControl(parsed) != Control.Firmware)
        {
            throw new BadInputException("Only the firmware can be recorded. Leave out --control or --record.");
        }

        recording?.StartOn(shift.Rig);
        TrainResult result = shift.Finish();
        recording?.StopOn(shift.Rig);
        Print(parsed, common, site.Yard, train, result);
        files.Add(result);
        files.ListWarnings = train.Warnings;
        files.Write(common.Heading(parsed, site.Yard), Score.Of(result), messages);
        return result.Failure is null ? 0 : throw new StandstillException(result.Failure);
    }
}
