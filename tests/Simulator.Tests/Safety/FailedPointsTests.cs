using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Rig;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>Points that have failed a throw stay out of use until they have made a good one, whatever happens to the board.</summary>
[TestClass]
public sealed class FailedPointsTests : IDisposable
{
    private readonly Desk desk = new();
    private readonly Fault fault;

    public FailedPointsTests()
    {
        fault = desk.Rig.Faults.Inject(FaultPlan.Parse("points-blocked:2", desk.Rig.Plant.Yard));
        desk.TurnKey(true);
        ThrowOver();
    }

    private long OutOfUse => desk.Firmware.Controller.Hump!.PointsWatch.OutOfUse;

    public void Dispose() => desk.Dispose();

    [TestMethod]
    [DataRow("status")]
    [DataRow("close 8")]
    [DataRow("forget")]
    [DataRow("restore")]
    [DataRow("record start")]
    public void APowerCutKeepsThemOutOfUse(string before)
    {
        long cutOff = desk.Firmware.Controller.Hump!.PointsWatch.CutOff;
        desk.Client.Require(before == "restore" ? BackupFile.TakeFrom(desk.Client).Lines : [before]);
        CutPower();
        Assert.AreEqual((0b10, cutOff), (OutOfUse, desk.Firmware.Controller.Hump!.PointsWatch.CutOff));
        desk.Refuses("clear", ErrorCode.AlarmLasts, "points 2 failed");
    }

    [TestMethod]
    public void AGoodThrowIsKeptTooAndPutsNoBoardInService()
    {
        CutPower();
        fault.Repair();
        ThrowOver();
        desk.TurnKey(false);
        CutPower();
        Assert.AreEqual(0, OutOfUse);
        desk.Client.Require([.. ConsoleLines.Train(Desk.TrainFor(1)), "release"]);
    }

    [TestMethod]
    public void NeitherABackupNorAnotherYardHasThem()
    {
        Assert.AreEqual(0, BackupFile.TakeFrom(desk.Client).Contents.FailedPoints);
        desk.Client.Require(YardLoadingTests.TwoTracks);
        Assert.AreEqual(0, OutOfUse);
    }

    [TestMethod]
    public void TheSampleOfFormat2StillBoots()
    {
        var storage = new MemoryStorage();
        storage.Write(0, File.ReadAllBytes(Samples.Path("slot-failed-points-format-2.bin")));
        using var booted = new Desk(storage: storage);
        Assert.AreEqual((0b100, 1), (booted.Firmware.Controller.Hump!.PointsWatch.Failed, booted.Do("tracks")[1]["closed"]));
    }

    private void ThrowOver()
    {
        desk.Do(ConsoleLines.Throw(2, desk.Rig.Plant.Points[1].Side == 0 ? "right" : "left"));
        desk.Wait(6);
    }

    private void CutPower()
    {
        desk.Rig.Restart();
        desk.Wait(1);
        desk.Do(ConsoleLines.ZoneClear);
    }
}
