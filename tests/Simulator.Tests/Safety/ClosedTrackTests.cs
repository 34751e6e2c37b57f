using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>People go into a closed track once the board calls it protected.</summary>
[TestClass]
public sealed class ClosedTrackTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [TestMethod]
    public void ItIsProtectedOnceItsPointsLieAwayAndTheyAreThenHeld()
    {
        Assert.AreEqual(0, desk.Do("close 1").Single()["protected"]);
        Assert.AreEqual(1, desk.Wait(2).Single(line => line.Name == "protected")["track"]);
        Assert.IsTrue(IsProtected(1));
        desk.TurnKey(true);
        desk.Refuses("throw 4 left", ErrorCode.Refused);
        desk.Do("open 1");
        Assert.IsFalse(IsProtected(1));
        desk.Do("throw 4 left");
    }

    [TestMethod]
    [DataRow(20, false)]
    [DataRow(90, false)]
    [DataRow(122, true)]
    [DataRow(200, true)]
    [DataRow(320, true)]
    public void EachCutThatCannotBeTurnedAwayIsNamedAndDelaysTheProtection(int frontM, bool tooLate)
    {
        desk.Bring(Desk.TrainFor(1));
        desk.Do("release");
        StepUntil(() => desk.Rig.Plant.Train.Cuts[0].FrontM >= frontM);
        Assert.AreEqual(tooLate ? 1 : 0, desk.Do("close 1").Count(line => line.Name == "inbound" && line["cut"] == 1));
        desk.WaitUntil(() => IsProtected(1));
        Assert.AreEqual(tooLate, desk.Heard.Any(line => line is { Kind: LineKind.Alarm, Code: AlarmCode.CutIntoClosedTrack }));
        Assert.AreEqual(tooLate, desk.Heard.Any(line => line.Name == "arrived"));
        desk.WaitForRest();
        Assert.AreEqual(tooLate, desk.Rig.Plant.Rails.PlaceOf(desk.Rig.Plant.Train.Cuts[0])!.Track == 1);
    }

    [TestMethod]
    public void NeighboursAreProtectedFurtherUpAndOneCanBeOpenedAgain()
    {
        desk.Client.Require(["close 1", "close 2"]);
        desk.Wait(3);
        Assert.IsTrue(IsProtected(1) && IsProtected(2));
        desk.Do("open 2");
        desk.Hump(Desk.TrainFor(2, 1, 3, 2));
        int?[] reached = [.. desk.Rig.Plant.Train.Cuts.Select(cut => desk.Rig.Plant.Rails.PlaceOf(cut)!.Track)];
        Assert.AreEqual((2, 3, 2), (reached[0], reached[2], reached[3]));
        Assert.AreNotEqual(1, reached[1]);
        Assert.IsEmpty(desk.Do("alarms"));
    }

    [TestMethod]
    public void LosingThePointsDetectionEndsTheProtectionAloud()
    {
        desk.Do("close 1");
        desk.Wait(2);
        desk.Rig.Faults.Inject(FaultPlan.Parse("points-undetected:4", desk.Rig.Plant.Yard));
        Assert.AreEqual(1, desk.Wait(1).Single(line => line is { Kind: LineKind.Alarm, Code: AlarmCode.ProtectionLost })["subject"]);
        Assert.IsFalse(IsProtected(1));
    }

    [TestMethod]
    public void WithTheKeyOnNoPointsMoveByThemselves()
    {
        desk.TurnKey(true);
        desk.Do("close 1");
        Assert.IsEmpty(desk.Wait(3).Where(line => line.Name is "thrown" or "protected"));
        desk.TurnKey(false);
        desk.Wait(2);
        Assert.IsTrue(IsProtected(1));
    }

    private bool IsProtected(int track) => desk.Do("tracks")[track - 1]["protected"] == 1;

    private void StepUntil(Func<bool> reached)
    {
        for (int looks = 0; !reached(); looks++)
        {
            Assert.IsLessThan(10_000, looks);
            desk.Wait(0.05);
        }
    }
}
