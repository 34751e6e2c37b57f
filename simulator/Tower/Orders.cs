using System.Globalization;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Faults;
using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Stations;

namespace YardController.Simulator.Tower;

/// <summary>What the page can ask for.</summary>
public sealed class Orders(TowerSession session)
{
    private const int StepMs = 500;

    /// <summary>One sample may be under way, the next has the order's effect, and the third shows that it is complete.</summary>
    private const int SamplesToShow = 3;
    private const int LongestReportMs = 5000;

    /// <summary>More would only queue up trains that nobody can check.</summary>
    private const int MostUnlistedCuts = 2 * CutListFile.MaxWagons;

    /// <summary>These take the line for themselves, and the page would go blind.</summary>
    private static readonly string[] NotForThePage = ["bench", "record", "telemetry"];
    private static readonly string[] TrackCommands = ["close", "open", "redirect", "free"];

    private SimulatedStation? Simulator => session.Station as SimulatedStation;

    /// <exception cref="BadInputException">It is not one line that the page may send.</exception>
    public Task<Reply> Send(string line)
    {
        string[] words = line.ToLowerInvariant().Split([' ', '/', '='], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 || line.Length > LineReader.MaxLength || line.Any(letter => letter is < ' ' or > '~'))
        {
            throw new BadInputException($"A command is one line of 1 to {LineReader.MaxLength} printable ASCII characters.");
        }

        if (NotForThePage.Contains(words[0]))
        {
            throw new BadInputException($"'{words[0]}' would take the line from this page. Use 'yard console' for it.");
        }

        return session.Do(client => Converse(client, line, string.Join(' ', words)));
    }

    /// <exception cref="BadInputException">The list has errors, one to a line of the message.</exception>
    public async Task<Train> Load(byte[] bytes, string name)
    {
        Train train = CutListFile.Load(bytes, name, session.View.Yard);
        await Load(train);
        return train;
    }

    public Task Load(Train train) => session.Do(client => Take(train, client));

    /// <exception cref="BadInputException">There is no such action or value.</exception>
    public Task Simulate(string action, string value)
    {
        SimulatedStation simulator = Simulator ?? throw new RefusedException("This is a real board, and no simulator.");
        return session.Do(client =>
        {
            Act(simulator, client, action, value);
            simulator.Run(client, 0);
            return true;
        });
    }

    private static bool IsOn(string value) =>
        value is "on" or "off" ? value == "on" : throw new BadInputException($"{Problems.Quote(value)} is neither on nor off.");

    private Reply Converse(ConsoleClient client, string line, string command)
    {
        if (command == ConsoleLines.Aside && Simulator?.Plant.Locomotive.SpeedMPerS > 0)
        {
            throw new RefusedException("The train still moves. Wait until it stands.");
        }

        session.Journal.Add("sent", line);
        Reply reply = client.Ask(line);
        foreach (ConsoleLine answer in reply.Data.Append(reply.Final))
        {
            session.Journal.Add(answer.Kind.ToString().ToLowerInvariant(), answer.Raw);
        }

        if (reply.IsOk && command == "train drop")
        {
            session.Feeder.Drop();
        }
        else if (reply.IsOk && command == ConsoleLines.Aside && Simulator is { Plant.Train.IsEmpty: false })
        {
            Simulator.Plant.Train.SetHeadAside();
        }
        else if (reply.IsOk && command.StartsWith("resume ", StringComparison.Ordinal))
        {
            Simulator?.Plant.Train.DrawBack();
        }

        ShowEffect(client, tracksChanged: TrackCommands.Contains(command.Split(' ')[0]));
        return reply;
    }

    /// <summary>Has the firmware report what an order has done. A paused one is run for just as long as that takes.</summary>
    private void ShowEffect(ConsoleClient client, bool tracksChanged = false)
    {
        if (tracksChanged)
        {
            session.Renew(client);
        }

        if (Simulator is { Paused: true } simulator)
        {
            AwaitReport(simulator, client, tracksChanged);
        }
    }

    private void AwaitReport(SimulatedStation simulator, ConsoleClient client, bool withTracks = false)
    {
        HumpView view = session.View;
        long samples = view.Samples + SamplesToShow;
        long rounds = view.TrackRounds + (withTracks ? 1 : 0);
        for (long endMs = simulator.NowMs + LongestReportMs; (view.Samples < samples || view.TrackRounds < rounds) && simulator.NowMs < endMs;)
        {
            simulator.Run(client, YardPlant.StepMs);
        }
    }

    private bool Take(Train train, ConsoleClient client)
    {
        if (Simulator is { } simulator)
        {
            ClearHump(simulator, client);
            simulator.Bring(train, client);
        }
        else if (session.Feeder.UnlistedCuts + train.Cuts.Count > MostUnlistedCuts)
        {
            throw new RefusedException($"{session.Feeder.UnlistedCuts} cuts still wait to be listed. Hump or drop them first.");
        }

        session.Feeder.Add(train);
        while (Simulator is not null && session.Feeder.SendNext(client, session.View))
        {
            // The simulator takes a list in no time, so a release can follow at once.
        }

        ShowEffect(client, tracksChanged: true);
        return true;
    }

    /// <summary>The simulated yard has room for one train, so whatever is left of the last is taken away.</summary>
    private void ClearHump(SimulatedStation simulator, ConsoleClient client)
    {
        if (simulator.Plant.Locomotive.SignalClear)
        {
            throw new RefusedException("A train is being humped. Stop it, or let it finish.");
        }

        session.Feeder.Drop();
        bool dropped = client.Ask("train drop").IsOk;
        ConsoleLine status = client.RequireLine("status", "waiting");
        if (!dropped || status["waiting"] > 0 || (status["alarms"] > 0 && simulator.Trains > 0))
        {
            // Cuts that have met a detector, and devices that have failed, are forgotten only by a restart.
            simulator.Rig.Faults.Reset();
            simulator.Rig.Restart();
            session.Synchronise(client);
        }

        AwaitReport(simulator, client);
    }

    private void Act(SimulatedStation simulator, ConsoleClient client, string action, string value)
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
