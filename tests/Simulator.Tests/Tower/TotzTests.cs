using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class TotzTests
{
    private const int Red = 1 << IndicatorMap.TotzRedLamp;

    [TestMethod]
    public void ShowsEveryNumberFrom0To48WithRedOutFirstAndOnLast()
    {
        Crest crest = new Crest(Crest.FortyEight()).Bring(48);
        List<int> seen = WatchMast(crest);
        for (int number = 0; number <= 48; number++)
        {
            int before = seen[^1];
            seen.RemoveRange(0, seen.Count - 1);
            crest.Client.Require(number == 0 ? "replace 1 1 1 no-hump 4/15/50" : $"replace 1 1 {number} 4/15/50");
            crest.Run(2.5);

            int lamps = seen[^1] & ~Red;
            int[] order = [before, before & ~Red, 0, lamps, lamps | Red];
            Assert.AreEqual(number, Read(lamps));

            // 0 has no lamp but the red one, so two of the phases beside it look alike.
            CollectionAssert.AreEqual(order.Where((phase, i) => i == 0 || phase != order[i - 1]).ToList(), seen, $"Changing to {number}");
        }
    }

    [TestMethod]
    public void ShowsEachCutOfATrainAndGoesDarkBetweenTwoForOneTrack()
    {
        var crest = new Crest(Crest.Eight());
        List<int> seen = WatchMast(crest);
        crest.Bring(3, 3, 8, 1).Client.Require(ConsoleLines.Release);
        crest.RunUntil(() => crest.Count("rolling") == 4);
        crest.Run(2);

        Assert.AreEqual("3 3 8 1", string.Join(' ', Valid(seen)));
        Assert.AreEqual(0, seen[^1]);
    }

    [TestMethod]
    public void NeverMarksANumberValidThatChangedWhileItWasLit()
    {
        var crest = new Crest(Crest.Eight());
        List<int> seen = WatchMast(crest);
        crest.Client.Require(ConsoleLines.Train(new Train([Crest.Cut(1, 5)])));
        crest.RunUntil(() => seen[^1] != 0);
        crest.Client.Require("reroute 1 6");
        crest.Run(3);

        Assert.AreEqual(6, Valid(seen).Single());
    }

    private static List<int> WatchMast(Crest crest) => crest.Watch(crest.Map.TotzOutput, IndicatorMap.TotzRedLamp + 1);

    private static IEnumerable<int> Valid(List<int> seen) => seen.Where(lamps => (lamps & Red) != 0).Select(lamps => Read(lamps & ~Red));

    private static int Read(int lamps) => TotzReading.Number(
        Enumerable.Range(0, IndicatorMap.TotzRingLamps).Where(lamp => (lamps & (1 << lamp)) != 0).Select(lamp => 45 * lamp),
        int.PopCount(lamps >> IndicatorMap.TotzRingLamps));
}
