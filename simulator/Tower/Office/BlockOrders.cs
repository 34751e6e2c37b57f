using YardController.Simulator.Input;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Office;

/// <summary>Edits the table from blocks to tracks.</summary>
public sealed class BlockOrders(Orders orders, string? who) : Desk(orders, who)
{
    private const int MostBlocks = 2000;

    /// <summary>Gives a block its track. One that had another is swung: its cuts that have not rolled follow it.</summary>
    /// <param name="whenFull">Those cuts for which the old track still has room keep it.</param>
    /// <returns>What became of its cuts.</returns>
    public Task<string[]> Set(string block, int track, bool whenFull)
    {
        block = Text(block, "block");
        return Orders.Work<string[]>($"Send block {Problems.Quote(block)} to track {TrackAt(track).Label}", Who, client =>
        {
            BlockEntry? old = Find(block);
            if (old is null && (TrackNames.Fold(block).Length == 0 || Record.Blocks.All().Count >= MostBlocks))
            {
                throw new BadInputException($"A block needs a letter or a digit in its name, and the table holds {MostBlocks} at most.");
            }

            Record.Blocks.Save(new BlockEntry(old?.Block ?? block, track));
            return old is null || old.Track == track ? [] : [.. Swing(old, whenFull, cut => new CutOrders(Orders, Who).Reroute(client, cut, track))];
        });
    }

    /// <summary>Adds a file's blocks to the table. Cuts that are loaded already keep their tracks.</summary>
    /// <param name="replacing">Otherwise a block that the table has keeps its track, to which it may have been swung.</param>
    /// <returns>What is to be said of those that differ.</returns>
    public Task<string[]> Load(BlockTable file, bool replacing)
    {
        BlockEntry[] given = [.. file.In(Yard).Select(entry => new BlockEntry(Text(entry.Block, "block"), entry.Track))];
        return Orders.Work<string[]>($"Load the blocks of {Problems.Quote(Path.GetFileName(file.Name))}", Who, urgent: true, work: _ => Record.Database.Write<string[]>(() =>
        {
            Dictionary<string, BlockEntry> table = Record.Blocks.All().ToDictionary(entry => TrackNames.Fold(entry.Block));
            (BlockEntry New, BlockEntry? Old)[] pairs = [.. given.Select(entry => (entry, table.GetValueOrDefault(TrackNames.Fold(entry.Block))))];
            if (table.Count + pairs.Count(pair => pair.Old is null) > MostBlocks)
            {
                throw new BadInputException($"{file.Name} has {given.Length} blocks, and the table holds {MostBlocks} at most.");
            }

            pairs.Where(pair => replacing || pair.Old is null).Select(pair => pair.New with { Block = (pair.Old ?? pair.New).Block }).ToList().ForEach(Record.Blocks.Save);
            return [.. pairs.Where(pair => pair.Old is not null && pair.Old.Track != pair.New.Track).Select(pair => replacing
                ? $"Block {Problems.Quote(pair.New.Block)} now has track {TrackAt(pair.New.Track).Label}. Its waiting cuts keep theirs."
                : $"Block {Problems.Quote(pair.New.Block)} keeps the track that the yard office has for it, and not track {TrackAt(pair.New.Track).Label} of {file.Name}.")];
        }));
    }

    public Task Remove(string block) => Orders.Work(
        $"Remove block {Problems.Quote(block)}", Who, _ => Record.Blocks.Remove(Find(block)?.Block ?? throw new BadInputException($"The table has no block {Problems.Quote(block)}.")), urgent: true);

    private BlockEntry? Find(string block) => Record.Blocks.All().FirstOrDefault(entry => TrackNames.Fold(entry.Block) == TrackNames.Fold(block));

    private List<string> Swing(BlockEntry old, bool whenFull, Action<List<WagonEntry>> reroute)
    {
        WagonEntry[] coming = [.. Record.Wagons.In(WagonState.Waiting), .. Record.Wagons.In(WagonState.Queued), .. Record.Wagons.In(WagonState.Held)];
        double roomM = whenFull && old.Track <= Yard.Tracks.Count ? new ListWarnings(Session).RoomM(old.Track, []) : 0;
        List<string> remarks = [];
        int swung = 0;
        int unknown = 0;
        foreach (List<WagonEntry> cut in WagonEntry.Cuts(coming).Where(cut => cut[0].ListedTrack == old.Track))
        {
            roomM -= cut.Sum(entry => entry.Wagon.LengthM);
            unknown += roomM < 0 && cut.Any(entry => entry.Block is null || entry.Block != cut[0].Block) ? 1 : 0;
            try
            {
                if (roomM < 0 && cut.All(entry => entry.Block == old.Block))
                {
                    reroute(cut);
                    swung++;
                }
            }
            catch (RefusedException error)
            {
                remarks.Add(error.Message);
            }
        }

        return
        [
            $"Waiting cuts that follow the block: {swung}.",
            .. unknown > 0 ? [$"Cuts that keep the old track, since they are not of one known block: {unknown}."] : Array.Empty<string>(),
            .. remarks,
        ];
    }
}
