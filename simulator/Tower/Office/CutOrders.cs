using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;
using CutReader = YardController.Firmware.Host.Terminal.CutReader;

namespace YardController.Simulator.Tower.Office;

/// <summary>Splits, joins, reorders and reroutes cuts before the crest. A cut keeps its number, and a wagon its id.</summary>
public sealed class CutOrders(Orders orders, string? who) : Desk(orders, who)
{
    /// <param name="frontWagons">So many stay in the cut. The others become a new one behind it.</param>
    public Task Split(long train, int number, int frontWagons) => Orders.Work($"Split {Named(train, number)} after wagon {frontWagons}", Who, client =>
    {
        List<WagonEntry> cut = Neighbours(train, number, 1)[0];
        if (frontWagons < 1 || frontWagons >= cut.Count)
        {
            throw new BadInputException(cut.Count == 1 ? $"Cut {number} has one wagon, and cannot be split." : $"Cut {number} has {cut.Count} wagons. Leave 1 to {cut.Count - 1} of them in front.");
        }

        HashSet<int> used = [.. Record.Wagons.OfTrain(train).Select(entry => entry.Cut)];
        int fresh = used.Max() < CutReader.MaxNumber ? used.Max() + 1 : Enumerable.Range(1, CutReader.MaxNumber).First(each => !used.Contains(each));
        Replace(client, [cut], [Checked(cut[..frontWagons]), Checked([.. cut[frontWagons..].Select(entry => entry with { Cut = fresh })])]);
    });

    /// <summary>Couples a cut to the one behind it.</summary>
    public Task Join(long train, int number) => Orders.Work($"Join {Named(train, number)} with the next", Who, client =>
    {
        List<WagonEntry>[] pair = Neighbours(train, number, 2);
        if (pair[0][0].ListedTrack != pair[1][0].ListedTrack)
        {
            throw new RefusedException($"Cuts {number} and {pair[1][0].Cut} go to different tracks. Give them the same one first.");
        }

        Replace(client, pair, [Checked([.. pair[0], .. pair[1].Select(entry => entry with { Cut = number })])]);
    });

    /// <summary>Has a cut and the one behind it change places.</summary>
    public Task Swap(long train, int number) => Orders.Work($"Swap {Named(train, number)} with the next", Who, client =>
    {
        List<WagonEntry>[] pair = Neighbours(train, number, 2);
        Replace(client, pair, [pair[1], pair[0]]);
    });

    public Task Reroute(long train, int number, int track) =>
        Orders.Work($"Send {Named(train, number)} to track {TrackAt(track).Label}", Who, client => Reroute(client, Neighbours(train, number, 1)[0], track));

    /// <summary>On the session's thread.</summary>
    internal void Reroute(ConsoleClient client, List<WagonEntry> cut, int track)
    {
        List<WagonEntry> rerouted = Checked([.. cut.Select(entry => entry with { ListedTrack = track })]);
        if (cut[0].Serial is { } serial)
        {
            Orders.Require(client, $"reroute @{serial} {track}");

            // The stream still has the old track, which must not be booked back.
            Session.View.Find(serial)?.Track = track;
        }

        Record.Wagons.Save(rerouted);
    }

    private string Named(long train, int number) => $"cut {number} of {Problems.Quote(TrainAt(train).Name)}";

    private List<WagonEntry>[] Neighbours(long train, int number, int count)
    {
        List<WagonEntry>[] cuts = [.. WagonEntry.Cuts(Record.Wagons.OfTrain(train).Where(entry => entry.IsBeforeTheCrest)).SkipWhile(cut => cut[0].Cut != number).Take(count)];
        return cuts.Length == 0 ? throw new RefusedException($"Cut {number} is not waiting in this train.")
            : cuts.Length < count ? throw new RefusedException($"Cut {number} is the last of its train.")
            : cuts[0][0].State != cuts[^1][0].State ? throw new RefusedException($"Only one of cuts {number} and {cuts[^1][0].Cut} is on the board's list. Hold the train first.")
            : cuts;
    }

    /// <summary>Holds a new cut to the rules by which a list is read.</summary>
    private List<WagonEntry> Checked(List<WagonEntry> wagons)
    {
        Cut cut = WagonEntry.CutOf(wagons);
        if (cut.Wagons.Any(wagon => wagon.Axles == 0) || cut.Track > Yard.Tracks.Count)
        {
            throw new RefusedException($"Cut {cut.Number} has a wagon or a track that is unknown.");
        }

        return CutSplitter.Split([cut], Yard, spareHeavyWagons: true).Warnings is [var warning, ..]
            ? throw new RefusedException($"Cut {cut.Number} could not roll like that, so nothing was changed. A list with it would be told: {warning}")
            : wagons;
    }

    private void Replace(ConsoleClient client, List<WagonEntry>[] before, List<WagonEntry>[] after)
    {
        WagonEntry first = before[0][0];
        Cut[] old = [.. before.Select(WagonEntry.CutOf)];
        Cut[] fresh = [.. after.Select(WagonEntry.CutOf)];
        IReadOnlyList<WagonEntry> waiting = Record.Wagons.In(WagonState.Waiting);
        if (first.Serial is not null && Session.View.SignalClear && waiting.MinBy(entry => entry.Serial)!.Train == first.Train)
        {
            throw new RefusedException("This train is being humped. Stop it first.");
        }

        Ground.RequireWithinReach(first.Train, old);
        foreach (string line in first.Serial is { } serial ? Lines(serial, old.Length, fresh) : [])
        {
            Orders.Require(client, line);
        }

        Ground.Rearrange(first.Train, old, fresh);
        var places = new Queue<double>(before.SelectMany(cut => cut).Select(entry => entry.Place));
        Record.Wagons.Save(
        [
            .. after.SelectMany((cut, index) => cut.Select(entry => entry with { Place = places.Dequeue(), Serial = first.Serial + index })),
            .. waiting.Where(entry => after.Length != before.Length && entry.Serial >= first.Serial + before.Length).Select(entry => entry with { Serial = entry.Serial + after.Length - before.Length }),
        ]);
    }

    /// <summary>The foremost cut comes first, so that a board which refuses it for being at the crest has changed nothing.</summary>
    private IEnumerable<string> Lines(int serial, int oldCuts, Cut[] cuts)
    {
        foreach (var (index, cut) in cuts.Index())
        {
            // Between the lines that begin and end a train stand the cut's own, and any waiver before it.
            string verb = index < cuts.Length - oldCuts ? "insert" : "replace";
            IReadOnlyList<string> lines = Ground.WaivesHolding ? ConsoleLines.CutsWithWaivers([cut], true, Yard) : ConsoleLines.Cuts([cut], true);
            foreach (string line in lines.Skip(1).SkipLast(1))
            {
                yield return line.StartsWith("cut ", StringComparison.Ordinal) ? $"{verb} @{serial + index} {line["cut ".Length..]}" : line;
            }
        }

        if (cuts.Length < oldCuts)
        {
            yield return $"remove @{serial + cuts.Length}";
        }
    }
}
