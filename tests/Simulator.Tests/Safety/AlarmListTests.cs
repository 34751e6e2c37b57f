using YardController.Firmware;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The list of alarms informs people. Whatever becomes of it, no protection is lost.</summary>
[TestClass]
public sealed class AlarmListTests : IDisposable
{
    private readonly Desk desk = new();

    private Alarms Alarms => desk.Firmware.Controller.Alarms;

    private Hump Hump => desk.Firmware.Controller.Hump!;

    public void Dispose() => desk.Dispose();

    [TestMethod]
    [DataRow(AlarmCode.DetectorMissed)]
    [DataRow(AlarmCode.CutAstray)]
    public void AFullListKeepsTheOpenLoopAndItsFirstCause(int filler)
    {
        desk.Bring(Desk.TrainFor(1));
        for (int subject = 1; subject <= Alarms.Capacity; subject++)
        {
            Alarms.Raise(filler, subject);
        }

        desk.Rig.EmergencyLoopClosed = false;
        desk.Wait(1);
        Alarms.Raise(AlarmCode.EdgesLost, 0);
        Assert.AreEqual((filler, 1), (Alarms.Code[0], Alarms.Subject[0]));
        IReadOnlyList<ConsoleLine> listed = desk.Do("alarms");
        Assert.AreEqual((Alarms.Capacity, AlarmCode.EmergencyStop, AlarmCode.EdgesLost), (listed.Count, listed[0].Code, listed[^1].Code));
        desk.Refuses("clear", ErrorCode.AlarmLasts, "emergency stop");
        desk.Refuses("release", ErrorCode.Refused);
    }

    [TestMethod]
    [DataRow("loop", "the emergency loop is open")]
    [DataRow("points", "points 2 are not detected")]
    [DataRow("zone", "the zone is not known to be clear")]
    [DataRow("list", "does not match the list")]
    public void ACauseThatTheListHasLostStillStopsAndRefuses(string cause, string refusal)
    {
        desk.Bring(Desk.TrainFor(1));
        desk.Do("release");
        desk.Rig.Stepped += LoseAlarms;
        Action strike = cause switch
        {
            "loop" => () => desk.Rig.EmergencyLoopClosed = false,
            "points" => () => Inject("points-undetected:2"),
            "zone" => Hump.Zone.Forget,
            _ => () => Hump.CutWatch.LoseStep(Hump.Cuts.All[0]),
        };
        desk.Wait(1);
        strike();
        LoseAlarms();
        desk.Wait(0.2);
        Assert.IsFalse(desk.SignalClear);
        desk.Refuses("release", ErrorCode.Refused, refusal);
    }

    [TestMethod]
    public void ClearingAtOnceDoesNotUndoAStop()
    {
        desk.Bring(Desk.TrainFor(1));
        desk.Do("release");
        desk.Wait(1);
        Alarms.Raise(AlarmCode.TrackFull, 1);
        CommandSet operating = new OperatingCommands(desk.Firmware.Controller.Terminal);
        operating.Run(operating.Declarations().Single(command => command.Usage == "clear").Id, 0);
        desk.Wait(0.1);
        Assert.IsFalse(desk.SignalClear);
    }

    [TestMethod]
    public void TheHornSoundsAgainWhenASilencedAlarmReturns()
    {
        bool HornAfter(Action action)
        {
            action();
            desk.Wait(0.5);
            return desk.Rig.Plant.IsHigh(IoMap.AlarmHornOutput);
        }

        Assert.IsTrue(HornAfter(() => desk.Rig.EmergencyLoopClosed = false));
        Assert.IsFalse(HornAfter(() => desk.Do("silence")));
        Assert.IsFalse(HornAfter(() => desk.Rig.EmergencyLoopClosed = true));
        Assert.IsTrue(HornAfter(() => desk.Rig.EmergencyLoopClosed = false));
    }

    [TestMethod]
    public void StartingARecordingKeepsFailedDevicesOutOfUse()
    {
        Hump.PointsWatch.TakeFailedThrow(0);
        Hump.DetectorWatch.BlameMissing(20, 4, all: true);
        Fault undetected = Inject("points-undetected:2");
        desk.Wait(1);
        string State() => $"{desk.Text("alarms")} {Hump.PointsWatch.OutOfUse} {Hump.PointsWatch.CutOff} {Hump.DetectorWatch.HasFailed(20)}";
        string before = State();
        desk.Do("record start");
        desk.Wait(1);
        Assert.AreEqual(before, State());

        undetected.Repair();
        desk.Wait(1);
        desk.Refuses("clear", ErrorCode.AlarmLasts, "points 1 failed");
        Assert.AreEqual(1, Hump.PointsWatch.OutOfUse);
    }

    [TestMethod]
    public void StartingARecordingKeepsTheZoneUnknown()
    {
        desk.Client.Require(ConsoleLines.Train(Desk.TrainFor(1)));
        Hump.Zone.Forget();
        LoseAlarms();
        desk.Do("record start");
        desk.Wait(1);
        desk.Refuses("clear", ErrorCode.AlarmLasts, "zone");
    }

    [TestMethod]
    public void AnotherYardEndsTheAlarmsOfTheOldOneAndKeepsTheBoards()
    {
        Hump.DetectorWatch.BlameMissing(100, 4, all: true);
        Hump.PointsWatch.TakeFailedThrow(6);
        desk.Client.Require([.. ConsoleLines.Train(Desk.TrainFor(8)), "emergency"]);
        desk.TurnKey(true);
        desk.Client.Require(YardLoadingTests.TwoTracks);
        desk.Wait(1);
        Assert.AreSequenceEqual([AlarmCode.EmergencyStop, AlarmCode.ZoneUnknown], desk.Do("alarms").Select(alarm => alarm.Code));
        Assert.IsEmpty(desk.Do("cuts all"));
        desk.Refuses("clear", ErrorCode.AlarmLasts, "zone");
        Assert.IsNull(desk.Firmware.Controller.Watch.LastException);
    }

    private Fault Inject(string fault) => desk.Rig.Faults.Inject(FaultPlan.Parse(fault, desk.Rig.Plant.Yard));

    private void LoseAlarms() => (Alarms.Count, Alarms.StopsPush) = (0, false);
}
