using YardController.Simulator.Controls.Fixed;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Plant.Departures;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Studies;

[TestClass]
public sealed class FieldStudyTests
{
    private static readonly Site Reference = new(TestPlant.Eight, 1);
    private static readonly Train Singles = new([.. Enumerable.Range(1, 8).Select(number => new Cut(number, number % 2 == 0 ? 8 : 1, [new Wagon("w", 4, 15, 60)]))]);

    [TestMethod]
    public void AStopByAnAlarmIsFalseUnlessAFaultWasInjected()
    {
        Score Hump(Action<Shift> meddle)
        {
            var shift = Shift.WithFirmware(new YardPlant(Reference, Weather.Calm));
            shift.Begin(Singles, 0);
            meddle(shift);
            return Score.Of(shift.Finish());
        }

        Score unexplained = Hump(shift => shift.Rig.Stepped += () => shift.Rig.EmergencyLoopClosed = shift.Rig.Plant.TimeS is < 10 or > 11);
        Score injected = Hump(shift => shift.Rig.Faults.Inject(FaultPlan.Parse("emergency-stop@10", TestPlant.Eight)));

        Assert.AreEqual((1, 0), (unexplained.FalseStops, injected.FalseStops));
        Assert.AreEqual(1, injected.AlarmsByCode[Firmware.Core.AlarmCode.EmergencyStop]);
    }

    [TestMethod]
    [DataRow("firmware")]
    [DataRow("fixed")]
    public void PullingAStalledCutTakesItsTime(string control)
    {
        double HumpingS(double pullS)
        {
            var plant = new YardPlant(Reference with { Crew = new CrewTimes(PullS: pullS) }, Weather.Calm);
            Shift shift = Control.All.Single(each => each.Name == control).Start(plant, new MemoryStorage());
            shift.Begin(Singles, 0);
            shift.Rig.Faults.Inject(FaultPlan.Parse("stall-in-retarder:1", TestPlant.Eight));
            TrainResult train = shift.Finish();
            Assert.IsNull(train.Failure);
            return train.HumpingS;
        }

        // Both are longer than the standstill after which a train would be given up. The firmware's later pushes need not be alike.
        Assert.AreEqual(100, HumpingS(300) - HumpingS(200), control == "fixed" ? 1 : 20);
    }

    [TestMethod]
    [DataRow(true, 2)]
    [DataRow(false, 0)]
    public void TheOperatorReportsTheWindOnceAMinuteOrNever(bool given, int reports)
    {
        var shift = Shift.WithFirmware(new YardPlant(Reference with { WindReports = new WindReports(60, 1, given) }, Weather.Winter));
        List<string> lines = [];
        shift.Rig.Terminal.Sent += lines.Add;
        shift.Begin(Singles, 0);
        while (shift.Rig.Plant.TimeS < 100)
        {
            shift.Step();
        }

        Assert.HasCount(reports, lines.Where(line => line.StartsWith("weather", StringComparison.Ordinal)));
        Assert.Contains(ConsoleLines.Release, lines);
    }

    [TestMethod]
    public void WearGoesOnFromTheWarmUpInOneLane()
    {
        List<long> brakedAtStart = [];
        Control watched = FixedOperator.Control with
        {
            Start = (plant, storage) =>
            {
                brakedAtStart.Add(plant.Retarders[0].BrakedCuts);
                return FixedOperator.Control.Start(plant, storage);
            },
        };
        var study = new Study(Varied.At("wear"), Weather.Calm, 1) { WarmUpCuts = 40, Control = watched };

        study.Run();

        Assert.HasCount(2, brakedAtStart);
        Assert.IsInRange(20, 80, brakedAtStart[1]);
        Assert.AreEqual(1, (study with { Cuts = 5000 }).Lanes);
    }

    [TestMethod]
    public void TheFixedControlWorksTheFieldPlant()
    {
        Score score = new Study(Varied.At("field", 201), Weather.Calm, 100) { Control = FixedOperator.Control }.Run();

        Assert.AreEqual((0, 0), (score.TrainsGivenUp, score.Count(IncidentKind.PointsUnderCut)));
        Assert.IsGreaterThan(220, score.WagonsPerHour);
    }
}
