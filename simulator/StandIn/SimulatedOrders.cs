using System.Globalization;
using YardController.Simulator.Faults;
using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.StandIn;

/// <summary>The page's orders on the simulator, where the yard must also do what people would do in a real one.</summary>
public sealed class SimulatedOrders(TowerSession session, SimulatedStation simulator) : Orders(session)
{
    private const int StepMs = 500;

    /// <summary>One sample may be under way, the next has the order's effect, and the third shows that it is complete.</summary>
    private const int SamplesToShow = 3;
    private const int LongestReportMs = 5000;

    public override Task Simulate(string action, string value) => Session.Do(client =>
    {
        Act(client, action, value);
        simulator.Run(client, 0);
        return true;
    });

    protected override Reply Converse(ConsoleClient client, string line, string command)
    {
        if (command == ConsoleLines.Aside && simulator.Plant.Locomotive.SpeedMPerS > 0)
        {
            throw new RefusedException("The train still moves. Wait until it stands.");
        }

        Reply reply = base.Converse(client, line, command);
        if (reply.IsOk && command == ConsoleLines.Aside && !simulator.Plant.Train.IsEmpty)
        {
            simulator.Plant.Train.SetHeadAside();
        }
        else if (reply.IsOk && command.StartsWith("resume ", StringComparison.Ordinal))
        {
            simulator.Plant.Train.DrawBack();
        }

        return reply;
    }

    protected override void List(Train train, ConsoleClient client)
    {
        ClearHump(client);
        simulator.Bring(train, client);
        Session.Feeder.WaivesHolding = true;
        Session.Feeder.Add(train);
        while (Session.Feeder.SendNext(client, Session.View))
        {
            // The simulator takes a list in no time, so a release can follow at once.
        }
    }

    /// <summary>A paused firmware is run for just as long as its report takes.</summary>
    protected override void ShowEffect(ConsoleClient client, bool tracksChanged = false)
    {
        base.ShowEffect(client, tracksChanged);
        if (simulator.Paused)
        {
            AwaitReport(client, tracksChanged);
        }
    }

    private static bool IsOn(string value) =>
        value is "on" or "off" ? value == "on" : throw new BadInputException($"{Problems.Quote(value)} is neither on nor off.");

    private void AwaitReport(ConsoleClient client, bool withTracks = false)
    {
        HumpView view = Session.View;
        long samples = view.Samples + SamplesToShow;
        long rounds = view.TrackRounds + (withTracks ? 1 : 0);
        for (long endMs = simulator.NowMs + LongestReportMs; (view.Samples < samples || view.TrackRounds < rounds) && simulator.NowMs < endMs;)
        {
            simulator.Run(client, YardPlant.StepMs);
        }
    }

    /// <summary>The simulated yard has room for one train, so whatever is left of the last is taken away.</summary>
    private void ClearHump(ConsoleClient client)
    {
        if (simulator.Plant.Locomotive.SignalClear)
        {
            throw new RefusedException("A train is being humped. Stop it, or let it finish.");
        }

        Session.Feeder.Drop();
        bool dropped = client.Ask("train drop").IsOk;
        ConsoleLine status = client.RequireLine("status", "waiting");
        if (!dropped || status["waiting"] > 0 || (status["alarms"] > 0 && simulator.Trains > 0))
        {
            // Cuts that have met a detector, and devices that have failed, are forgotten only by a restart.
            ConsoleLine[] tracks = [.. client.Require("tracks")];
            simulator.Rig.Faults.Reset();
            simulator.Rig.Restart();
            Session.Synchronise(client);

            // Nobody asked for this restart, so nobody is asked for the closures.
            client.Require(tracks.Where(track => track["closed"] == 1).Select(track => $"close {track["track"]}").Append(ConsoleLines.ClosuresComplete));
        }

        AwaitReport(client);
    }

    private void Act(ConsoleClient client, string action, string value)
    {
        switch (action)
        {
            case "pause":
                simulator.Paused = IsOn(value);
                break;
            case "step":
                simulator.Paused = true;
                simulator.Run(client, StepMs);
                break;
            case "speed":
                simulator.Speed = int.TryParse(value, CultureInfo.InvariantCulture, out int speed) && speed is >= 1 and <= SimulatedStation.MostSpeed
                    ? speed
                    : throw new BadInputException($"The speed is {Problems.Quote(value)}. Give a whole number from 1 to {SimulatedStation.MostSpeed}.");
                break;
            case "weather":
                simulator.ChangeWeather(Weather.All.FirstOrDefault(weather => weather.Name == value)
                    ?? throw new BadInputException($"There is no weather {Problems.Quote(value)}."));
                break;
            case "train":
                Take(Traffic.Generate(simulator.Plant.Site, simulator.Trains), client);
                break;
            case "fault":
                simulator.Rig.Faults.Inject(FaultPlan.Parse(value, simulator.Plant.Yard));
                ShowEffect(client);
                break;
            case "repair":
                simulator.Rig.Faults.Reset();
                new FieldCrew(simulator.Rig).ClearStalledCuts();
                ShowEffect(client);
                break;
            case "key":
                simulator.Rig.MaintenanceKey = IsOn(value);
                ShowEffect(client);
                break;
            case "signallers":
                simulator.Signallers.OnDuty = IsOn(value);
                break;
            default:
                throw new BadInputException($"The simulator has no action {Problems.Quote(action)}.");
        }
    }
}
