using YardController.Simulator.Lists;
using YardController.Simulator.Studies;
using static YardController.Simulator.Tests.Safety.Scenario;

namespace YardController.Simulator.Tests.Safety;

/// <summary>Two listed cuts that roll as one.</summary>
[TestClass]
public sealed class CouplingScenarios
{
    [TestMethod]
    [DataRow(1, 1)]
    [DataRow(1, 3)]
    [DataRow(2, 2)]
    [DataRow(3, 1)]
    public void TheyAreBrakedAsOneAndThePushGoesOn(int firstWagons, int secondWagons)
    {
        var yard = new Scenario(TrainOf((1, [Loaded]), (8, Wagons(firstWagons)), (3, Wagons(secondWagons)), (6, [Loaded]), (2, [Loaded])));
        yard.Inject("missed-uncoupling:2");

        TrainResult train = yard.Recover();

        Assert.Contains("cut 2 has taken the next cut with it", yard.Alarms);
        Assert.AreEqual(0, Score.Of(train).Count(Simulator.Plant.IncidentKind.CatchUp));
        Assert.AreEqual("train-end", train.Opinion.Stops.Keys.Single());
        CollectionAssert.AreEqual(new int?[] { 1, 8, 8, 6, 2 }, train.Cuts.Select(cut => cut.Place!.Track).ToArray());
        Assert.AreEqual("coupled", train.Cuts[2].Opinion.DivertedBecause);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Damaging));
    }

    [TestMethod]
    public void TheMostAxlesThatACutMayHaveAreStillPlannedFor()
    {
        Wagon ore = new("ore", 4, 9, 40);
        var yard = new Scenario(TrainOf((8, [ore, ore, ore, ore]), (3, [ore, ore, ore, ore]), (6, [Loaded]), (2, [Loaded]), (7, [Loaded]), (1, [Loaded])));
        yard.Inject("missed-uncoupling:1");

        TrainResult train = yard.Recover();

        Assert.Contains("cut 1 has taken the next cut with it", yard.Alarms);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Damaging));
    }

    [TestMethod]
    public void MoreAxlesThanThatStopThePush()
    {
        Wagon ore = new("ore", 4, 9, 40);
        var yard = new Scenario(TrainOf((8, [ore, ore, ore, ore, ore]), (3, [ore, ore, ore, ore]), (6, [Loaded])));
        yard.Inject("missed-uncoupling:1");

        yard.RunUntilAlarm("cut 1 does not match the list");

        yard.AssertStopped();
        yard.Recover("zone clear");
    }

    [TestMethod]
    public void AFalsePulseUnderACutIsNotTakenForTheNextCut()
    {
        var yard = new Scenario(TrainOf((1, [Loaded]), (8, [Loaded, Loaded]), (3, [Loaded])));
        int detector = Detector(14);
        yard.RunUntilCutAt(2, 38);
        yard.Inject($"detector-pulse:{detector}");

        TrainResult train = yard.Recover();

        Assert.AreEqual($"detector {detector} gave a false pulse", string.Join("; ", yard.Alarms.Distinct()));
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted));
    }

    private static Wagon[] Wagons(int count) => [.. Enumerable.Repeat(Loaded, count)];
}
