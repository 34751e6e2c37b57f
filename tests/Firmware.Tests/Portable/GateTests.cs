using YardController.Firmware.Core;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class GateTests
{
    private const int Right = 1;
    private const int DrivingRight = 2;

    [TestMethod]
    public void FreePointsAreDrivenAndThenHeld()
    {
        DeskBoard board = DeskBoard.WithYard();
        Assert.IsTrue(board.Hump.Gate.DrivePoints(0, Right));
        Assert.AreEqual(DrivingRight, Written(board, board.Hump.Io.PointsOutput(0, 0), 3));
        board.Hump.Gate.HoldPoints(0);
        Assert.AreEqual(0, Written(board, board.Hump.Io.PointsOutput(0, 0), 3));
    }

    [TestMethod]
    public void LockedPointsAreNotDriven()
    {
        DeskBoard board = DeskBoard.WithYard();
        board.Set(board.Hump.Io.PointsInput(0, IoMap.LockContact), true);
        Assert.IsFalse(board.Hump.Gate.DrivePoints(0, Right));
        Assert.AreEqual(0, Written(board, board.Hump.Io.PointsOutput(0, 0), 3));
    }

    /// <summary>The guarded length begins at 63 m, and at 5 m/s a cut runs 3 m during a throw.</summary>
    [TestMethod]
    [DataRow(50, 5000, DrivingRight)]
    [DataRow(61, 5000, 0)]
    [DataRow(72, 0, 0)]
    public void PointsAreNotDrivenUnderOrJustBeforeACut(int frontM, int speedMmPerS, int drive)
    {
        DeskBoard board = DeskBoard.WithYard();
        Hump hump = board.Hump;
        RollingCut cut = hump.Cuts.All[0];
        cut.TrackBit = 1;
        cut.PointsAhead = cut.PointsToClear = 0;
        cut.Motion.Place(hump.Controller.NowMs, frontM * 1_000_000, speedMmPerS);
        hump.Cuts.Count = hump.Cuts.Rolling = 1;
        hump.Gate.DrivePoints(0, Right);
        Assert.AreEqual(drive, Written(board, hump.Io.PointsOutput(0, 0), 3));
    }

    [TestMethod]
    public void ARetarderIsHeldToItsLightestOccupant()
    {
        DeskBoard board = DeskBoard.WithYard();
        Hump hump = board.Hump;
        hump.Passages.Occupant[0] = new Passage(hump.Yard, hump.Site.Brakes, hump.Retarders) { StageLimit = 4, Behind = new Passage(hump.Yard, hump.Site.Brakes, hump.Retarders) { StageLimit = 2 } };
        Assert.AreEqual(2, hump.Gate.SetStage(0, 4));
        Assert.AreEqual(RetarderValves.ForStage(2), Written(board, IoMap.RetarderOutput(0), 0xF));
    }

    [TestMethod]
    public void WithoutAReleaseThePushStaysAtStop()
    {
        DeskBoard board = DeskBoard.WithYard();
        board.Hump.Gate.SetPush(1500);
        Assert.AreEqual(0, Written(board, IoMap.SignalClearOutput, 1));
        Assert.AreEqual(0, Written(board, IoMap.PushSpeedByte * 8, 0xFF));
    }

    [TestMethod]
    public void ThePushIsHeldToTheYardsLimit()
    {
        DeskBoard board = Released();
        board.Hump.Gate.SetPush(2500);
        Assert.AreEqual(220, Written(board, IoMap.PushSpeedByte * 8, 0xFF));
    }

    [TestMethod]
    public void AnAlarmDropsTheSignalInTheSameFrame()
    {
        DeskBoard board = Released();
        board.Controller.Alarms.Raise(AlarmCode.EmergencyStop, 0);
        Assert.AreEqual(0, Written(board, IoMap.SignalClearOutput, 1));
    }

    [TestMethod]
    public void AfterAnEmergencyStopTheSignalNeedsAFreshRelease()
    {
        DeskBoard board = Released();
        board.Set(IoMap.EmergencyLoopInput, false);
        board.Set(IoMap.EmergencyLoopInput, true);
        Assert.AreEqual("ok", board.Ask("clear"));
        board.Run(50);
        Assert.AreEqual(0, board.Output(IoMap.SignalClearOutput, 1));
    }

    [TestMethod]
    public void AnIndicatorCannotReachAFieldOutput()
    {
        DeskBoard board = DeskBoard.WithYard();
        board.Hump.Gate.SetIndicator(IoMap.SignalClearOutput, 1, 1);
        Assert.AreEqual(0, Written(board, IoMap.SignalClearOutput, 1));
    }

    private static int Written(DeskBoard board, int output, int mask)
    {
        board.Hump.Gate.Write(board);
        return board.Output(output, mask);
    }

    private static DeskBoard Released()
    {
        DeskBoard board = DeskBoard.WithYard();
        string[] lines = ["free 1 500", "train begin 1", "cut 1 1 4/14.04/80", "train end", "release"];
        foreach (string line in lines)
        {
            Assert.AreEqual("ok", board.Ask(line));
        }

        board.Run(50);
        Assert.AreEqual(1, board.Output(IoMap.SignalClearOutput, 1));
        return board;
    }
}
