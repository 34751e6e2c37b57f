using YardController.Firmware.Safety;
using YardController.Firmware.State;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The gate works its limits out itself, from the cuts and the yard.</summary>
[TestClass]
public sealed class GateLimitTests
{
    private readonly Scenario yard = new(Scenario.TrainOf((1, [Scenario.Empty])));

    private RollingCut Cut => yard.Hump.Cuts.All[0];

    [TestMethod]
    public void AWrongLimitFromTheBrakeControlLiftsNoWheel()
    {
        yard.RunUntilCutAt(1, 45);
        int allowed = yard.Hump.Gate.SetStage(0, 4);
        Assert.IsLessThan(4, allowed);
        Cut.Passage!.SetLimit(4);
        Assert.AreEqual(allowed, yard.Hump.Gate.SetStage(0, 4));
    }

    [TestMethod]
    public void ACutThatTheBrakeControlHasNotTakenUpStillLimitsTheStage()
    {
        yard.RunUntilCutAt(1, 45);
        int allowed = yard.Hump.Gate.SetStage(0, 4);
        yard.Hump.Gate.EndPassages(Cut);
        Cut.RetardersMet = Cut.RetardersLeft = 0;
        Assert.AreEqual(allowed, yard.Hump.Gate.SetStage(0, 4));
    }

    [TestMethod]
    [DataRow(45, 30)]
    [DataRow(80, 30)]
    [DataRow(80, 160)]
    public void NoCutGainsSpeedOrRunsFasterThanTheGateAllowsFor(int perMille, int lengthM)
    {
        var steep = new Firmware.Model.Yard(2, 1, 1, 1) { MaxPushMmPerS = 2500 };
        (steep.GradePpm[0], steep.GradeFromMm[1], steep.GradePpm[1], steep.RetarderEndMm[0]) = (perMille * 1000, lengthM * 1000, -5000, 268_000);
        var bounds = new MotionBounds(steep, new Firmware.Model.YardTree(steep));
        Assert.IsGreaterThan(9.81 * perMille, bounds.SteepestMmPerS2);
        Assert.IsGreaterThanOrEqualTo(1000 * Math.Sqrt((2.5 * 2.5) + (2 * 9.81 * perMille / 1000 * lengthM)), bounds.FastestMmPerS);
    }
}
