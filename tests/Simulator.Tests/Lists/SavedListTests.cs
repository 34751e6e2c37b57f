using YardController.Simulator.Lists;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class SavedListTests
{
    [TestMethod]
    public void TheCleanListGivesItsCuts()
    {
        var train = CutListFile.Load(ListText.Sample("clean.csv"), ListText.Eight);

        Assert.AreSequenceEqual(Enumerable.Range(1, 13), train.Cuts.Select(cut => cut.ListedNumber).Distinct());
        Assert.AreEqual(24, train.Cuts.Sum(cut => cut.Wagons.Count));
        Assert.AreEqual(new Wagon("31 80 7789 328-3", 4, 23.3, 67.6), train.Cuts[0].Wagons[0]);
        Assert.HasCount(train.Cuts.Where(cut => cut.Split).DistinctBy(cut => cut.ListedNumber).Count(), train.Warnings);
    }

    [TestMethod]
    [DataRow("same-german-excel.csv")]
    [DataRow("same-no-cut-column.csv")]
    [DataRow("same-unicode-text.txt")]
    public void OtherWaysOfSavingGiveTheSameTrain(string file) =>
        Assert.AreEqual(ListText.Describe(CutListFile.Load(ListText.Sample("clean.csv"), ListText.Eight)), ListText.Describe(CutListFile.Load(ListText.Sample(file), ListText.Eight)));

    [TestMethod]
    [DataRow("refuse-mass-in-kg.csv", "mass_kg")]
    [DataRow("refuse-mass-missing.csv", "mass_t is missing")]
    [DataRow("refuse-unknown-track.csv", "track \"9\" is unknown")]
    public void ABadListIsRefusedWithLineAndCause(string file, string cause)
    {
        string message = Assert.ThrowsExactly<BadInputException>(() => CutListFile.Load(ListText.Sample(file), ListText.Eight)).Message;

        Assert.Contains($"{file}, line 6: ", message);
        Assert.Contains(cause, message);
    }
}
