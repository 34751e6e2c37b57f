using System.CommandLine;
using System.Text.Json.Nodes;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Tower.Web;

namespace YardController.Simulator.Commands;

public sealed class TowerCommand : IYardCommand
{
    private readonly CommonOptions common = new();
    private readonly Option<string> port = BoardPort.Option(required: false);
    private readonly ServingOptions serving = new();

    private readonly Argument<string?> list = new("LIST")
    {
        Description = "A cut list to start with. Without one, the simulator makes a train.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public int HelpOrder => 2;

    public Command Build()
    {
        var command = new Command("tower", "Show the live yard in a browser, and work the hump from there.") { list, port };
        serving.AddTo(command);
        common.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        using var session = new TowerSession(StationOf(parsed));
        session.Start();
        Train? train = parsed.GetValue(list) is { } path ? CutListFile.Load(path, session.View.Yard)
            : session.Station is SimulatedStation simulator ? Traffic.Generate(simulator.Plant.Site, 0)
            : null;
        await using TowerServer server = await serving.ServeAsync(session, parsed);
        if (train is not null)
        {
            train.Warnings.ToList().ForEach(warning => messages.WriteLine($"Warning: {warning}"));
            await session.Station.OrdersFor(session).Load(train);
        }

        if (common.WantsJson(parsed))
        {
            CommonOptions.WriteJson(parsed, new JsonObject { ["url"] = server.Address.AbsoluteUri, ["yard"] = session.View.Yard.Name });
        }
        else
        {
            parsed.InvocationConfiguration.Output.WriteLine($"The tower of yard {session.View.Yard.Name} is at {server.Address} (Ctrl+C ends it).");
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

        if (common.SimulationOptions.FirstOrDefault(option => IsGiven(parsed, option)) is { } unused)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"Warning: {unused.Name} is for the simulator. The page shows the yard that the board holds.");
        }

        return new BoardStation(() => BoardPort.Open(name));
    }
}
