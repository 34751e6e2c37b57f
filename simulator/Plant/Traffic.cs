using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Plant;

/// <summary>Generates the trains of a study.</summary>
public static class Traffic
{
    public const int WagonsPerTrain = 50;
    private const double EmptyShare = 0.4;
    private const double LeastLoadShare = 0.6;

    public static IReadOnlyList<(int Axles, double LengthM, double EmptyT, double FullT)> WagonTypes { get; } =
    [
        (2, 15.5, 16, 45),
        (4, 14.04, 22, 80),
        (4, 12.04, 22, 90),
        (4, 15.0, 24, 90),
        (4, 19.74, 20, 80),
        (4, 23.3, 27, 80),
        (6, 26.7, 28, 110),
    ];

    private static readonly double[] TypeShares = [0.15, 0.25, 0.15, 0.20, 0.10, 0.10, 0.05];

    /// <summary>Of cuts with one to four wagons.</summary>
    private static readonly double[] SizeShares = [0.55, 0.25, 0.12, 0.08];

    /// <summary>In a yard with few or short tracks, a cut goes only where it fits, and the train ends when a wagon fits nowhere.</summary>
    public static Train Generate(Site site, int trainIndex)
    {
        Draw train = site.TrainDraws(trainIndex);
        Wagon[] wagons = [.. Enumerable.Range(0, WagonsPerTrain).Select(i => DrawWagon(train.For(DrawTopic.Wagon).For(i), i))];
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
                double lengthM = wagons.Skip(first).Take(size).Sum(wagon => wagon.LengthM);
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

    private static Wagon DrawWagon(Draw draws, int index)
    {
        var type = WagonTypes[draws.For(DrawTopic.WagonType).Choose(TypeShares)];
        bool empty = draws.For(DrawTopic.Empty).Uniform() < EmptyShare;
        double massT = empty ? type.EmptyT : type.FullT * draws.For(DrawTopic.Load).Uniform(LeastLoadShare, 1);
        return new Wagon($"W{index + 1}", type.Axles, type.LengthM, Math.Round(massT, 1));
    }
}
