using YardController.Simulator.Faults;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class PointsScenarios
{
    private readonly Scenario yard = new();

    [TestMethod]
    [DataRow("points-slow:1")]
    [DataRow("points-blocked:1")]
    public void AFailedThrowIsTakenBackBeforeTheCutComes(string fault)
    {
        yard.Inject(fault);
        yard.RunUntilAlarm("points 1 failed a throw");
        yard.AssertStopped();
        yard.RunUntilCutAt(2, 64);
        Assert.AreEqual(0, yard.Plant.Points[0].Blades);
        Assert.StartsWith("error 24: alarm 12 ", yard.Type("clear"));

        TrainResult train = yard.Recover("throw 1 right");
        Assert.IsLessThanOrEqualTo(4, train.Cuts[1].Place!.Track!.Value);
        Assert.IsNotNull(train.Cuts[1].Opinion.DivertedBecause);
    }

    [TestMethod]
    public void TheTowerMayGoOnWithoutPointsThatHaveFailed()
    {
        yard.Inject("points-blocked:1");
        yard.RunUntilAlarm("points 1 failed a throw");
        Assert.AreEqual("ok", yard.Type("release"));
        yard.RunUntil(() => yard.Plant.Train.IsEmpty);
        Assert.IsTrue(yard.Finish().Cuts.All(cut => cut.Place!.Track <= 4));
    }

    [TestMethod]
    public void CutsAreKeptAwayFromPointsThatHaveLostTheirDetection()
    {
        yard.RunUntilCutAt(2, 20);
        int points = yard.Plant.Yard.Points.Index().Single(each => each.Item.Leg == 2).Index + 1;
        yard.Inject($"points-undetected:{points}");
        yard.RunUntilAlarm($"points {points} are not detected");
        yard.AssertStopped();
        Assert.StartsWith("error 24: alarm 3 ", yard.Type("clear"));
        Assert.StartsWith("error 18:", yard.Type("release"));

        Assert.AreEqual("fault", yard.Recover("clear").Cuts[1].Opinion.DivertedBecause);
    }

    [TestMethod]
    public void LockedPointsDivertCutsAndTheTrainKeepsMoving()
    {
        Fault fault = yard.Inject("points-locked:1");
        yard.RunUntilAlarm("points 1 are locked against a cut");
        yard.RunUntilCutAt(2, 100);
        fault.Repair();

        TrainResult train = yard.Recover();
        Assert.AreEqual("locked", train.Cuts[1].Opinion.DivertedBecause);
        Assert.AreEqual(2, train.Cuts.Single(cut => cut.Misrouted).Listed.Number);
        Assert.AreEqual("train-end", train.Opinion.Stops.Keys.Single());
        Assert.IsEmpty(train.Incidents);
    }
}
