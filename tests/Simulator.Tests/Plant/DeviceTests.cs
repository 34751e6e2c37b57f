using YardController.Simulator.Link;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Tests.Plant;

[TestClass]
public sealed class DeviceTests
{
    [TestMethod]
    [DataRow(0, 0.329)]
    [DataRow(15.908, 0.243)]
    [DataRow(24.138, 0.214)]
    [DataRow(48.280, 0.158)]
    [DataRow(96.559, 0.104)]
    public void FrictionFollowsTheTableOf1885(double kmPerH, double friction) =>
        Assert.AreEqual(friction, TrueRetarder.FrictionAt(kmPerH / 3.6) * 14.747 / (44.8663 + 14.4), 0.0005);

    [TestMethod]
    [DataRow(20, 0.092)]
    [DataRow(100, 0.393)]
    [DataRow(500, 1.833)]
    public void AnAirLineIsAsSlowAsTheTableOf1912(double lengthM, double delayS)
    {
        Assert.AreEqual(delayS, AirLine.DelayS(lengthM) * Weather.Calm.AirDelayFactor, 0.0006);
        Assert.AreEqual(1.046, Weather.Winter.AirDelayFactor, 0.001);
    }

    [TestMethod]
    public void ARetarderWaitsForItsAirLineAndThenRamps()
    {
        var test = new TestPlant(TestPlant.Eight);
        TrueRetarder master = test.Plant.Retarders[0];
        test.SetStage(0, 4);
        test.Run(0.09);
        Assert.AreEqual(0, master.ForceKN());
        test.Run(0.25);
        Assert.AreEqual(25 * (0.34 - 0.092) / 0.5, master.ForceKN(), 0.03);
        test.Run(0.26);
        Assert.AreEqual(25, master.ForceKN());

        test.SetStage(0, 2);
        test.Run(0.24);
        Assert.AreEqual(25 - (16 * (0.24 - 0.092) / 0.3), master.ForceKN(), 0.03);
        test.Plant.Apply([]);
        test.Run(1);
        Assert.AreEqual(4, master.ForceKN(), "With no power it rests at stage 1.");
    }

    /// <summary>With nothing else acting, m v dv = -F mu(v)/mu(4) dx integrates to a cubic in v.</summary>
    [TestMethod]
    public void ARetarderTakesTheEnergyThatTheFrictionLawGives()
    {
        var test = new TestPlant(TestPlant.Slope(2));
        int retarder = TestPlant.Eight.Tracks[0].Retarder;
        test.SetStage(retarder, 2);
        TrueCut cut = TestPlant.Cut(80);
        test.Plant.Launch(cut, 240, 6);
        test.Run(20);

        static double Integral(double v) => ((44.8663 * v * v / 2) + (3.6 * v * v * v / 3)) / (44.8663 + 14.4);
        RetarderPass pass = cut.Passes.Single();
        Assert.IsTrue(pass.Braked);
        Assert.AreEqual(4 * 9000 * 18, 81_680 * (Integral(6) - Integral(pass.ExitMPerS!.Value)), 100);
    }

    [TestMethod]
    public void PointsShowNoContactInMidThrowAndFinishAThrowThatHasBegun()
    {
        var test = new TestPlant(TestPlant.Eight);
        int left = test.Plant.Map.PointsInput(0, 0);
        test.Drive(0, 1);
        test.Run(0.2);
        Assert.AreEqual(1 / 3.0, test.Plant.Points[0].Blades, 1e-9);
        test.Drive(0, null);
        test.Run(1);

        Assert.HasCount(2, test.Edges);
        Assert.AreEqual((left, false, 1010), test.Edges[0]);
        Assert.AreEqual((left + 1, true), (test.Edges[1].Input, test.Edges[1].High));
        Assert.AreEqual(1605, test.Edges[1].TimeMs, 5.0);
    }

    [TestMethod]
    public void ACutGoesWhereTheBladesLieWhateverTheListSays()
    {
        var test = new TestPlant(TestPlant.Eight);
        test.Drive(0, 1);
        TrueCut cut = TestPlant.Cut(track: 2);
        test.Plant.Launch(cut, 20, 3);
        test.RunToRest();
        Assert.AreEqual(5, test.Plant.Rails.PlaceOf(cut).Track);
        Assert.IsTrue(test.Edges.Where(edge => edge.Input < test.Plant.Map.FirstPointsInput)
            .All(edge => cut.Body!.Route.Takes(TestPlant.Eight.Detectors[edge.Input - Hal.IoMap.FirstDetectorInput].Leg)));
    }

    [TestMethod]
    public void TheLocomotiveIsLateAndItsBrakeIsLater()
    {
        var test = new TestPlant(TestPlant.Eight);
        Locomotive locomotive = test.Plant.Locomotive;
        test.Plant.PlaceTrain([.. Enumerable.Range(1, 10).Select(number => TestPlant.Cut(wagons: 4, number: number))], 0);
        test.Signal(clear: false, 1);
        test.Run(5);
        Assert.AreEqual(-30, test.Plant.Train.FrontM);

        test.Signal(clear: true, 1);
        test.Run(6.5);
        Assert.AreEqual(0.5, locomotive.SpeedMPerS, 1e-9);
        test.Run(10);
        Assert.AreEqual(-30 + 5 + 5, test.Plant.Train.FrontM, 1e-6);

        test.Signal(clear: false, 1);
        test.Run(20);
        Assert.AreEqual(-20 + 1.5 + AirLine.DelayS(600) + 2, test.Plant.Train.FrontM, 0.001);
    }

    [TestMethod]
    public void ACutLeavesTheTrainAtItsBalancePoint()
    {
        var test = new TestPlant(TestPlant.Eight);
        TrueCut cut = TestPlant.Cut();
        test.Plant.PlaceTrain([cut, TestPlant.Cut(number: 2)], 0);
        test.Signal(clear: true, 1);
        test.RunUntil(() => cut.LeftTrainS is not null);

        // The rear bogie is on the approach and the front one on the curve, whose grade is 16.5 + 4 x; their mean is 2.
        Assert.AreEqual(((16 - 16.5) / 4) + 2.52, cut.FrontM, 0.011);
        test.RunUntil(() => test.Plant.Train.IsEmpty && test.Plant.Train.Cuts[1].RearM > 0);
        Assert.AreEqual(1 + 1.5 + 10 + 25, test.Plant.Train.FirstFrontAtCrestS!.Value, 1e-6);
        Assert.IsLessThan(30, test.Plant.Train.LastRearAtCrestS!.Value - test.Plant.Train.FirstFrontAtCrestS.Value);
    }

    [TestMethod]
    public void ACutThatFallsBackBeforeItsBalancePointIsPushedOn()
    {
        var test = new TestPlant(TestPlant.Eight);
        TrueCut cut = TestPlant.Cut(wagons: 4);
        test.Plant.PlaceTrain([cut, TestPlant.Cut(number: 2)], 0);
        test.Signal(clear: true, 0.8);
        test.RunUntil(() => cut.FrontM > 0);
        test.Signal(clear: false, 0);
        test.RunUntil(() => cut.LeftTrainS is not null);
        test.Run(40);
        Assert.IsNull(cut.LeftTrainS);

        test.Signal(clear: true, 0.8);
        test.RunUntil(() => cut.FrontM > 100);
        Assert.HasCount(1, cut.Body!.Cuts);
        Assert.IsEmpty(test.Plant.Incidents);
    }
}
