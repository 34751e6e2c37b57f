using YardController.Firmware.Core;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;
using static YardController.Simulator.Tests.Safety.Scenario;

namespace YardController.Simulator.Tests.Safety;

/// <summary>Trains that do not part where their list says.</summary>
[TestClass]
public sealed class MakeUpScenarios
{
    private static readonly Wagon TwoAxles = new("two", 2, 15.5, 40);
    private static readonly Wagon SixAxles = new("six", 6, 26.7, 100);

    [TestMethod]
    [DataRow(2)]
    [DataRow(4)]
    [DataRow(7)]
    public void ACutThatPartsIsBrakedAsTwoAndThePushGoesOn(int cut)
    {
        var yard = new Scenario();
        yard.Inject($"extra-uncoupling:{cut}");
        TrainResult train = yard.Finish();
        CollectionAssert.AreEqual(new[] { $"cut {cut} has parted, and rolls in two" }, yard.Alarms.ToArray());
        AssertHarmless(train);
        Assert.IsFalse(train.Opinion.Stops.ContainsKey("alarm"));
        Assert.HasCount(2, yard.Events("rolling").Where(line => line["cut"] == cut));

        // Only the rear part may have been turned away, and the tower has been told if it was.
        Assert.IsEmpty(train.Cuts.Where(result => result.Misrouted && (result.Listed.Number != cut || result.Opinion.DivertedBecause is null)));
        Assert.AreEqual(Usual.Cuts[cut - 1].Track, train.Cuts.First(result => result.Listed.Number == cut).Place!.Track);
    }

    [TestMethod]
    public void TheListShowsBothPartsOfACutThatHasParted()
    {
        var yard = new Scenario(TrainOf((1, [Loaded]), (8, [Loaded, TwoAxles, SixAxles]), (3, [Loaded])));
        yard.Inject("extra-uncoupling:2");
        AssertHarmless(yard.Finish());
        var list = yard.Controller.List;
        CollectionAssert.AreEqual(new ushort[] { 1, 2, 2, 3 }, list.Number[..4]);
        CollectionAssert.AreEqual(new byte[] { 1, 1, 2, 1 }, list.Wagons[..4]);
        CollectionAssert.AreEqual(new byte[] { 2, 6 }, list.WagonAxles[16..18]);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    [DataRow(6)]
    public void TwoCutsThatStayCoupledAreBrakedAsOneAndThePushGoesOn(int cut)
    {
        var yard = new Scenario();
        yard.Inject($"missed-uncoupling:{cut}");
        TrainResult train = yard.Finish();
        Assert.Contains($"cut {cut} has taken the next cut with it", yard.Alarms);
        AssertHarmless(train);
        Assert.IsFalse(train.Opinion.Stops.ContainsKey("alarm"));
        Assert.AreEqual("coupled", train.Cuts.Single(result => result.Misrouted).Opinion.DivertedBecause);
    }

    [TestMethod]
    public void APinThatIsPulledOneWagonLateNeedsNoStop()
    {
        var yard = new Scenario(TrainOf((1, [Loaded]), (8, [Loaded]), (3, [Loaded, SixAxles]), (6, [Loaded]), (2, [Empty])));
        yard.Inject("extra-uncoupling:3");
        yard.Inject("missed-uncoupling:2");
        TrainResult train = yard.Finish();
        Assert.IsFalse(train.Opinion.Stops.ContainsKey("alarm"), string.Join("; ", yard.Alarms));
        AssertHarmless(train);
        CollectionAssert.AreEqual(new int?[] { 1, 8, 8, 3, 6, 2 }, train.Cuts.Select(result => result.Place!.Track).ToArray());
    }

    [TestMethod]
    [DataRow("wagon-missing:2", 2)]
    [DataRow("wagon-unlisted:3", 3)]
    [DataRow("wagon-unlisted:5", 5)]
    public void AMissingOrUnlistedWagonStopsThePushAndTheRollingCutsAreStillBraked(string fault, int cut)
    {
        var yard = new Scenario(new Train([.. Usual.Cuts, new Cut(10, 3, [SixAxles]), new Cut(11, 6, [Loaded])]));
        yard.Inject(fault);
        yard.RunUntilAlarm($"cut {cut} does not match the list");
        yard.AssertStopped();
        Assert.StartsWith($"error 24: alarm {AlarmCode.AxleCount} ", yard.Type("clear"));
        AssertHarmless(yard.Recover("zone clear", "train drop"));
    }

    [TestMethod]
    public void AMissingWagonAmongLikeOnesShowsAtTheFirstThatDiffers()
    {
        var yard = new Scenario(new Train([.. Usual.Cuts, new Cut(10, 3, [TwoAxles]), new Cut(11, 6, [Loaded]), new Cut(12, 2, [Loaded])]));
        yard.Inject("wagon-missing:7");
        yard.RunUntilAlarm("cut 7 does not match the list");
        Assert.IsGreaterThan(0, yard.Cut(10).FrontM);
        yard.AssertStopped();
        yard.Finish("zone clear", "train drop");
    }

    [TestMethod]
    public void TwoCutsTooLongToFollowAsOneGetOnlyWhatAnyWagonStands()
    {
        Wagon[] five = [Loaded, Empty, Loaded, Loaded, Loaded];
        var yard = new Scenario(TrainOf((1, five), (8, five), (3, [Loaded])));
        yard.Inject("missed-uncoupling:1");
        yard.RunUntilAlarm("cut 1 does not match the list");
        yard.AssertStopped();
        yard.Run(1);
        yard.RunUntil(() =>
        {
            Assert.IsLessThanOrEqualTo(2, yard.Plant.Retarders.Max(retarder => retarder.CommandedStage));
            return yard.Plant.StillS > 1;
        });
        yard.Finish("zone clear", "train drop");
    }

    private static void AssertHarmless(TrainResult train)
    {
        Assert.IsEmpty(train.Cuts.Where(result => result.Damaging).Select(result => result.Listed.Number));
        Assert.IsEmpty(train.Incidents.Where(incident => incident.Kind is IncidentKind.CatchUp or IncidentKind.Cornering));
    }
}
