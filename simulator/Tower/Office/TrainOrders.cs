using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>Puts trains into the queue, and takes them out.</summary>
public sealed class TrainOrders(Orders orders, string? who) : Desk(orders, who)
{
    /// <summary>More would only queue up trains that nobody can check.</summary>
    private const int MostUnlistedCuts = 2 * CutListFile.MaxWagons;

    /// <exception cref="BadInputException">The list has errors, one to a line of the message.</exception>
    public Task<LoadedTrain> Load(byte[] bytes, string fileName, string? name, ListSettings settings, Placing placing)
    {
        name = name is null ? Problems.OneLine(Path.GetFileNameWithoutExtension(fileName) is { Length: > 0 } stem ? stem : fileName, MostNameLength) : Text(name, "train's name");
        var (train, blocks) = new BlockList(bytes, fileName, Yard, settings).Read([.. Record.Blocks.All().Where(entry => entry.Track <= Yard.Tracks.Count)]);
        return Orders.Work($"Load {Problems.Quote(name)}", Who, client => Add(train, name, placing, client, blocks), urgent: true);
    }

    /// <summary>Adds a train to the queue, on the session's thread.</summary>
    public LoadedTrain Add(Train train, string name, Placing placing, ConsoleClient client, IReadOnlyList<string?>? blocks = null)
    {
        if (Record.Wagons.CutsIn(WagonState.Queued) + Record.Wagons.CutsIn(WagonState.Held) is var unlisted && unlisted + train.Cuts.Count > MostUnlistedCuts)
        {
            throw new RefusedException($"{unlisted} cuts still wait to be listed. Hump them, or take them out of the queue in the yard office.");
        }

        if (placing == Placing.Usual)
        {
            Orders.MakeRoom(client);
        }

        var warnings = new ListWarnings(Session);
        train = train with { Warnings = [.. train.Warnings, .. warnings.OfRepeats(train.Cuts), .. warnings.OfTracks(train.Cuts)] };
        Session.Feeder.ForgetProblem();
        return new LoadedTrain(Record.Trains.Add(name, train.Cuts, placing == Placing.Held ? WagonState.Held : WagonState.Queued, Who, blocks), train);
    }

    /// <summary>Puts a held train at the end of the queue.</summary>
    /// <returns>The warnings.</returns>
    public Task<string[]> Send(long key) => Orders.Work<string[]>($"Send {Named(key)} to the hump", Who, _ =>
    {
        WagonEntry[] held = Held(key);
        if (Record.Wagons.OfTrain(key).Any(entry => entry.State is WagonState.Waiting or WagonState.Queued))
        {
            throw new RefusedException("A part of this train is on its way to the hump already. Hold that first, and then send the whole.");
        }

        if (held.FirstOrDefault(entry => entry.ListedTrack > Yard.Tracks.Count || entry.Wagon.Axles == 0) is { } odd)
        {
            throw new RefusedException($"Cut {odd.Cut} has {(odd.Wagon.Axles == 0 ? "a wagon whose measures are unknown" : "a track that this yard lacks")}, and cannot be listed.");
        }

        string[] warnings = [.. new ListWarnings(Session).OfTracks([.. WagonEntry.Cuts(held).Select(WagonEntry.CutOf)])];
        Session.Feeder.ForgetProblem();
        Record.Database.Write(() =>
        {
            Record.Trains.PutLast(key);
            Record.Wagons.Save(held.Select(entry => entry.Unlisted(WagonState.Queued)));
        });
        return warnings;
    });

    /// <summary>Takes what has not rolled of a train off the board's list, and keeps it in the queue. The trains behind it move up.</summary>
    public Task Hold(long key) => Orders.Work($"Hold {Named(key)}", Who, client =>
    {
        IReadOnlyList<WagonEntry> waiting = Record.Wagons.In(WagonState.Waiting);
        int[] serials = [.. waiting.Where(entry => entry.Train == key).Select(entry => entry.Serial!.Value).Distinct().OrderDescending()];
        if (serials.Length > 0 && Session.View.SignalClear)
        {
            throw new RefusedException("The board's list cannot be shortened while a train is humped. Stop it, or let it finish.");
        }

        // The train at the hump may have met the detectors, and only a drop tells the board that it has been drawn back.
        bool atHump = serials.Length > 0 && serials[^1] <= Session.View.Head;
        foreach (string line in atHump ? [ConsoleLines.TrainDrop] : serials.Select(serial => $"remove @{serial}"))
        {
            Orders.Require(client, line);
        }

        Record.Wagons.Save(
        [
            .. Record.Wagons.OfTrain(key).Where(entry => entry.IsBeforeTheCrest).Select(entry => entry.Unlisted(WagonState.Held)),
            .. waiting.Where(entry => entry.Train != key && serials.Length > 0 && entry.Serial > serials[0])
                .Select(entry => atHump ? entry.Unlisted(WagonState.Queued) : entry with { Serial = entry.Serial - serials.Length }),
        ]);
    });

    /// <summary>Takes a train's held wagons out of the queue, as they will not be humped.</summary>
    public Task Discard(long key) => Orders.Work($"Take {Named(key)} out of the queue", Who, _ => Record.Wagons.Save(Held(key).Select(entry => entry.Unlisted(WagonState.Gone))));

    public Task Rename(long key, string name)
    {
        name = Text(name, "train's name");
        return Orders.Work($"Rename {Named(key)} to {Problems.Quote(name)}", Who, _ => Record.Trains.Rename(key, name), urgent: true);
    }

    /// <summary>Makes a held train of the wagons of a pull, each for the track that its block or its list gave it.</summary>
    public Task<LoadedTrain> HumpAgain(long pullKey) => Orders.Work($"Hump pull {pullKey} again", Who, _ =>
    {
        PullEntry pull = Record.Pulls.Find(pullKey) ?? throw new BadInputException($"The record has no pull {pullKey}.");
        IReadOnlyList<WagonEntry> wagons = Record.Wagons.OfPull(pullKey);
        if (pull.HumpedAs is not null)
        {
            throw new RefusedException("A train has been made of this pull already.");
        }

        if (wagons.FirstOrDefault(entry => entry.Wagon.Axles == 0) is { } unknown)
        {
            throw new RefusedException($"The measures of wagon {Problems.Quote(unknown.Wagon.Id)} are unknown. Load this train from a list instead.");
        }

        var tracks = Record.Blocks.All().ToDictionary(entry => entry.Block, entry => entry.Track);
        int TrackOf(WagonEntry entry) => Math.Min(tracks.GetValueOrDefault(entry.Block ?? "", entry.ListedTrack), Yard.Tracks.Count);
        Train train = CutSplitter.Split(
            WagonEntry.Runs(wagons, (first, next) => TrackOf(first) == TrackOf(next)).Select((run, index) => WagonEntry.CutOf(run) with { Number = index + 1, ListedNumber = index + 1, Track = TrackOf(run[0]) }),
            Yard,
            spareHeavyWagons: true);
        return Record.Database.Write(() =>
        {
            long key = Record.Trains.Add($"Track {Yard.Tracks.ElementAtOrDefault(pull.Track - 1)?.Label} of {pull.At:HH:mm}", train.Cuts, WagonState.Held, Who, [.. wagons.Select(entry => entry.Block)]);
            Record.Wagons.Save(wagons.Where(entry => entry.Concern is not null).Select(entry => entry with { Concern = null }));
            Record.Pulls.SetHumpedAs(pullKey, key);
            return new LoadedTrain(key, train);
        });
    });

    private string Named(long key) => Problems.Quote(TrainAt(key).Name);

    private WagonEntry[] Held(long key) =>
        Record.Wagons.OfTrain(key).Where(entry => entry.State == WagonState.Held).ToArray() is { Length: > 0 } held ? held : throw new RefusedException("No wagon of this train is held.");
}

/// <summary>Where a list goes that is loaded.</summary>
public enum Placing
{
    /// <summary>To the end of the queue. On the simulator it first clears away a generated train, or one that was left half humped.</summary>
    Usual,

    /// <summary>To the end of the queue, whatever is at the hump.</summary>
    Last,

    /// <summary>It waits until it is sent.</summary>
    Held,
}

public sealed record LoadedTrain(long Key, Train Train);
