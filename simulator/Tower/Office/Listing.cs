using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;
using CutList = YardController.Firmware.Model.CutList;

namespace YardController.Simulator.Tower.Office;

/// <summary>The board's list as the record has it, with the wagons' ids. It never changes, so any thread may read it.</summary>
public sealed class Listing
{
    /// <summary>Until the record has followed a correction, a cut is looked for this far from its old place.</summary>
    private const int MostMovedCuts = 8;

    public Listing(YardRecord record)
    {
        OpenSerial = record.Board.Read()?.OpenSerial ?? 0;
        OnBoard = new SortedDictionary<int, List<WagonEntry>>(record.Wagons.OnBoard().GroupBy(entry => entry.Serial!.Value).ToDictionary(cut => cut.Key, cut => cut.ToList()));
        End = Math.Max(OpenSerial, OnBoard.Keys.LastOrDefault(-1) + 1);
        Queued = [.. WagonEntry.Cuts(record.Wagons.In(WagonState.Queued, ListFeeder.CutsPerPart * CutList.MaxWagons)).Take(ListFeeder.CutsPerPart)];
        QueuedCuts = record.Wagons.CutsIn(WagonState.Queued);
        int[] rolling = [.. OnBoard.Values.Where(cut => cut[0].State == WagonState.Rolling).Select(cut => cut.Count)];
        Rolling = (rolling.Length, rolling.Sum());
    }

    /// <summary>By serial. There is a cut for each from <see cref="OpenSerial"/> to <see cref="End"/>, and for some before.</summary>
    public IReadOnlyDictionary<int, List<WagonEntry>> OnBoard { get; }

    /// <summary>No correction moves a cut before this one, since the one just before it has reached its track.</summary>
    public int OpenSerial { get; }

    public int End { get; }

    /// <summary>The first cuts of the queue: enough for one part.</summary>
    public IReadOnlyList<List<WagonEntry>> Queued { get; }

    public int QueuedCuts { get; }

    public (int Cuts, int Wagons) Rolling { get; }

    public Cut? Find(CutView cut)
    {
        for (int step = 0; step <= 2 * MostMovedCuts; step++)
        {
            int serial = cut.Serial + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            if (Matches(serial, cut))
            {
                return WagonEntry.CutOf(OnBoard[serial]);
            }
        }

        return null;
    }

    public bool Matches(int serial, CutView? cut) => cut is not null && OnBoard.TryGetValue(serial, out var wagons) && wagons[0].Cut == cut.Number && wagons.Count == cut.Wagons;
}
