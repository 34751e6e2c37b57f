using YardController.Firmware.Core;
using YardController.Firmware.Safety;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Simulator.Tests.Safety;

/// <summary>Asks the gate for what it must refuse. Each test is for one rule, and fails without it.</summary>
[TestClass]
public sealed class GateTests
{
    private static readonly Simulator.Lists.Wagon Full = Scenario.Loaded with { MassT = 80 };

    private readonly Scenario yard = new(Scenario.TrainOf((1, [Full, Scenario.Empty])));

    private SafetyGate Gate => yard.Hump.Gate;

    private RollingCut Cut => yard.Hump.Cuts.All[0];

    [TestMethod]
    public void AfterABootNoPointsMoveAndRetardersRestAtStageOne()
    {
        yard.Rig.Run(1);
        Assert.IsFalse(Gate.DrivePoints(0, 1));
        Assert.IsTrue(yard.Plant.Retarders.All(retarder => retarder.CommandedStage == 1));
        Assert.AreEqual("ok", yard.Type("zone clear"));
        Assert.IsTrue(Gate.DrivePoints(0, 1));
    }

    [TestMethod]
    [DataRow("points-locked:1")]
    [DataRow("emergency-stop")]
    public void NoThrowStartsAgainstALockOrAnOpenLoop(string fault)
    {
        Idle();
        var injected = yard.Inject(fault);
        yard.Run(0.1);
        Assert.IsFalse(Gate.DrivePoints(0, 1));
        injected.Repair();
        yard.Run(0.1);
        Assert.IsTrue(Gate.DrivePoints(0, 1));
    }

    [TestMethod]
    [DataRow(40, true, DisplayName = "in good time")]
    [DataRow(60, false, DisplayName = "time to throw, but not to throw back")]
    [DataRow(75, false, DisplayName = "under the cut")]
    [DataRow(105, false, DisplayName = "under its last bogie")]
    [DataRow(114, true, DisplayName = "behind it")]
    public void NoThrowStartsUnderOrJustBeforeACut(double frontM, bool allowed)
    {
        yard.RunUntilCutAt(1, frontM);
        Assert.AreEqual(allowed, Gate.DrivePoints(0, 1));
    }

    [TestMethod]
    public void ACutInDoubtIsTakenToBeAsFarOnAsItCanBe()
    {
        yard.RunUntilCutAt(1, 51);
        Assert.IsTrue(Gate.IsFreeFor(0, SafetyGate.ThrowWindowMs(600)));
        yard.Hump.CutWatch.Flag(Cut, Anomaly.Position);
        Assert.IsFalse(Gate.DrivePoints(0, 1));
    }

    [TestMethod]
    public void ACutInDoubtMayTakeAnyWay()
    {
        int otherWay = yard.Hump.Tree.LegPoints[2];
        yard.RunUntilCutAt(1, 60);
        Cut.Sighting.SeenMs -= 10_000;
        Assert.IsTrue(Gate.IsFreeFor(otherWay, SafetyGate.ThrowWindowMs(600)));
        yard.Hump.CutWatch.Flag(Cut, Anomaly.Position);
        Assert.IsFalse(Gate.DrivePoints(otherWay, 1));
    }

    [TestMethod]
    public void OnlyAThrowUnderWayCanBeReversed()
    {
        Idle();
        Gate.DriveBack(0);
        Assert.AreEqual((false, false), Drive());
        Gate.DrivePoints(0, 1);
        Gate.DriveBack(0);
        Assert.AreEqual((true, false), Drive());
    }

    [TestMethod]
    [DataRow(37, 4)]
    [DataRow(56, 1)]
    public void TheStageIsNoHigherThanTheLightestAxleStands(double frontM, int stage)
    {
        yard.RunUntilCutAt(1, frontM);
        Cut.MarkTried();
        yard.Run(0.5);
        Assert.AreEqual(stage, Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void ALoadedWagonGetsNoMoreThanAnEmptyOneUntilTheBeamsHaveBeenTriedOnIt()
    {
        yard.RunUntilCutAt(1, 33);
        Assert.IsFalse(Cut.Tried);
        Assert.AreEqual(2, Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void ACutInDoubtGetsItsLowestStage()
    {
        yard.RunUntilCutAt(1, 40);
        yard.Hump.CutWatch.Flag(Cut, Anomaly.Misfit);
        Assert.AreEqual(1, Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void ACutBoundForAStalledOneGetsItsLowestStage()
    {
        yard.RunUntilCutAt(1, 40);
        (yard.Hump.Zone.Degraded, yard.Hump.Zone.Fouled, yard.Hump.Zone.FouledBySerial) = (true, Cut.TrackBit, Cut.Serial - 1);
        Assert.AreEqual(1, Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void UnknownLoadsGetTheStageThatTheLightestAxleStands()
    {
        var heavy = new Scenario(Scenario.TrainOf((1, [Full])));
        heavy.RunUntilCutAt(1, 40);
        heavy.Hump.Cuts.All[0].MarkTried();
        heavy.Run(0.5);
        heavy.Hump.CutWatch.Flag(heavy.Hump.Cuts.All[0], Anomaly.Position);
        Assert.AreEqual(4, heavy.Hump.Gate.SetStage(0, 4));
        heavy.Hump.CutWatch.Flag(heavy.Hump.Cuts.All[0], Anomaly.MakeUp);
        Assert.AreEqual(2, heavy.Hump.Gate.SetStage(0, 4));
        heavy.Controller.Settings.LightestAxle.Value = 3000;
        Assert.AreEqual(1, heavy.Hump.Gate.SetStage(0, 4));

        heavy.RunUntilCutAt(1, 80);
        Assert.AreEqual(1, heavy.Hump.Gate.SetStage(0, 4), "Wagons that are not listed may still follow.");
    }

    [TestMethod]
    public void UnknownWheelsGetTheStageThatTheLightestAxleStands()
    {
        Idle();
        Assert.AreEqual(4, Gate.SetStage(0, 4));
        yard.Hump.Zone.Hold(0);
        yard.Hump.Zone.HasUnknownWheels[0] = true;
        Assert.AreEqual(2, Gate.SetStage(0, 4));
        yard.Controller.Settings.LightestAxle.Value = 3000;
        Assert.AreEqual(1, Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void WithoutAReleaseTheSignalAndThePushStayAtStop()
    {
        Idle();
        Gate.SetPush(1000);
        yard.Rig.Step();
        Assert.AreEqual((false, 0), (yard.Plant.Locomotive.SignalClear, yard.Plant.Locomotive.OrderedMPerS));
    }

    [TestMethod]
    public void ThePushIsNoFasterThanTheYardAllows()
    {
        yard.RunUntil(() => yard.Plant.Locomotive.SignalClear);
        Gate.SetPush(2500);
        Assert.AreEqual(yard.Hump.Yard.MaxPushMmPerS / 10, Gate.Frame[IoMap.PushSpeedByte]);
    }

    [TestMethod]
    public void AnAlarmTakesTheReleaseAwayBeforeTheFrameIsWritten()
    {
        yard.RunUntil(() => yard.Plant.Locomotive.SignalClear);
        yard.Controller.Alarms.Raise(AlarmCode.LateCycle, 0);
        Gate.Write(yard.Rig.Board);
        Assert.IsFalse(yard.Plant.Locomotive.SignalClear);
    }

    [TestMethod]
    public void AnIndicatorCannotReachAnotherOutput()
    {
        Idle();
        Gate.SetIndicator(yard.Hump.Io.PointsOutput(0, 1), 1, 1);
        Assert.AreEqual((false, false), Drive());
    }

    [TestMethod]
    public void AThrowByHandPassesTheGate()
    {
        yard.Rig.MaintenanceKey = true;
        yard.Rig.Run(1);
        Assert.StartsWith("error 18:", yard.Type("throw 1 right"));
        Assert.AreEqual("ok ok", $"{yard.Type("zone clear")} {yard.Type("throw 1 right")}");
    }

    private void Idle()
    {
        yard.Operator.Releases = false;
        yard.Run(3);
    }

    private (bool Left, bool Right) Drive()
    {
        bool IsHigh(int output) => ((Gate.Frame[output / 8] >> (output % 8)) & 1) != 0;
        return (IsHigh(yard.Hump.Io.PointsOutput(0, 0)), IsHigh(yard.Hump.Io.PointsOutput(0, 1)));
    }
}
