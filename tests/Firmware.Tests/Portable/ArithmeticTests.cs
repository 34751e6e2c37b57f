using YardController.Firmware.Core;
using YardController.Firmware.Model;
using YardController.Hal;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class ArithmeticTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(46341)]
    [DataRow(65536)]
    [DataRow(2147483646)]
    public void TheRootIsExactAtASquareAndRoundsDownBesideIt(int root)
    {
        long square = (long)root * root;
        int[] guesses = [0, 1, root, int.MaxValue];
        foreach (int guess in guesses)
        {
            Assert.AreEqual(root, Whole.Root(square, guess));
            Assert.AreEqual(root - 1, Whole.Root(square - 1, guess));
            Assert.AreEqual(root, Whole.Root(square + root + root, guess));
        }
    }

    [TestMethod]
    public void ANegativeNumberHasTheRootZero() => Assert.AreEqual(0, Whole.Root(-25, 5));

    [TestMethod]
    [DataRow(-9, -5)]
    [DataRow(-5, -5)]
    [DataRow(3, 3)]
    [DataRow(8, 7)]
    public void ClampKeepsToItsLimits(int value, int expected) => Assert.AreEqual(expected, Whole.Clamp(value, -5, 7));

    [TestMethod]
    public void HeadAndSpeedUndoEachOther()
    {
        var body = new Body { GravityMmPerS2 = 9500 };
        Assert.AreEqual(842_105, body.HeadUm(4000));
        for (int speedMmPerS = 200; speedMmPerS < 40_000; speedMmPerS += 997)
        {
            Expect.Near(speedMmPerS, body.SpeedMmPerS(body.HeadUm(speedMmPerS), 3000), 1);
        }
    }

    [TestMethod]
    [DataRow(4000, 720000)]
    [DataRow(-2000, 0)]
    [DataRow(-5000, -180000)]
    public void AWindFasterThanTheCutPushesIt(int windMmPerS, int lossPpb) =>
        Assert.AreEqual(lossPpb, new Body { DragPpb = 20_000 }.SpeedLossPpb(2000, windMmPerS, 0));

    [TestMethod]
    public void ASteadyTailWindIsBelieved()
    {
        var weather = new Weather();
        for (int reading = 0; reading < 20; reading++)
        {
            weather.Report(reading % 2 == 0 ? -2500 : -3500, 25);
        }

        Expect.Near(-3000, weather.MeanWindMmPerS, 20);
    }

    [TestMethod]
    public void ValvesAndStagesUndoEachOtherAndNoPowerIsStageOne()
    {
        for (int stage = 0; stage <= RetarderValves.TopStage; stage++)
        {
            Assert.AreEqual(stage, RetarderValves.ToStage(RetarderValves.ForStage(stage)));
        }

        Assert.AreEqual(1, RetarderValves.ToStage(0));
    }
}
