using YardController.Board.Rig;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class WholeTrainTests
{
    /// <summary>Edges with one stamp come in another order, and console lines take a little longer, so the two runs drift apart slightly.</summary>
    private const double MedianApartMPerS = 0.025;

    [TestMethod]
    [DataRow("eight")]
    [DataRow("thirty-two")]
    public void ATrainSortsThroughPinsAndShiftRegistersAsOnThePlainBoard(string yard)
    {
        var site = new Site(YardFile.Load(yard), 1);
        TrainResult plain = Shift.WithFirmware(new YardPlant(site, Weather.Calm)).Hump(Traffic.Generate(site, 0), 0);
        TrainResult wired = new WiredHump(new YardPlant(site, Weather.Calm)).Shift.Hump(Traffic.Generate(site, 0), 0);

        Assert.IsNull(wired.Failure);
        Assert.AreEqual(Traffic.WagonsPerTrain, Score.Of(wired).Wagons);
        Assert.IsEmpty(wired.Incidents);
        Assert.IsFalse(wired.Cuts.Any(cut => cut.Misrouted));
        CollectionAssert.AreEqual(plain.Cuts.Select(cut => cut.Place?.Track).ToArray(), wired.Cuts.Select(cut => cut.Place?.Track).ToArray());
        Assert.AreEqual(Score.Of(plain).Alarms, Score.Of(wired).Alarms);

        // Both boards are new, and their first few lessons move the push by far more than the edges differ.
        Assert.AreEqual(plain.HumpingS, wired.HumpingS, 0.06 * plain.HumpingS);
        double[] apartMPerS = [.. plain.Cuts.Zip(wired.Cuts, (first, second) => Math.Abs((first.ExitErrorMPerS ?? 0) - (second.ExitErrorMPerS ?? 0))).Order()];
        Assert.IsLessThan(MedianApartMPerS, apartMPerS[apartMPerS.Length / 2]);
    }
}
