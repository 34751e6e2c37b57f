using YardController.Simulator.Faults;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class DetectorScenarios
{
    private readonly Scenario yard = new();

    [TestMethod]
    [DataRow("detector-dead", -9)]
    [DataRow("detector-dead", 45)]
    [DataRow("detector-dead", 76.5)]
    [DataRow("detector-stuck", 14)]
    [DataRow("detector-stuck", 257)]
    [DataRow("detector-chatter", 3)]
    [DataRow("detector-chatter", 92)]
    public void TheHumpGoesOnWithoutAFailedDetector(string kind, double positionM)
    {
        int detector = Scenario.Detector(positionM);
        Fault fault = yard.Inject($"{kind}:{detector}@8");
        yard.RunUntilAlarm($"detector {detector} is dead, stuck or chatters");
        Assert.StartsWith("error 24: alarm 11 ", yard.Type("clear"));

        yard.RunUntilCutAt(6, 100);
        fault.Repair();
        AssertUnharmed(yard.Recover());
    }

    [TestMethod]
    [DataRow(-9, 1, -20)]
    [DataRow(24, 3, 0)]
    [DataRow(49, 2, 55)]
    [DataRow(191, 1, 150)]
    [DataRow(276, 3, 200)]
    [DataRow(368, 1, 300)]
    public void AMissedAxleIsCountedAgainstItsDetector(double positionM, int cut, double cutAtM)
    {
        int detector = Scenario.Detector(positionM);
        yard.RunUntilCutAt(cut, cutAtM);
        yard.Inject($"detector-miss:{detector}");
        AssertUnharmed(yard.Recover());
        Assert.AreEqual($"detector {detector} missed an axle", string.Join("; ", yard.Alarms));
        Assert.AreEqual(1, yard.Hump.DetectorWatch.Missed[detector - 1]);
    }

    [TestMethod]
    [DataRow(-9, 1, -15)]
    [DataRow(49, 3, 56)]
    [DataRow(76.5, 3, 84)]
    [DataRow(220, 1, 216)]
    [DataRow(276, 3, 280)]
    [DataRow(368, 1, 364)]
    public void AFalsePulseIsCountedAgainstItsDetector(double positionM, int cut, double cutAtM)
    {
        int detector = Scenario.Detector(positionM);
        yard.RunUntilCutAt(cut, cutAtM);
        yard.Inject($"detector-pulse:{detector}");
        AssertUnharmed(yard.Recover());
        Assert.AreEqual($"detector {detector} gave a false pulse", string.Join("; ", yard.Alarms));
        Assert.AreEqual(1, yard.Hump.DetectorWatch.Stray[detector - 1]);
    }

    [TestMethod]
    public void ABadDetectorTeachesNothingWrong()
    {
        var sound = new Scenario();
        sound.Finish();
        yard.Inject($"detector-chatter:{Scenario.Detector(49)}");
        yard.Finish();
        Assert.AreEqual(sound.Hump.Site.Brakes.LevelPpm(0), yard.Hump.Site.Brakes.LevelPpm(0), 10_000);
        Assert.AreEqual(sound.Hump.Site.Wagons.DayPpb, yard.Hump.Site.Wagons.DayPpb, 50_000);
    }

    private static void AssertUnharmed(TrainResult train)
    {
        Assert.IsEmpty(train.Incidents);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted || cut.Damaging).Select(cut => cut.Listed.Number));
        Assert.AreEqual("train-end", train.Opinion.Stops.Keys.Single());
    }
}
