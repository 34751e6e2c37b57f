using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class SystemScenarios
{
    private readonly Scenario yard = new();

    [TestMethod]
    [DataRow("emergency-stop", "emergency stop")]
    [DataRow("edges-lost", "input edges were lost")]
    [DataRow("late-cycle", "a cycle came late")]
    [DataRow("exception", "the firmware threw an exception")]
    public void ThePushStopsAndRollingCutsAreStillBraked(string fault, string alarm)
    {
        yard.RunUntilCutAt(3, 40);
        yard.Inject(fault);
        yard.RunUntilAlarm(alarm);
        yard.AssertStopped();

        TrainResult train = yard.Recover("clear");
        Assert.AreEqual(alarm, yard.Alarms.First());
        Assert.IsEmpty(train.Cuts.Take(3).Where(cut => cut.Damaging).Select(cut => cut.Listed.Number));
        Assert.AreEqual(0, yard.Rig.Restarts);
    }

    [TestMethod]
    public void TheOperatorSaysARefusedZoneClearAgain()
    {
        int refusals = 0;
        yard.Rig.Terminal.Received += line => refusals += line.Kind == LineKind.Error && yard.Sent[^1] == "zone clear" ? 1 : 0;
        yard.RunUntilCutAt(3, 40);
        yard.Inject("restart");
        yard.RunUntil(() => yard.Plant.StillS > 18);
        yard.Inject($"detector-pulse:{Scenario.Detector(60)}");

        yard.Finish("zone clear");
        Assert.AreEqual(1, refusals);
    }

    [TestMethod]
    [DataRow(40)]
    [DataRow(80)]
    [DataRow(110)]
    [DataRow(140)]
    [DataRow(200)]
    public void APauseOf200MsUnderACutCausesNoIncidentAndNoDetectorIsBlamed(int frontM)
    {
        yard.RunUntilCutAt(3, frontM);
        yard.RunUntil(() => Enumerable.Range(yard.Plant.Map.DirectPins.Length, yard.Plant.Map.Detectors - yard.Plant.Map.DirectPins.Length)
            .Any(detector => yard.Plant.Inputs.IsHigh(Hal.IoMap.FirstDetectorInput + detector)));
        yard.Rig.CyclesToMiss = 20;
        yard.RunUntilAlarm("input edges were lost");
        Assert.IsGreaterThan(0, yard.Rig.Board.LostEdges);

        TrainResult train = yard.Recover("clear");
        Assert.AreSequenceEqual(["a cycle came late", "input edges were lost"], yard.Alarms);
        Assert.IsEmpty(train.Incidents);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted || cut.Damaging).Select(cut => cut.Listed.Number));
    }

    [TestMethod]
    public void AlarmsLatchKeepTheFirstCauseAndLastAsLongAsItDoes()
    {
        yard.Operator.Releases = false;
        yard.Run(3);
        Fault emergency = yard.Inject("emergency-stop");
        yard.Run(1);
        Fault points = yard.Inject("points-undetected:2");
        yard.Run(1);
        Assert.StartsWith("error 24: alarm 1 ", yard.Type("clear"));

        emergency.Repair();
        points.Repair();
        yard.Run(1);
        Assert.AreEqual("1 3", string.Join(' ', yard.Controller.Alarms.Code.Take(yard.Controller.Alarms.Count)));
        Assert.StartsWith("error 18:", yard.Type("release"));
        Assert.AreEqual("ok ok", $"{yard.Type("clear")} {yard.Type("release")}");
    }

    [TestMethod]
    public void ATrainThatPassesTheSignalIsNamed()
    {
        yard.RunUntilCutAt(2, 30);
        yard.Inject("signal-ignored");
        yard.Type("stop");
        yard.RunUntil(() => yard.Alarms.Any(alarm => alarm.EndsWith("past the signal", StringComparison.Ordinal)));
        Assert.StartsWith("error 18:", yard.Type("release"));
        yard.Recover("zone clear");
    }

    [TestMethod]
    [DataRow("chain-broken", "the I/O chain is broken")]
    [DataRow("restart", "the zone is not known to be clear")]
    public void NoPointsMoveUntilTheZoneIsDeclaredClear(string fault, string alarm)
    {
        yard.RunUntilCutAt(3, 40);
        double[] blades = [.. yard.Plant.Points.Select(points => points.Blades)];
        int told = yard.Sent.Count;
        yard.Inject(fault);
        yard.RunUntilAlarm(alarm);
        yard.AssertStopped();
        Assert.StartsWith("error 24:", yard.Type("clear"));

        yard.RunUntil(() => yard.Sent.Skip(told).Contains("zone clear"));
        CollectionAssert.AreEqual(blades, yard.Plant.Points.Select(points => points.Blades).ToArray());
        Assert.IsNotEmpty(yard.Cut(3).Passes);
        Assert.IsTrue(yard.Cut(3).Passes.All(pass => pass.Braked));
        yard.Recover("zone clear");
    }

    [TestMethod]
    [DataRow(20)]
    [DataRow(61)]
    [DataRow(150)]
    public void TheClockWrapsUnnoticed(int afterS)
    {
        yard.Inject($"clock-wrap@{afterS}");
        TrainResult train = yard.Recover();
        Assert.IsLessThan(0, yard.Controller.NowMs);
        Assert.IsEmpty(yard.Alarms);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted || cut.Damaging).Select(cut => cut.Listed.Number));
    }

    [TestMethod]
    public void ACycleThatKeepsThrowingLeavesEveryRetarderAtStageOneAndTheConsoleAlive()
    {
        void Throw() => yard.Rig.Board.ThrowsOnRead = true;
        yard.RunUntilCutAt(3, 45);
        yard.Rig.Stepped += Throw;
        yard.Run(1);
        Assert.IsFalse(yard.Plant.Locomotive.SignalClear);
        Assert.IsTrue(yard.Plant.Retarders.All(retarder => retarder.CommandedStage == 1));
        Assert.AreEqual("ok", yard.Type("status"));

        yard.Rig.Stepped -= Throw;
        yard.Recover("zone clear");
    }
}
