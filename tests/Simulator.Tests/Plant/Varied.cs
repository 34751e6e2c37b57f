using YardController.Simulator.Plant;

namespace YardController.Simulator.Tests.Plant;

/// <summary>Sites of the eight-track yard with the variations that <c>--vary</c> would give them.</summary>
internal static class Varied
{
    public static Site At(string vary, int seed = 1) => new(TestPlant.Eight, seed, Variations.None.With(vary));

    public static Site[] Sites(string vary, int count = 200) => [.. Enumerable.Range(0, count).Select(seed => At(vary, seed))];

    public static TrueCut[] CutsOf(Site site, int trains = 60, Weather? weather = null) =>
        [.. Enumerable.Range(0, trains).SelectMany(index => TrueCut.Drawn(Traffic.Generate(site, index), site.TrainDraws(index), site, weather ?? Weather.Calm))];

    public static TrueWagon[] WagonsOf(Site site, int trains = 60, Weather? weather = null) => [.. CutsOf(site, trains, weather).SelectMany(cut => cut.Wagons)];
}
