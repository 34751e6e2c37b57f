using YardController.Firmware.State;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

/// <summary>Tracking, routing and the signal, with no fault.</summary>
[TestClass]
public sealed class RoutingTests
{
    [TestMethod]
    public void ManyCutsAreFollowedAtOnceAndNoAlarmIsRaised()
    {
        var yard = new Scenario(Traffic.Generate(new Site(Plant.TestPlant.Eight, 1), 0));
        int most = 0;
        double worstM = 0;
        yard.Rig.Stepped += () =>
        {
            RollingCuts cuts = yard.Hump.Cuts;
            most = Math.Max(most, cuts.Rolling);
            foreach (RollingCut cut in cuts.All.Take(yard.Plant.StepCount % 50 == 0 ? cuts.Rolling : 0))
            {
                worstM = Math.Max(worstM, Math.Abs((cut.Motion.FrontUmAt(yard.Controller.NowMs) / 1e6) - yard.Cut(cut.Number).FrontM));
            }
        };

        TrainResult train = yard.Finish();
        Assert.IsGreaterThanOrEqualTo(5, most);
        Assert.IsLessThan(1, worstM);
        Assert.AreEqual(0, Score.Of(train).Misrouted);
        Assert.IsEmpty(yard.Alarms);
    }

    [TestMethod]
    public void ALongWagonHoldsThePointsWithNoAxleOnThem()
    {
        var yard = new Scenario(Scenario.TrainOf((1, [new Wagon("long", 4, 30, 60)]), (8, [Scenario.Loaded])));

        // The leading bogie is past the guarded length, 63 to 76 m, and the trailing one has not reached it.
        yard.RunUntilCutAt(1, 83);
        Assert.IsLessThan(63, yard.Cut(1).RearM + 3.42);
        Assert.IsFalse(yard.Hump.Gate.DrivePoints(0, 1));
        Assert.AreEqual(0, Score.Of(yard.Finish()).Misrouted);
    }

    [TestMethod]
    public void ACutWhoseThrowComesTooLateIsDivertedAndListedSo()
    {
        var yard = new Scenario(Scenario.TrainOf((1, [Scenario.Loaded])));
        yard.RunUntilCutAt(1, 58);
        yard.Hump.Router.Bind(yard.Hump.Cuts.All[0], 7, 0);

        CutResult cut = yard.Finish().Cuts.Single();
        Assert.AreEqual("late", cut.Opinion.DivertedBecause);
        Assert.IsLessThanOrEqualTo(4, cut.Place!.Track!.Value);
        Assert.IsEmpty(yard.Events("thrown").Where(line => line["points"] == 1));
        yard.Type("cuts all");
        Assert.AreEqual(cut.Place.Track, yard.Heard.Last(line => line.Name == "cut")["routed"]);
    }

    [TestMethod]
    public void NoThrowSendsACutIntoTheSideOfASlowOne()
    {
        var yard = new Scenario(Scenario.TrainOf((1, [Scenario.Loaded]), (8, [Scenario.Loaded])));
        yard.RunUntilCutAt(1, 88);
        RollingCut[] cuts = yard.Hump.Cuts.All;
        void Slow() => cuts[0].Motion.SpeedUmPerS = 500_000;
        yard.Rig.Stepped += Slow;
        yard.RunUntil(() => yard.Hump.Tree.IsPastGuard(cuts[0].Sighting.ClearOfMm, 0));
        yard.Run(0.3);
        Assert.AreEqual(0, yard.Plant.Points[0].Blades);

        yard.Rig.Stepped -= Slow;
        yard.Finish();
    }

    [TestMethod]
    public void TheSignalNeedsAFreshReleaseAfterEachStop()
    {
        var yard = new Scenario();
        yard.RunUntilCutAt(1, 20);
        yard.Operator.Releases = false;
        foreach (string stop in new[] { "stop", "emergency" })
        {
            yard.Type(stop);
            yard.Run(1);
            Assert.AreEqual("ok", yard.Type("clear"));
            yard.Run(30);
            Assert.AreEqual((false, 0), (yard.Plant.Locomotive.SignalClear, yard.Plant.Locomotive.SpeedMPerS));
            Assert.AreEqual("ok", yard.Type("release"));
            yard.Run(20);
            Assert.IsTrue(yard.Plant.Locomotive.SignalClear);
        }

        Assert.AreEqual(0, Score.Of(yard.Finish()).Misrouted);
        Assert.AreEqual("emergency stop", yard.Alarms.Single());
    }

    [TestMethod]
    public void TheTrainPutsTheSignalBackAndTheNextNeedsItsOwnRelease()
    {
        var yard = new Scenario(Scenario.TrainOf((1, [Scenario.Loaded])));
        yard.RunUntil(() => yard.Plant.Locomotive.SignalClear);
        foreach (string line in ConsoleLines.Train(Scenario.Usual))
        {
            Assert.AreEqual("ok", yard.Type(line));
        }

        yard.RunUntilCutAt(1, 250);
        Assert.IsFalse(yard.Plant.Locomotive.SignalClear);
        Assert.AreEqual("train-end", yard.Events("signal").Last().Fields["reason"]);
        Assert.AreEqual("ok", yard.Type("release"));
    }
}
