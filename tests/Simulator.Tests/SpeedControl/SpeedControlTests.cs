using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Safety;
using static YardController.Simulator.Tests.Safety.Scenario;

namespace YardController.Simulator.Tests.SpeedControl;

/// <summary>What the firmware does with single situations. How well it does on the whole is for <c>study</c> to measure.</summary>
[TestClass]
public sealed class SpeedControlTests
{
    private static readonly Wagon Short = new("short", 4, 12.04, 80);

    [TestMethod]
    public void ItMeasuresResistanceAndLeavesAtItsTarget()
    {
        TrainResult train = new Scenario().Finish();

        foreach (CutResult cut in train.Cuts)
        {
            // The speed term is not learned yet, and shows as up to a quarter of a N/kN.
            Assert.AreEqual(cut.Truth.ResistanceNPerKN, cut.Opinion.ResistanceNPerKN!.Value, 0.45, $"cut {cut.Listed.Number}");
            Assert.IsFalse(cut.Misrouted || cut.Damaging);
        }

        Assert.IsInRange(0.001, 0.07, Score.Of(train).ExitErrorRmsMPerS);
        Assert.IsEmpty(train.Incidents);
    }

    [TestMethod]
    public void ACareWagonIsAimedSlowerThanTheSameWagonWithout()
    {
        double usual = TrackTarget(new Scenario(TrainOf((3, [Loaded]))).Finish().Cuts[0]);
        double careful = TrackTarget(new Scenario(TrainOf((3, [Loaded with { Handling = Handling.Care }]))).Finish().Cuts[0]);

        // From 1.05 to 0.7 m/s is 0.6 m²/s² less, and the care aim keeps a wider margin below its lower limit.
        Assert.IsInRange(0.6, 1.5, (usual * usual) - (careful * careful));
    }

    [TestMethod]
    public void ThePushSlowsForTwoCutsIntoOneTrackAndNotWhereTheyPartEarly()
    {
        double parting = Headway(TrainOf((4, [Loaded, Loaded]), (1, [Loaded, Loaded]), (8, [Loaded, Loaded])));
        double following = Headway(TrainOf((4, [Loaded, Loaded]), (1, [Loaded, Loaded]), (1, [Loaded, Loaded])));

        Assert.IsGreaterThan(parting + 3, following);
    }

    [TestMethod]
    public void ShortWagonsOneBehindAnotherAreKeptApartAtTheLastPoints()
    {
        TrainResult train = new Scenario(TrainOf([.. Enumerable.Range(0, 12).Select(i => (1 + (i % 2), new[] { i % 3 == 0 ? Empty : Short }))])).Finish();

        Assert.IsEmpty(train.Incidents);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted));
    }

    [TestMethod]
    public void ACutIsAimedAtOneThatStoppedShort()
    {
        // The first wagon rolls far worse in the track than it did on the hump. The last is a care wagon, so it is not sent to shove.
        Wagon last = Loaded with { Handling = Handling.Care };
        Train train = TrainOf([(2, [Loaded]), .. Enumerable.Range(0, 8).Select(i => (5 + (i % 4), new[] { Loaded, Loaded, Loaded })), (2, [last])]);
        var scenario = new Scenario(train);
        Route route = scenario.Plant.Routes[1];
        scenario.RunUntilCutAt(1, route.RetarderEndM + 30);
        scenario.Cut(1).Defects.BrakeNPerKN = 0.4;
        scenario.Cut(1).Body!.Refresh();

        TrainResult result = scenario.Finish();

        Assert.IsGreaterThan(20, result.Cuts[0].Place!.GapM);
        Assert.IsFalse(result.Cuts[^1].Hard, $"{result.Cuts[^1].Truth.ImpactMPerS} m/s");
        Assert.IsLessThan(result.Cuts[0].Place!.GapM, result.Cuts[^1].Place!.GapM);
    }

    [TestMethod]
    public void TheTowerIsWarnedOfATrackThatFillsAndLaterCutsGoElsewhere()
    {
        var scenario = new Scenario(TrainOf((4, [Loaded]), (7, [Loaded, Loaded]), (1, [Loaded]), (8, [Loaded]), (4, [Loaded, Loaded])));
        scenario.RunUntil(() => scenario.Plant.Locomotive.SignalClear);
        Route route = scenario.Plant.Routes[3];
        route.StandingM = route.RetarderEndM + 40;
        Assert.AreEqual("ok", scenario.Type("free 4 40"));

        TrainResult train = scenario.Finish();

        Assert.AreEqual(4, scenario.Events("filling").First()["track"]);
        Assert.IsFalse(train.Cuts[0].Misrouted);
        Assert.AreEqual("full", train.Cuts[^1].Opinion.DivertedBecause);
        Assert.AreNotEqual(4, train.Cuts[^1].Place!.Track);
        Assert.IsEmpty(train.Incidents);
    }

    [TestMethod]
    public void ThePushStopsBeforeANoHumpWagonAndGoesOnWithoutIt()
    {
        Wagon fragile = Loaded with { Id = "fragile", Handling = Handling.NoHump };
        var scenario = new Scenario(TrainOf((1, [Short]), (2, [fragile]), (8, [Loaded])));
        TrueCut held = scenario.Cut(2);
        double furthestM = double.MinValue;
        scenario.Rig.Stepped += () => furthestM = held.FrontM > furthestM ? held.FrontM : furthestM;

        TrainResult train = scenario.Finish("aside");

        Assert.IsLessThan(0, furthestM);
        Assert.AreEqual("fragile", train.SetAside.Single().Id);
        CollectionAssert.AreEqual(new int?[] { 1, 8 }, train.Cuts.Select(cut => cut.Place!.Track).ToArray());
    }

    /// <summary>At a steady push, a narrow band of resistances lets such a cut draw ahead and then be run into.</summary>
    [TestMethod]
    public void TheTrainDropsBackFromACutThatHesitatesOnTheCrest()
    {
        Wagon light = new("light", 4, 23.3, 27);
        Train train = TrainOf((5, [light, light, new Wagon("light", 4, 14.04, 22), new Wagon("heavy", 4, 14.04, 74)]), (7, [Loaded]));
        for (int tenths = -6; tenths <= 18; tenths += 2)
        {
            var scenario = new Scenario(train);
            scenario.Cut(1).Defects.BrakeNPerKN = tenths / 10.0;
            scenario.RunUntilCutAt(2, 30);

            Assert.IsEmpty(scenario.Plant.Incidents, $"{tenths / 10.0} N/kN more");
        }
    }

    /// <summary>A braking train lets a cut go early. It may get over the crest, or roll back and be pushed again.</summary>
    [TestMethod]
    [DataRow(2, -8.0)]
    [DataRow(2, -4.0)]
    [DataRow(2, 0.0)]
    [DataRow(2, 4.0)]
    [DataRow(3, -8.0)]
    [DataRow(3, -4.0)]
    [DataRow(3, -2.0)]
    [DataRow(3, 0.0)]
    [DataRow(3, 2.0)]
    [DataRow(3, 4.0)]
    public void AStopWithACutOnTheCrestLosesNothing(int cut, double frontM)
    {
        var scenario = new Scenario(TrainOf((1, [Loaded]), (8, [Loaded, Loaded]), (3, [Loaded, Loaded])));
        scenario.RunUntilCutAt(cut, frontM);
        Assert.AreEqual("ok", scenario.Type("stop"));

        TrainResult train = scenario.Finish();

        Assert.IsEmpty(train.Incidents);

        // A cut that has rolled back may be taken for a false pulse, which is only a warning.
        Assert.IsEmpty(scenario.Alarms.Where(alarm => !alarm.EndsWith("gave a false pulse", StringComparison.Ordinal)));
        CollectionAssert.AreEqual(new int?[] { 1, 8, 3 }, train.Cuts.Select(each => each.Place!.Track).ToArray());
    }

    private static double TrackTarget(CutResult cut) => cut.Opinion.TargetsMPerS[cut.Truth.Passes[^1].Retarder];

    private static double Headway(Train train)
    {
        TrainResult result = new Scenario(train).Finish();
        Assert.IsEmpty(result.Incidents);
        return result.Cuts[^1].Truth.LeftTrainS!.Value - result.Cuts[^2].Truth.LeftTrainS!.Value;
    }
}
