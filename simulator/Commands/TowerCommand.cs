using System.CommandLine;
using System.Text.Json.Nodes;
using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Tower.Web;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Commands;

public sealed class TowerCommand : IYardCommand
{
    private readonly CommonOptions common = new();
    private readonly Option<string> port = BoardPort.Option(required: false);
    private readonly ServingOptions serving = new();
    private readonly ListOptions lists = new();

    private readonly Option<string?> data = new("--data")
    {
        HelpName = "FOLDER",
        Description = "Where the yard's record is kept. Without it, a board's is in your data folder, and the simulator's ends with the program.",
    };

    private readonly Option<long> keepDays = CommonOptions.Bounded("--keep-days", "How long the record keeps what has left the yard.", YardRecord.UsualKeepDays, 1, 36_500);

    private readonly Option<long> blackBoxMb = CommonOptions.Bounded("--black-box-mb", "The black box's size, past which it gives up its oldest minutes.", BlackBoxSettings.UsualMegabytes, 2, 100_000);

    private readonly Option<bool> noBoardRecording = new("--no-board-recording")
    {
        Description = "Spare a slow board the recording of its inputs. The black box still replays the diagram, but saves nothing for 'yard replay'.",
    };

    private readonly Argument<string?> list = new("LIST")
    {
        Description = "A cut list to start with. Without one, the simulator makes a train.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public int HelpOrder => 2;

    public Command Build()
    {
        var command = new Command("tower", "Show the live yard in a browser, and work the hump from there.") { list, port, data, keepDays, blackBoxMb, noBoardRecording };
        serving.AddTo(command);
        common.AddTo(command);
        lists.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        using var session = new TowerSession(StationOf(parsed), yard => OpenRecord(parsed, yard))
        {
            ListSettings = lists.Load(parsed),
            BlackBox = new BlackBoxSettings(parsed.GetValue(blackBoxMb), BoardRecords: !parsed.GetValue(noBoardRecording)),
        };
        session.Start();
        await using TowerServer server = await serving.ServeAsync(session, parsed);
        Orders orders = session.Station.OrdersFor(session);
        if (session.ListSettings.Blocks is { } blocks)
        {
            Array.ForEach(await new BlockOrders(orders, null).Load(blocks, replacing: false), warning => messages.WriteLine($"Warning: {warning}"));
        }

        if (parsed.GetValue(list) is { } path)
        {
            LoadedTrain loaded = await new TrainOrders(orders, null).Load(InputFile.Read(path, CutListFile.MaxBytes), path, null, session.ListSettings, Placing.Usual);
            loaded.Train.Warnings.ToList().ForEach(warning => messages.WriteLine($"Warning: {warning}"));
        }
        else if (session.Station is SimulatedStation && session.Record.Trains.LastKey() == 0)
        {
            await orders.Simulate("train", "");
        }

        if (common.WantsJson(parsed))
        {
            CommonOptions.WriteJson(parsed, new JsonObject { ["url"] = server.Address.AbsoluteUri, ["yard"] = session.View.Yard.Name, ["record"] = session.Record.Path });
        }
        else
        {
            parsed.InvocationConfiguration.Output.WriteLine($"The tower of yard {session.View.Yard.Name} is at {server.Address} (Ctrl+C ends it).");
            if (session.Record.Path is { } recordPath)
            {
                parsed.InvocationConfiguration.Output.WriteLine($"The yard's record is {recordPath}");
            }
        }

        serving.OpenBrowser(server.Address, parsed);
        await server.WaitAsync(cancellation);
        if (session.Station is BoardStation && session.View.SignalClear)
        {
            messages.WriteLine("The hump signal is still clear: the board goes on without the tower.");
        }

        return 0;
    }

    private IStation StationOf(ParseResult parsed)
    {
        if (parsed.GetValue(port) is not { } name)
        {
            return new SimulatedStation(common.LoadSite(parsed), common.GetWeather(parsed));
        }

        string[] names = TrackNamesOf(parsed);
        if (common.SimulationOptions.FirstOrDefault(option => IsGiven(parsed, option) && (option != common.YardOption || names.Length == 0)) is { } unused)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"Warning: {unused.Name} is for the simulator. The page shows the yard that the board holds.");
        }

        return new BoardStation(() => BoardPort.Open(name)) { TrackNames = names };
    }

    /// <summary>A board holds its names in ASCII, so their spelling is all that a yard file can add to it. One that cannot be read adds nothing, and the tower still starts.</summary>
    private string[] TrackNamesOf(ParseResult parsed)
    {
        try
        {
            return [.. common.LoadYard(parsed).Tracks.Select(track => track.Name).OfType<string>()];
        }
        catch (BadInputException error)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"Warning: {error.Message}");
            return [];
        }
    }

    private YardRecord OpenRecord(ParseResult parsed, Yard yard)
    {
        string? folder = parsed.GetValue(data) ?? (parsed.GetValue(port) is null ? null : YardRecord.UsualFolder(yard.Name));
        YardRecord record = folder is null ? YardRecord.InMemory() : YardRecord.Open(folder);
        record.KeepDays = (int)parsed.GetValue(keepDays);
        return record;
    }
}
