using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>Generates the trains of a study.</summary>
public static class Traffic
{
    public const int WagonsPerTrain = 50;
    private const double EmptyShare = 0.4;

    public static IReadOnlyList<(int Axles, double LengthM, double EmptyT, double FullT)> WagonTypes { get; } =
        [.. WagonType.Usual.Select(type => (type.Axles, type.LengthM, type.EmptyT, type.FullT))];

    private static readonly double[] TypeShares = [0.15, 0.25, 0.15, 0.20, 0.10, 0.10, 0.05];

    /// <summary>Of cuts with one to four wagons.</summary>
    private static readonly double[] SizeShares = [0.55, 0.25, 0.12, 0.08];

    /// <summary>In a yard with few or short tracks, a cut goes only where it fits, and the train ends when a wagon fits nowhere.</summary>
    public static Train Generate(Site site, int trainIndex)
    {
        Draw train = site.TrainDraws(trainIndex);
        Wagon[] wagons = [.. Enumerable.Range(0, WagonsPerTrain).Select(i => DrawWagon(site, train.For(DrawTopic.Wagon).For(i), $"W{i + 1}"))];
        double[] roomM = [.. site.Yard.Tracks.Select(track => Math.Max(track.LengthM - YardPlant.SpareLengthM, track.LengthM * 2 / 3))];
        List<Cut> cuts = [];
        for (int first = 0; first < wagons.Length; first += cuts[^1].Wagons.Count)
        {
            Draw draws = train.For(DrawTopic.Cut).For(first);
            int size = Math.Min(1 + draws.For(DrawTopic.CutSize).Choose(SizeShares), wagons.Length - first);
            int previous = cuts.Count > 0 ? cuts[^1].Track : 0;
            Track[] others = [.. site.Yard.Tracks.Where(track => track.Number != previous)];
            for (; size > 0; size--)
            {
                double lengthM = wagons.Skip(first).Take(size).Sum(wagon => wagon.ExactLengthM);
                Track[] roomy = [.. others.Where(track => roomM[track.Number - 1] >= lengthM)];
                if (roomy.Length > 0)
                {
                    int track = roomy[draws.For(DrawTopic.Track).Index(roomy.Length)].Number;
                    roomM[track - 1] -= lengthM;
                    cuts.Add(new Cut(cuts.Count + 1, track, wagons[first..(first + size)]));
                    break;
                }
            }

            if (size == 0)
            {
                break;
            }
        }

        return CutSplitter.Split(cuts, site.Yard);
    }

    internal static Wagon DrawWagon(Site site, Draw draws, string id)
    {
        Draw odd = draws.For(DrawTopic.OddWagon);
        WagonType type = odd.Uniform() < site.Fleet.OddShare
            ? WagonType.Odd[odd.For(0).Index(WagonType.Odd.Count)]
            : WagonType.Usual[draws.For(DrawTopic.WagonType).Choose(TypeShares)];
        bool empty = draws.For(DrawTopic.Empty).Uniform() < EmptyShare;
        double massT = empty ? type.EmptyT : type.LoadedT(draws.For(DrawTopic.Load));
        return site.Fleet.AsListed(new Wagon(id, type.Axles, type.LengthM, Math.Round(massT, 1)));
    }
}
