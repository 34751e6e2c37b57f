using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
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
    /// <summary>The same each time, so that an open page finds a restarted tower.</summary>
    private const int UsualHttpPort = 8470;

    private readonly CommonOptions common = new();
    private readonly Option<string> port = BoardPort.Option(required: false);
    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the page's address." };

    private readonly Option<long> httpPort = CommonOptions.Bounded(
        "--http-port", "The page's TCP port on 127.0.0.1; 0 for any that is free.", UsualHttpPort, 0, IPEndPoint.MaxPort);

    private readonly Argument<string?> list = new("LIST")
    {
        Description = "A cut list to start with. Without one, the simulator makes a train.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public int HelpOrder => 2;

    public Command Build()
    {
        var command = new Command("tower", "Show the live yard in a browser, and work the hump from there.") { list, port, httpPort, noBrowser };
        common.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static void OpenBrowser(Uri address, TextWriter messages)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            messages.WriteLine("No browser could be started. Open the address yourself.");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter messages = parsed.InvocationConfiguration.Error;
        using var session = new TowerSession(StationOf(parsed));
        session.Start();
        Train? train = parsed.GetValue(list) is { } path ? CutListFile.Load(path, session.View.Yard)
            : session.Station is SimulatedStation simulator ? Traffic.Generate(simulator.Plant.Site, 0)
            : null;
        await using TowerServer server = await ServeAsync(session, parsed);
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

        if (!parsed.GetValue(noBrowser))
        {
            OpenBrowser(server.Address, messages);
        }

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

    private async Task<TowerServer> ServeAsync(TowerSession session, ParseResult parsed)
    {
        int wanted = (int)parsed.GetValue(httpPort);
        try
        {
            return await TowerServer.StartAsync(session, wanted);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            return IsGiven(parsed, httpPort)
                ? throw new BadInputException($"--http-port {wanted} is taken, or not yours to use. Give another, or 0 for any that is free.")
                : await TowerServer.StartAsync(session, 0);
        }
    }
}
