using System.CommandLine;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.StandIn;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Commands;

public sealed class BenchCommand : IYardCommand
{
    private readonly CommonOptions common = new();
    private readonly ListOptions lists = new();
    private readonly Option<string> port = BoardPort.Option(required: false);
    private readonly Option<bool> stdio = new("--stdio") { Description = "Offer the firmware to your own plant, on standard input and output." };

    private readonly Argument<string?> list = new("LIST")
    {
        Description = "With --port: the cut list to hump. Without one, a train of 50 wagons is made for the yard.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public int HelpOrder => 60;

    public Command Build()
    {
        var command = new Command("bench", "Join a plant and the firmware across a serial port or standard streams.") { list, port, stdio };
        common.AddTo(command);
        lists.AddTo(command);

        // The result names its control, and on a bench that can only be the firmware.
        common.ControlOption.Hidden = true;
        command.Options.Add(common.ControlOption.AcceptOnlyFromAmong(Control.Firmware.Name));
        command.SetAction(Run);
        return command;
    }

    /// <summary>Gives the board back to its yard. A link that is gone cannot, and the board then leaves the bench by itself.</summary>
    private static void Leave(ConsoleClient client)
    {
        try
        {
            client.Ask("bench end", TimeSpan.FromSeconds(2));
        }
        catch (LinkException)
        {
            // What ended the run is the error worth reporting.
        }
    }

    private int Run(ParseResult parsed)
    {
        string? portName = parsed.GetValue(port);
        if (parsed.GetValue(stdio) == portName is not null)
        {
            throw new BadInputException("Give either --port P, to run our plant against a board, or --stdio, to run the firmware for your plant.");
        }

        if (portName is not null)
        {
            return HumpOnBoard(parsed, portName);
        }

        if (parsed.GetValue(list) is not null || common.WantsJson(parsed))
        {
            throw new BadInputException("With --stdio your plant brings the train and reads the outputs. Leave out LIST and --json.");
        }

        if ((common.PlantOptions.FirstGiven(parsed) ?? lists.FirstGiven(parsed)) is { } unused)
        {
            throw new BadInputException($"With --stdio the plant is yours. Leave out {unused.Name}.");
        }

        StandardStreams.ServeBench(StoredYard.Of(common.LoadYard(parsed)), StandardStreams.OpenInput(), Console.OpenStandardOutput());
        return 0;
    }

    private int HumpOnBoard(ParseResult parsed, string portName)
    {
        Site site = common.LoadSite(parsed);
        var train = RunCommand.LoadTrain(parsed, parsed.GetValue(list), lists, site);
        var stored = StoredYard.Of(site.Yard);
        using var link = BoardPort.Open(portName);
        var client = new ConsoleClient(link);
        if (YardChecksum.On(client) != stored.Checksum)
        {
            throw new LinkException($"{link.Name} has another yard than {site.Yard.Name}. Name its yard with --yard, or upload this one.");
        }

        client.Require(["record stop", "bench start"]);
        try
        {
            var plant = new YardPlant(site, common.GetWeather(parsed));
            var shift = Shift.WithFirmware(plant, stored.Storage, board => new RemoteFirmware(client, board, plant.Map).RunCycle);
            ShowProgress(shift, parsed.InvocationConfiguration.Error);
            shift.Begin(train, 0);
            TrainResult result = shift.Finish();
            RunCommand.Print(parsed, common, site.Yard, train, result);
            return result.Failure is null ? 0 : throw new StandstillException(result.Failure);
        }
        finally
        {
            Leave(client);
        }
    }

    /// <summary>A real line makes a train take longer than it would in the yard, so the tester sees each cut go.</summary>
    private static void ShowProgress(Shift shift, TextWriter messages) => shift.Rig.Terminal.Received += line =>
    {
        if (line.Kind == LineKind.Alarm || line is { Kind: LineKind.Event, Name: "signal" or "rolling" or "arrived" })
        {
            messages.WriteLine(line);
        }
    };
}
