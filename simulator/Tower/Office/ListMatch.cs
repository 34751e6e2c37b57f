using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>
/// Says which wagons the board's cuts are, after somebody or the firmware itself has corrected the list. The board holds no ids,
/// so the cuts that are as they were anchor the two lists, and the wagons between them are told by their cut and their measures.
/// </summary>
public sealed class ListMatch
{
    /// <summary>The board keeps centimetres and tens of kilograms.</summary>
    private const double Rounding = 0.011;

    private readonly IReadOnlyList<CutView> board;
    private readonly IReadOnlySet<int> redescribed;
    private readonly Dictionary<CutView, WagonEntry?[]> wagonsOf;

    /// <summary>For each cut that is no anchor, the listed wagons between the anchors around it.</summary>
    private readonly Dictionary<CutView, List<WagonEntry>> gaps = [];
    private readonly WagonEntry[] listed;

    /// <param name="known">The record's cuts in their order: those that were listed, and then those that may have been.</param>
    /// <param name="redescribed">The numbers of cuts whose wagons have been given other measures.</param>
    public ListMatch(IReadOnlyList<CutView> board, IReadOnlyList<List<WagonEntry>> known, IReadOnlySet<int> redescribed)
    {
        this.board = board;
        this.redescribed = redescribed;
        listed = [.. known.SelectMany(cut => cut).Where(entry => entry.Serial is not null)];
        wagonsOf = board.ToDictionary(cut => cut, cut => new WagonEntry?[cut.Wagons]);

        // The firmware gives the parts of a cut that has parted one number.
        Anchor(
            WagonEntry.Runs(board, (first, next) => next.Number == first.Number && !next.StartsTrain),
            WagonEntry.Runs(known.SelectMany(cut => cut), (first, next) => (first.Train, first.Cut, first.Serial is null) == (next.Train, next.Cut, next.Serial is null)));
    }

    /// <summary>The cuts whose wagons' measures would help.</summary>
    public IEnumerable<CutView> Doubtful => board.Where(gaps.ContainsKey);

    /// <param name="measures">By serial, as far as the board could tell them.</param>
    /// <param name="heldOf">A train's wagons that were taken off the list earlier, and may have been put back.</param>
    /// <returns>Each cut's wagons, with null for one that the record has never had.</returns>
    public IReadOnlyList<(CutView Cut, WagonEntry?[] Wagons)> Assign(IReadOnlyDictionary<int, Wagon[]> measures, Func<long, IEnumerable<WagonEntry>> heldOf)
    {
        HashSet<long> taken = [.. wagonsOf.Values.SelectMany(wagons => wagons).OfType<WagonEntry>().Select(entry => entry.Key)];
        void Fill(Func<CutView, Wagon?, IEnumerable<WagonEntry>> candidates)
        {
            foreach (CutView cut in Doubtful.OrderBy(IsRepeated))
            {
                WagonEntry?[] wagons = wagonsOf[cut];
                for (int place = 0; place < wagons.Length; place++)
                {
                    wagons[place] ??= candidates(cut, measures.GetValueOrDefault(cut.Serial)?.ElementAtOrDefault(place)).FirstOrDefault(entry => taken.Add(entry.Key));
                }
            }
        }

        IEnumerable<WagonEntry> SameCut(CutView cut) => gaps[cut].Where(entry => entry.Cut == cut.Number);
        IEnumerable<WagonEntry> Elsewhere(CutView cut) => TrainOf(cut) is { } train ? listed.Where(entry => entry.Train == train).Concat(heldOf(train)) : [];

        Fill((cut, told) => SameCut(cut).Where(entry => told is null || IsAlike(entry.Wagon, told)));
        Fill((cut, told) => told is null ? [] : gaps[cut].Concat(Elsewhere(cut)).Where(entry => IsAlike(entry.Wagon, told)));
        Fill((cut, told) => told is null || !redescribed.Contains(cut.Number) ? [] : SameCut(cut).Select(entry =>
            entry with { Wagon = entry.Wagon with { Axles = told.Axles, LengthM = told.LengthM, MassT = told.MassT } }));
        return [.. board.Select(cut => (cut, wagonsOf[cut]))];
    }

    /// <summary>The train of any known wagon that the board lists in one train with a cut.</summary>
    public long? TrainOf(CutView cut) => WagonEntry.Runs(board, (_, next) => !next.StartsTrain).First(train => train.Contains(cut))
        .SelectMany(each => wagonsOf[each]).OfType<WagonEntry>().FirstOrDefault()?.Train;

    private static bool IsAlike(Wagon listed, Wagon told) =>
        listed.Axles == told.Axles && Math.Abs(listed.LengthM - told.LengthM) < Rounding && Math.Abs(listed.MassT - told.MassT) < Rounding;

    /// <summary>The firmware lists a cut again when it finds that the wagons which it took for that cut were others.</summary>
    private bool IsRepeated(CutView cut) =>
        board.Any(next => (next.Serial, next.Number, next.Wagons, next.StartsTrain) == (cut.Serial + 1, cut.Number, cut.Wagons, false))
        && gaps[cut].Count(entry => entry.Cut == cut.Number) == cut.Wagons;

    /// <summary>The longest common subsequence. Each train counts from 1, so among equals the cuts that have not moved are taken.</summary>
    private void Anchor(List<List<CutView>> runs, List<List<WagonEntry>> known)
    {
        const int Matched = 2;
        int Worth(int i, int j) =>
            runs[i][0].Number != known[j][0].Cut || runs[i][0].Track != known[j][0].ListedTrack || runs[i].Sum(cut => cut.Wagons) != known[j].Count || redescribed.Contains(known[j][0].Cut) ? 0
            : runs[i][0].Serial == known[j][0].Serial ? Matched + 1 : Matched;

        int[,] best = new int[runs.Count + 1, known.Count + 1];
        for (int i = runs.Count - 1; i >= 0; i--)
        {
            for (int j = known.Count - 1; j >= 0; j--)
            {
                best[i, j] = Math.Max(Math.Max(best[i + 1, j], best[i, j + 1]), Worth(i, j) + best[i + 1, j + 1]);
            }
        }

        List<WagonEntry> gap = [];
        for (int i = 0, j = 0; i < runs.Count || j < known.Count;)
        {
            if (i < runs.Count && j < known.Count && Worth(i, j) is > 0 and int worth && best[i, j] == worth + best[i + 1, j + 1])
            {
                var wagons = new Queue<WagonEntry>(known[j++]);
                runs[i++].ForEach(cut => wagonsOf[cut] = [.. wagonsOf[cut].Select(_ => wagons.Dequeue())]);
                gap = [];
            }
            else if (j < known.Count && best[i, j] == best[i, j + 1])
            {
                gap.AddRange(known[j++].Where(entry => entry.Serial is not null));
            }
            else
            {
                runs[i++].ForEach(cut => gaps[cut] = gap);
            }
        }
    }
}
