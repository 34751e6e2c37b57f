using System.Text;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Office;

/// <summary>Reads a list, by the record's table of blocks if it needs one.</summary>
internal sealed class BlockList(byte[] bytes, string name, Yard yard, ListSettings settings)
{
    /// <summary>A list that names its tracks keeps them, unless the tower was given a table, as on the command line.</summary>
    /// <returns>The train, and each wagon's block where that is known.</returns>
    /// <exception cref="BadInputException">The list has errors, one to a line of the message.</exception>
    public (Train Train, IReadOnlyList<string?> Blocks) Read(IReadOnlyList<BlockEntry> table)
    {
        try
        {
            if (table.Count == 0 || settings.Blocks is null)
            {
                return (CutListFile.Load(bytes, name, yard, settings), []);
            }
        }
        catch (BadInputException) when (table.Count > 0)
        {
            // It may give blocks. Whatever else is wrong with it is found again.
        }

        Train train = ReadBy(table);
        return (train, BlocksOf(TracksOf(train), table.ToLookup(entry => entry.Track)));
    }

    private static int[] TracksOf(Train train) => [.. train.Cuts.SelectMany(cut => cut.Wagons.Select(_ => cut.Track))];

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private Train ReadBy(IEnumerable<BlockEntry> table)
    {
        string rows = string.Concat(table.Select(entry => $"{Quoted(entry.Block)},{Quoted(yard.Tracks[entry.Track - 1].Label)}\n"));
        return CutListFile.Load(bytes, name, yard, settings with { Blocks = BlockTable.Load(Encoding.UTF8.GetBytes($"block,track\n{rows}"), "the yard office's table") });
    }

    /// <summary>
    /// A train has only tracks. Where blocks share one, the list is read again with half of them on the next track:
    /// the wagons that move give one bit of their block's place among that track's.
    /// </summary>
    private string?[] BlocksOf(int[] tracks, ILookup<int, BlockEntry> sharing)
    {
        int[] places = new int[tracks.Length];
        try
        {
            for (int bit = 1; bit < tracks.Max(track => sharing[track].Count()); bit *= 2)
            {
                int[] moved = TracksOf(ReadBy(sharing.SelectMany(blocks =>
                    blocks.Select((entry, place) => (place & bit) == 0 ? entry : entry with { Track = (entry.Track % yard.Tracks.Count) + 1 }))));
                places = [.. places.Select((place, wagon) => moved[wagon] == tracks[wagon] ? place : place + bit)];
            }
        }
        catch (BadInputException)
        {
            // A numbered cut has wagons of two blocks.
            return [.. tracks.Select(track => sharing[track].ToList() is [var only] ? only.Block : null)];
        }

        return [.. tracks.Select((track, wagon) => sharing[track].ElementAtOrDefault(places[wagon])?.Block)];
    }
}
