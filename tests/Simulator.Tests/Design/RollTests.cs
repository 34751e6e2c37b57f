using YardController.Simulator.Design;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Design;

[TestClass]
public sealed class RollTests
{
    [TestMethod]
    public void ADesignRunKeepsItsEnergy()
    {
        var way = Way.AllOf(TestPlant.Eight)[0];
        var frictionless = new Roller([new TrueWagon(new Wagon("", 4, 15, 1e9), 1e9, 0)], 0, 0);

        var roll = new Roll(way, frictionless, Weather.Calm, 1, 400);

        Assert.AreEqual(way.DropM(300) - way.DropM(100), roll.HeadM(300) - roll.HeadM(100), 1e-4);
        Assert.AreEqual((60 * 0.008) + (108 * 0.002) + (32 * 0.0006), way.DropM(300) - way.DropM(100), 1e-9);
    }

    [TestMethod]
    public void ARetarderTakesItsForceOverItsLengthLessTheDelay()
    {
        var way = Way.AllOf(TestPlant.Eight)[0];
        var roll = new Roll(way, Roller.Easy, Weather.Calm, 1, 100, new Braking(_ => 0.5, 0));

        // Four axles at 25 kN over 24 m, at speeds where friction is within a fifth of the nominal one.
        double nominalM = Braking.FrictionShare * 4 * 25 * 24 / (90 * 9.81);
        var (brakedM, spareM) = roll.WorkOf(0);
        Assert.AreEqual(nominalM, brakedM + spareM, 0.2 * nominalM);
        Assert.IsLessThan(2, roll.SpeedMPerS(62));
    }
}
