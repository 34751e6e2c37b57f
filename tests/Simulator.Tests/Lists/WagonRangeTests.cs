using System.Text;
using YardController.Simulator.Lists;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class WagonRangeTests
{
    private const string Headings = "wagon,track,axles,length_m,mass_t\n";

    [TestMethod]
    [DataRow(2, 6)]
    [DataRow(4, 7.3)]
    [DataRow(5, 30)]
    [DataRow(11, 16.5)]
    [DataRow(12, 90)]
    public void AWagonOfAnyBuildRolls(int axles, double lengthM)
    {
        Train train = ListText.Load($"{Headings}a,1,{axles},{lengthM},{20 * axles}");

        Assert.AreEqual(new Wagon("a", axles, lengthM, 20 * axles), train.Cuts.Single().Wagons.Single());
        Assert.IsEmpty(train.Warnings);
    }

    [TestMethod]
    public void AWagonLongerThanTheLongestCutIsSetAside()
    {
        Train train = Load(ListText.Eight with { Hump = new Hump(MaxCutLengthM: 40) }, "a,1,4,15,60\nb,1,6,44.3,95\nc,1,4,15,60");

        Assert.AreSequenceEqual([Handling.Normal, Handling.NoHump, Handling.Normal], train.Cuts.Select(cut => cut.Handling));
        Assert.Contains("Wagon b is 44.3 m long, and the yard's longest cut is 40 m. It is set aside.", train.Warnings);
    }

    [TestMethod]
    public void AWagonThatNoRetarderCouldHoldIsSetAside()
    {
        Train train = Load(ListText.Eight with { StageForcesKN = [4, 8, 11, 14] }, "a,1,4,15,60\nb,2,4,12,160");

        Assert.AreSequenceEqual([Handling.Normal, Handling.NoHump], train.Cuts.Select(cut => cut.Handling));
        Assert.Contains("Wagon b has 160 t on 4 axles, which the retarders on its way could not hold", train.Warnings.Single());
    }

    [TestMethod]
    public void FeetUnderAHeadingInMetresAreNoticed()
    {
        Assert.Contains("line 2: 50 m is very long for 4 axles", ListText.Load(Headings + "a,1,4,50,40").Warnings.Single());
        Assert.Contains("head it length_ft", ListText.Refusal(Headings + "a,1,4,50,40\nb,2,4,39.5,40\nc,3,4,64,40\nd,4,4,46,40"));
    }

    [TestMethod]
    public void TheRealTrainIsReadWithNoRemarkButItsIgnoredColumn()
    {
        Train train = CutListFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "real-train.csv"), ListText.Eight);

        Assert.AreSequenceEqual([2, 3, 4, 6, 10], train.Cuts.SelectMany(cut => cut.Wagons).Select(wagon => wagon.Axles).Distinct().Order());
        Assert.EndsWith("was ignored, apart from a search for marks: \"type\".", train.Warnings.Single());
    }

    private static Train Load(Yard yard, string rows) => CutListFile.Load(Encoding.UTF8.GetBytes(Headings + rows), "list.csv", yard);
}
