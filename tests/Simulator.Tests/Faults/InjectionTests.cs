using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;
using YardController.Simulator.Tests.Rig;

namespace YardController.Simulator.Tests.Faults;

/// <summary>Each fault does to the plant and the board what it says. How the firmware meets it is tested with the firmware.</summary>
[TestClass]
public sealed class InjectionTests
{
    /// <summary>The first detector in the master retarder.</summary>
    private static readonly int Detector = 1 + TestPlant.Eight.Detectors.Index().First(each => each.Item.PositionM > 34).Index;

    private readonly Shift shift = PlainControl.Start(new YardPlant(new Site(TestPlant.Eight, 3), Weather.Calm), new MemoryStorage());

    /// <summary>Five cuts with 28 axles, to either side of the first points in turn.</summary>
    public InjectionTests()
    {
        var wagon = new Wagon("test", 4, 15, 60);
        shift.Begin(new Train([new(1, 1, [wagon]), new(2, 8, [wagon, wagon]), new(3, 2, [wagon]), new(4, 8, [wagon, wagon]), new(5, 3, [wagon])]), 0);
    }

    private PlainControl Control => (PlainControl)shift.Operator;

    private YardPlant Plant => shift.Rig.Plant;

    [TestMethod]
    [DataRow("detector-dead", 0)]
    [DataRow("detector-stuck", 1)]
    [DataRow("detector-miss", 27)]
    public void ABadDetectorGivesTheWrongPulses(string kind, int pulses)
    {
        Assert.IsTrue(Hump($"{kind}:{Detector}").Faults.Single().Effective);
        Assert.AreEqual(pulses, Rises(Detector));
        Assert.AreEqual(28, Rises(Detector + 1));
    }

    [TestMethod]
    public void FalsePulsesAreEffectiveOnlyNearACut()
    {
        shift.Rig.Faults.Inject(FaultPlan.Parse($"detector-pulse:{Detector}@5", Plant.Yard) with { Aimed = true });
        TrainResult train = Hump($"detector-pulse:{Detector}@5", $"detector-chatter:{Detector + 1}@10");
        Assert.AreEqual("True False True", string.Join(' ', train.Faults.Select(fault => fault.Effective)));
        Assert.AreEqual(30, Rises(Detector));
        Assert.IsGreaterThan(500, Rises(Detector + 1));
    }

    [TestMethod]
    public void SlowPointsTakeFourTimesAsLong()
    {
        Assert.IsTrue(Hump("points-slow:1").Faults.Single().Effective);
        int left = Plant.Map.PointsInput(0, 0);
        int throwMs = Control.Heard.First(heard => heard.Edge == (2 * left) + 3).TimeMs - Control.Heard.First(heard => heard.Edge == 2 * left).TimeMs;
        Assert.AreEqual(2400, throwMs, 600);
    }

    [TestMethod]
    [DataRow("points-blocked:1", true)]
    [DataRow("points-locked:1", false)]
    public void BlockedOrLockedPointsNeverReachTheOtherSide(string fault, bool standOpen)
    {
        TrainResult train = Hump(fault);
        Assert.IsTrue(train.Faults.Single().Effective);
        Assert.AreEqual(2, Score.Of(train).Misrouted);
        Assert.AreEqual(standOpen, train.Incidents.Any(incident => incident.Kind == IncidentKind.PointsUnderCut));
        Assert.AreEqual(!standOpen, Plant.Inputs.IsHigh(Plant.Map.PointsInput(0, IoMap.LockContact)));
    }

    [TestMethod]
    public void UndetectedPointsStillMoveAndAreDetectedAfterRepair()
    {
        TrainResult train = Hump("points-undetected:1", "points-undetected:6");
        Assert.AreEqual(0, Score.Of(train).Misrouted);
        Assert.AreEqual((true, false), (train.Faults[0].Effective, train.Faults[1].Effective));
        Assert.IsFalse(Plant.Inputs.IsHigh(Plant.Map.PointsInput(0, 0)));
        new FieldCrew(shift.Rig).RepairDevices();
        Assert.IsTrue(Plant.Inputs.IsHigh(Plant.Map.PointsInput(0, 0)));
    }

    [TestMethod]
    public void RetarderFaultsChangeTheExitSpeedInTheirOrder()
    {
        static double ExitMPerS(params string[] faults)
        {
            TrainResult train = new InjectionTests().Hump(faults);
            Assert.IsTrue(train.Faults.All(fault => fault.Effective));
            return train.Cuts[1].Truth.Passes[0].ExitMPerS!.Value;
        }

        double[] speeds =
        [
            ExitMPerS("retarder-stuck-on:1"), ExitMPerS(), ExitMPerS("greasy-wheels:1"), ExitMPerS("greasy-wheels:2"), ExitMPerS("retarder-stuck-off:1"),
        ];
        Assert.IsTrue(speeds.Zip(speeds.Skip(1)).All(pair => pair.First < pair.Second), string.Join(' ', speeds));
        Assert.AreEqual(speeds[2], ExitMPerS("retarder-weak:1"), 1e-9);
        Assert.AreEqual(speeds[4], ExitMPerS("air-lost:1"), 1e-9);
    }

    [TestMethod]
    [DataRow("hand-brake:5", 130, 250)]
    [DataRow("stall-in-points:5", 72, 85)]
    [DataRow("stall-in-retarder:5", 36, 50)]
    public void ACutStallsAndTheCrewClearsItAway(string fault, double fromM, double toM)
    {
        Assert.IsTrue(Hump(fault).Faults.Single().Effective);
        Assert.AreEqual(5, new FieldCrew(shift.Rig).ClearStalledCuts().Single().Listed.Number);

        CutResult cut = shift.Result().Cuts[4];
        Assert.IsNull(cut.Truth.Body);
        Assert.AreEqual("stalled", cut.Outcome);
        Assert.IsInRange(fromM, toM, cut.Place!.FrontM);
    }

    [TestMethod]
    public void ARollbackRunsBackSeveralMetres()
    {
        Plant.Tracing = true;
        List<TracePoint> trace = Hump("rollback:5").Cuts[4].Truth.Trace;
        TracePoint[] back = [.. trace.Where(point => point.SpeedMPerS < 0)];
        Assert.IsGreaterThan(10, back[0].FrontM - back[^1].FrontM);
    }

    [TestMethod]
    public void AMissedUncouplingTakesTheNextCutAlong()
    {
        TrainResult train = Hump("missed-uncoupling:1");
        Assert.IsTrue(train.Faults.Single().Effective);
        Assert.AreEqual(1, train.Cuts[1].Place!.Track);
        Assert.IsEmpty(train.Incidents);
    }

    [TestMethod]
    [DataRow("extra-uncoupling:2", 6, 28)]
    [DataRow("wagon-missing:2", 5, 24)]
    [DataRow("wagon-unlisted:2", 5, 32)]
    [DataRow("wagon-unlisted:1@60", 5, 28)]
    public void TheTrainCanDifferFromItsList(string fault, int cuts, int axles)
    {
        TrainResult train = Hump(fault);
        Assert.AreEqual((cuts, axles), (train.Cuts.Count, Rises(Detector)));
        Assert.AreEqual(!fault.Contains('@'), train.Faults.Single().Effective);
    }

    [TestMethod]
    public void ALocomotiveThatIgnoresTheSignalRunsOnForHalfAMinute()
    {
        Fault fault = shift.Rig.Faults.Inject(FaultPlan.Parse("signal-ignored", Plant.Yard));
        StepFor(20);
        Control.Clear = false;
        StepFor(29);
        Assert.AreEqual((0.9, true), (Plant.Locomotive.SpeedMPerS, fault.Effective));
        StepFor(6);
        Assert.AreEqual(0, Plant.Locomotive.SpeedMPerS);
        Assert.AreEqual("The hump stayed at stop before cut 2. The test holds it.", shift.Finish().Failure);
    }

    [TestMethod]
    public void ABrokenChainDropsTheOutputsUntilItIsMended()
    {
        StepFor(50);
        Fault fault = shift.Rig.Faults.Inject(FaultPlan.Parse("chain-broken", Plant.Yard));
        StepFor(1);
        Assert.AreEqual((true, BoardFaults.ChainBroken), (fault.Effective, Control.BoardFaults));
        Assert.IsFalse(Plant.Outputs.ContainsAnyExcept((byte)0));
        fault.Repair();
        StepFor(1);
        Assert.IsTrue(Plant.Locomotive.SignalClear);
    }

    [TestMethod]
    public void TheBoardsOwnFaultsReachTheController()
    {
        shift.Rig.Faults.Inject(FaultPlan.Parse("edges-lost@20", Plant.Yard) with { Aimed = true });
        TrainResult train = Hump("emergency-stop@60", "late-cycle@61", "exception@62", "restart@63", "clock-wrap@64");
        Assert.AreEqual("True True True True True False", string.Join(' ', train.Faults.Select(fault => fault.Effective)));
        Assert.AreEqual((BoardFaults.EdgesLost, 3), (Control.BoardFaults, shift.Rig.Restarts));
        Assert.Contains((2 * IoMap.EmergencyLoopInput, int.MaxValue - 3999), Control.Heard);
        Assert.IsLessThan(0, Control.Heard[^1].TimeMs);
    }

    [TestMethod]
    [DataRow("retarder-week:1", "nearest is retarder-weak")]
    [DataRow("", "no such kind")]
    [DataRow("points-slow", "points-slow:POINTS, with a number from 1 to 7")]
    [DataRow("points-slow:8", "from 1 to 7")]
    [DataRow("restart:5", "takes no number")]
    [DataRow("restart@-1", "from 0 to 86400 seconds")]
    [DataRow("restart@NaN", "from 0 to 86400 seconds")]
    [DataRow("hand-brake:6", "no cut 6")]
    [DataRow("extra-uncoupling:1", "two wagons")]
    [DataRow("missed-uncoupling:5", "followed by another")]
    public void ABadFaultIsRefusedWithItsCause(string fault, string cause) =>
        StringAssert.Contains(Assert.ThrowsExactly<BadInputException>(() => Hump(fault)).Message, cause);

    [TestMethod]
    public void RandomFaultsCoverEveryKindAndCanBeTypedBackIn()
    {
        FaultPlan[] plans = [.. Enumerable.Range(0, 400).Select(index => FaultPlan.AtRandom(Plant, Plant.Site.TrainDraws(index)))];
        CollectionAssert.AreEquivalent(FaultKind.All.Where(kind => kind is { OfWeighRail: false, OfFaultContact: false }).ToArray(), plans.Select(plan => plan.Kind).Distinct().ToArray());
        Assert.IsTrue(plans.All(plan => FaultPlan.Parse($"{plan}", Plant.Yard) == plan with { Aimed = false }));
    }

    private TrainResult Hump(params string[] faults)
    {
        foreach (string fault in faults)
        {
            shift.Rig.Faults.Inject(FaultPlan.Parse(fault, Plant.Yard));
        }

        return shift.Finish();
    }

    private void StepFor(int seconds)
    {
        for (int step = 0; step < seconds * YardPlant.StepsPerS; step++)
        {
            shift.Step();
        }
    }

    private int Rises(int detector) => Control.Heard.Count(heard => heard.Edge == (2 * (IoMap.FirstDetectorInput + detector - 1)) + 1);
}
