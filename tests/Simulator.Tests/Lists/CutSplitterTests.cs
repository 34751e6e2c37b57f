using CsCheck;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class CutSplitterTests
{
    [TestMethod]
    [DataRow(7, 4, 15, "7")]
    [DataRow(8, 4, 15, "4 4")]
    [DataRow(9, 2, 10, "4 5")]
    [DataRow(6, 6, 14, "3 3")]
    [DataRow(15, 4, 20, "5 5 5")]
    public void ALongCutIsSplitEvenly(int wagons, int axles, double lengthM, string sizes)
    {
        var train = Split(Enumerable.Repeat(new Wagon("w", axles, lengthM, 40), wagons));

        Assert.AreEqual(sizes, string.Join(' ', train.Cuts.Select(cut => cut.Wagons.Count)));
        Assert.HasCount(train.Cuts.Count > 1 ? 1 : 0, train.Warnings);
    }

    [TestMethod]
    public void WagonsThatMustNotRollStandAlone()
    {
        Handling[] handlings = [Handling.Normal, Handling.Care, Handling.NoHump, Handling.NoHump, Handling.Normal];

        var train = Split(handlings.Select(handling => new Wagon("w", 4, 15, 40, handling)));

        Assert.AreSequenceEqual([Handling.Care, Handling.NoHump, Handling.Normal], train.Cuts.Select(cut => cut.Handling));
        Assert.AreEqual("Listed cut 7 has wagons that must not roll, and was split into cuts 1 to 3.", train.Warnings.Single());
    }

    [TestMethod]
    public void HeavyWagonsBetweenVeryLightOnesArePartedFromThem()
    {
        var (light, heavy) = (new Wagon("light", 4, 19.74, 20), new Wagon("heavy", 4, 12.04, 90));

        Assert.Contains("more than the retarders can hold", Split([light, heavy, heavy, light]).Warnings.Single());
        Assert.HasCount(1, Split([heavy, heavy, heavy, heavy]).Cuts);
    }

    [TestMethod]
    public void EveryPartFitsAndNoWagonIsLostOrMoved()
    {
        var wagon = Gen.Select(Gen.OneOf(2, 4, 6, 8), Gen.Int[1600, 4000], Gen.Enum<Handling>(), (axles, cm, handling) => new Wagon("w", axles, cm / 100.0, 40, handling));
        wagon.List[1, 40].Array[200].Sample(cuts => Array.ForEach(cuts, CheckSplit), seed: "0N0XIzNsQ0O2", iter: 1);
    }

    private static void CheckSplit(List<Wagon> wagons)
    {
        var cuts = Split(wagons).Cuts;

        Assert.AreSequenceEqual(wagons, cuts.SelectMany(cut => cut.Wagons));
        Assert.AreSequenceEqual(Enumerable.Range(1, cuts.Count), cuts.Select(cut => cut.Number));
        Assert.IsTrue(cuts.All(cut => cut is { LengthM: < 110.001, Wagons.Count: <= 8, ListedNumber: 7 } && cut.Wagons.Sum(one => one.Axles) <= 32));
        Assert.IsTrue(cuts.All(cut => cut.Split == cuts.Count > 1));
    }

    private static Train Split(IEnumerable<Wagon> wagons) => CutSplitter.Split([new Cut(7, 1, [.. wagons])], ListText.Eight);
}
