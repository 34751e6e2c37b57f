using YardController.Firmware.Core;
using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Evaluating;

/// <summary>What the firmware makes of the evaluators' outputs and fault contacts.</summary>
[TestClass]
public sealed class EvaluatorTests
{
    private const string Closed = "output = \"normally-closed\"\nfault_contact = \"normally-closed\"\n";

    [TestMethod]
    [DataRow("output = \"normally-closed\"", 0, 0, true)]
    [DataRow("delay_ms = 50", 50, 50, false)]
    [DataRow("output = \"normally-closed\"\ndelay_ms = 20\nstretch_ms = 100", 20, 120, true)]
    public void TheWireIsLateAndTheTrackingGetsTheTrueTimes(string keys, int startLateMs, int endLateMs, bool inverted)
    {
        var plain = FirstPulse(YardFile.Load("eight"));
        var evaluated = FirstPulse(EvaluatorFileTests.Eight(keys));

        Assert.AreEqual((!inverted, plain.StartMs + startLateMs, plain.EndMs + endLateMs), (evaluated.High, evaluated.StartMs, evaluated.EndMs));
        Assert.AreEqual(plain.TrackedEndMs, evaluated.TrackedEndMs);
    }

    [TestMethod]
    public void AShortPulseIsMadeTheMinimumLength()
    {
        var crest = new Crest(EvaluatorFileTests.Eight("min_pulse_ms = 50")).Bring(1);
        int input = IoMap.FirstDetectorInput + 4;
        int steps = 0;
        crest.Station.Rig.Stepped += () => steps += crest.Plant.Inputs.IsHigh(input) ? 1 : 0;
        crest.Client.Require(ConsoleLines.Release);
        crest.RunUntil(() => crest.Count("exit") > 0);

        // The wagon's four axles pass at over 5 m/s, which alone would give 40 ms each at most.
        Assert.AreEqual(4 * 50, steps * YardPlant.StepMs);
    }

    [TestMethod]
    public void ATrainIsSortedAtTheLimitsOfEveryKey()
    {
        var crest = new Crest(EvaluatorFileTests.Eight(Closed + "delay_ms = 50\nstretch_ms = 100\nmin_pulse_ms = 50")).Bring(1, 8, 3, 6);
        Hump(crest);
        Assert.IsEmpty(crest.Client.Require("alarms"));
    }

    [TestMethod]
    public void ALargeYardThatRestsHighBootsWithoutAFalseAlarm()
    {
        // A crest declares the zone clear a tenth of a second after the boot, long before the board has reported the points' contacts.
        var crest = new Crest(YardFile.Load("thirty-two") with { Evaluators = EvaluatorFileTests.Eight(Closed).Evaluators });
        crest.Run(5);
        Assert.IsEmpty(crest.Client.Require("alarms"));
        Assert.IsEmpty(crest.Client.Require("inputs").Where(line => line.Name == "detector"));
    }

    [TestMethod]
    public void WiresThatAreCutAtBootShowAWheelAndAFault()
    {
        var crest = new Crest(EvaluatorFileTests.Eight(Closed));
        crest.Plant.Inputs.Force(IoMap.FirstDetectorInput + 29, true);
        crest.Plant.Inputs.Force(crest.Plant.Map.FirstFaultInput + 99, true);
        crest.Station.Rig.Restart();
        crest.Run(3);

        Assert.AreEqual(30, crest.Client.Require("inputs").Single(line => line.Name == "detector")["detector"]);
        Assert.AreEqual("100", Subjects(crest, AlarmCode.EvaluatorFault));
    }

    [TestMethod]
    [DataRow("normally-closed")]
    [DataRow("normally-open")]
    public void AFaultTakesItsOneDetectorOutOfUseAtOnceAndTheHumpGoesOn(string contact)
    {
        var crest = new Crest(EvaluatorFileTests.Eight($"fault_contact = \"{contact}\"")).Bring(1, 8, 3);
        Fault fault = Inject(crest, 7);
        crest.Run(0.2);
        Assert.AreEqual(("7", "7"), (Subjects(crest, AlarmCode.EvaluatorFault), Subjects(crest, AlarmCode.DetectorFailed)));
        Assert.Contains("evaluator 7 reports a fault", crest.Client.Ask(ConsoleLines.Clear).Final.Message);

        Hump(crest);
        fault.Repair();
        crest.Run(0.2);
        Assert.IsTrue(crest.Client.Ask(ConsoleLines.Clear).IsOk);
    }

    [TestMethod]
    public void ASharedContactLeavesItsDetectorsToTheDiagnosis()
    {
        var crest = new Crest(EvaluatorFileTests.Eight(Closed + "channels = 4")).Bring(1, 8, 3);
        Inject(crest, 7);
        crest.Run(0.2);
        Assert.AreEqual(("2", ""), (Subjects(crest, AlarmCode.EvaluatorFault), Subjects(crest, AlarmCode.DetectorFailed)));

        Hump(crest);
        Assert.AreEqual("7", Subjects(crest, AlarmCode.DetectorFailed));
    }

    [TestMethod]
    public void ALostSupplyStopsThePushAndAllIsWellOnceItIsBack()
    {
        var crest = new Crest(EvaluatorFileTests.Eight(Closed)).Bring(1, 8, 3);
        crest.Client.Require(ConsoleLines.Release);
        crest.Run(0.5);
        Fault[] faults = [.. Enumerable.Range(1, crest.Plant.Map.Detectors).Select(detector => Inject(crest, detector))];
        crest.Run(1.5);
        Assert.IsFalse(crest.Plant.Locomotive.SignalClear);
        crest.Run(10);
        Assert.AreEqual("0", Subjects(crest, AlarmCode.EvaluatorsFailing));
        Assert.IsLessThan(Alarms.Capacity, crest.Client.Require("alarms").Count);

        Array.ForEach(faults, fault => fault.Repair());
        crest.Run(10);

        // Outputs that all cease to show a wheel cannot be told from wheels that move on.
        crest.Client.Require([ConsoleLines.ZoneClear, ConsoleLines.Clear]);
        Hump(crest);
        Assert.IsEmpty(crest.Client.Require("alarms"));
    }

    private static Fault Inject(Crest crest, int detector) => crest.Station.Rig.Faults.Inject(FaultPlan.Parse($"evaluator-fault:{detector}", crest.Plant.Yard));

    private static string Subjects(Crest crest, int code) =>
        string.Join(' ', crest.Client.Require("alarms").Where(alarm => alarm.Code == code).Select(alarm => alarm["subject"]));

    private static void Hump(Crest crest)
    {
        crest.Client.Require(ConsoleLines.Release);
        crest.RunUntil(() => crest.Count("rollout") == crest.Plant.Train.Cuts.Count);
        Assert.IsEmpty(crest.Plant.Incidents);
        Assert.IsTrue(crest.Plant.Train.Cuts.All(cut => cut.Body!.Route.Takes(crest.Plant.Yard.Tracks[cut.Listed.Track - 1].Leg)));
    }

    /// <summary>The first axle at the first detector, which it reaches before the firmware can have made any difference. Times are from the release.</summary>
    private static (bool High, int StartMs, int EndMs, int TrackedEndMs) FirstPulse(Yard yard)
    {
        Firmware.Supervisor supervisor = null;
        var plant = new YardPlant(new Site(yard, 1), Weather.Calm);
        var shift = Simulator.Rig.Shift.WithFirmware(plant, boot: board => (supervisor = new Firmware.Supervisor(board)).RunCycle);
        shift.Begin(Link.Desk.TrainFor(1), 0);
        int Await(Func<bool> condition)
        {
            while (!condition())
            {
                Assert.IsTrue(shift.Step());
            }

            return shift.Rig.Board.NowMs();
        }

        bool resting = plant.Inputs.IsHigh(IoMap.FirstDetectorInput);
        int releasedMs = Await(() => plant.Locomotive.SpeedMPerS > 0);
        int startMs = Await(() => plant.Inputs.IsHigh(IoMap.FirstDetectorInput) != resting);
        int endMs = Await(() => plant.Inputs.IsHigh(IoMap.FirstDetectorInput) == resting);
        shift.Step();
        return (!resting, startMs - releasedMs, endMs - releasedMs, supervisor.Controller.Hump.Pulses.EdgeMs[0] - releasedMs);
    }
}
