using YardController.Firmware.Core;
using YardController.Firmware.Model;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class FilterTests
{
    private const int GravityMmPerS2 = 9500;
    private const int GradePpb = 10_000_000;
    private const int UsualPpb = 1_500_000;
    private const int StepMs = 500;
    private const long SensorUm2 = 12_000L * 12_000;

    [TestMethod]
    public void AnUnmeasuredCutFollowsUniformAcceleration()
    {
        Motion motion = Start();
        for (int step = 0; step < 20; step++)
        {
            motion.Move(StepMs, GravityMmPerS2, GradePpb, 0, 0);
        }

        Expect.Near(4_807_500, motion.SpeedUmPerS, 20);
        Expect.Near(44_037_500, motion.FrontUm, 200);
    }

    [TestMethod]
    [DataRow(600000)]
    [DataRow(2500000)]
    public void PositionsRevealTheRollingResistance(int truePpb)
    {
        Motion motion = Follow(GradePpb - truePpb, 0, 10_000);
        Expect.Near(truePpb, motion.ResistancePpb, 60_000);
        Expect.Near(0, Whole.Root(motion.Covariance.WW, 0), 100_000);
    }

    [TestMethod]
    public void PositionsInARetarderRevealItsFriction() =>
        Expect.Near(800_000, Follow(GradePpb - UsualPpb - 24_000_000, 30_000_000, 0).FrictionPpm, 30_000);

    [TestMethod]
    public void AWildMeasurementLeavesTheEstimateInRange()
    {
        Motion motion = Follow(GradePpb - UsualPpb, 0, 0);
        motion.Correct(-900_000_000, SensorUm2);
        Expect.Near(0, motion.SpeedUmPerS, 20_000_000);
        Expect.Near(0, motion.ResistancePpb, 100_000_000);
    }

    private static Motion Start()
    {
        var motion = new Motion();
        motion.Expect(UsualPpb, 600_000, Motion.One, 200_000, 150_000);
        motion.Covariance.Widen(50_000L * 50_000, 50_000L * 50_000);
        motion.Place(0, 0, 4000);
        return motion;
    }

    /// <summary>Twenty seconds of a cut whose true net force is known, measured alternately too far and too short.</summary>
    private static Motion Follow(long trueNetPpb, int nominalBrakePpb, int scatterUm)
    {
        Motion motion = Start();
        long accelerationUmPerS2 = trueNetPpb * GravityMmPerS2 / 1_000_000;
        for (long timeMs = StepMs; timeMs <= 20_000; timeMs += StepMs)
        {
            motion.Move(StepMs, GravityMmPerS2, GradePpb, 0, nominalBrakePpb);
            motion.UpdateCovariance(GravityMmPerS2, 250_000);
            scatterUm = -scatterUm;
            long frontUm = (4000 * timeMs) + (accelerationUmPerS2 * timeMs * timeMs / 2_000_000);
            motion.Correct((int)(frontUm + scatterUm - motion.FrontUm), SensorUm2);
        }

        return motion;
    }
}
