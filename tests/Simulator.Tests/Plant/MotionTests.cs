using CsCheck;
using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Plant;

[TestClass]
public sealed class MotionTests
{
    private const double Gravity = 9.81;

    /// <summary>Of the 40 t test wagon.</summary>
    private const double EffectiveGravity = Gravity / (1 + (0.42 * 4 / 40));

    [TestMethod]
    public void ACutOnOneGradeAcceleratesUniformly()
    {
        var test = new TestPlant(TestPlant.Slope(10));
        Body body = test.Plant.Launch(TestPlant.Cut(), 400, 1);
        test.Run(30);

        double acceleration = EffectiveGravity * 0.008;
        Assert.AreEqual(1 + (acceleration * 30), body.SpeedMPerS, 1e-9);
        Assert.AreEqual(400 + 30 + (acceleration * 450), body.FrontM, 1e-7);
    }

    [TestMethod]
    public void EdgesComeAtTheClosedFormTimesRoundedUp()
    {
        Yard yard = TestPlant.Slope(4);
        var test = new TestPlant(yard);
        TrueCut cut = TestPlant.Cut();
        test.Plant.Launch(cut, 200, 3);
        test.Edges.Clear();
        test.Run(200);

        double acceleration = EffectiveGravity * 0.002;
        var expected =
            from detector in yard.Detectors.Index()
            where detector.Item.Leg == yard.Tracks[0].Leg && detector.Item.PositionM > 201
            from offsetM in cut.Wagons[0].AxleOffsetsM()
            from reachM in new[] { -0.1, 0.1 }
            let runM = detector.Item.PositionM + reachM + offsetM - 200
            let timeS = (Math.Sqrt(9 + (2 * acceleration * runM)) - 3) / acceleration
            select (IoMap.FirstDetectorInput + detector.Index, reachM < 0, 1000 + (10 * (long)Math.Ceiling(100 * timeS)));
        Assert.IsGreaterThan(80, expected.Count());
        CollectionAssert.IsSubsetOf(expected.ToArray(), test.Edges);
    }

    [TestMethod]
    public void AirDragAndTheSpeedTermFollowTheirClosedForms()
    {
        var windy = new TestPlant(TestPlant.Slope(2));
        Body dragged = windy.Plant.Launch(TestPlant.Cut(wagons: 3, drag: 1), 400, 5);
        windy.Run(60);
        double perM = 0.5 * 1.25 * 10.5 / (3 * 41_680);
        Assert.AreEqual(5 / (1 + (perM * 5 * 60)), dragged.SpeedMPerS, 1e-6);

        var viscous = new TestPlant(new Site(TestPlant.Slope(2)) { SpeedTermNPerKNPerMPerS = 0.1 });
        Body slowed = viscous.Plant.Launch(TestPlant.Cut(), 400, 5);
        viscous.Run(60);
        Assert.AreEqual(5 * Math.Exp(-EffectiveGravity * 0.0001 * 60), slowed.SpeedMPerS, 1e-6);
    }

    [TestMethod]
    public void EnergyBalancesFromTheCrestToTheTrack()
    {
        Gen.Select(Gen.Double[20, 90], Gen.Double[0.5, 3], Gen.Int[1, 4], Gen.Bool).Sample(
            (massT, resistance, wagons, large) =>
            {
                Yard yard = large ? TestPlant.ThirtyTwo : TestPlant.Eight;
                var test = new TestPlant(yard);
                TrueCut cut = TestPlant.Cut(massT, resistance, wagons);
                Body body = test.Plant.Launch(cut, 5, 3);
                test.RunUntil(() => body.FrontM > 450);

                double[] offsetsM = [.. Enumerable.Range(0, wagons).SelectMany(i => cut.Wagons[i].AxleOffsetsM().Select(m => m + (15 * i)))];
                double dropMm = offsetsM.Average(m => DropMm(yard, body.FrontM - m) - DropMm(yard, 5 - m));
                double curvesMm = ((large ? 5 : 3) * (12 + (5 * 6.3))) + (5 * yard.Tracks[0].CurveDeg);
                double gainMm = 1000 * ((body.SpeedMPerS * body.SpeedMPerS) - 9) * (1 + (0.42 * 4 / massT)) / (2 * Gravity);
                Assert.AreEqual(dropMm - curvesMm - (resistance * (body.FrontM - 5)), gainMm, 0.05);
            },
            seed: "0000000000001",
            iter: 30,
            threads: 1);
    }

    /// <summary>Bräuler's braking with 60 kg/t. His law has no rotating mass, so the wagon is made very heavy.</summary>
    [TestMethod]
    [DataRow(30, 46.2, 673)]
    [DataRow(20, 31.8, 313)]
    [DataRow(10, 16.2, 81)]
    public void BrakingOnTheLevelGivesTheExactFiguresOf1922(double speed, double timeS, double runM)
    {
        var (test, body) = OnTheLevel(62.5, 0.013, speed);
        test.RunUntil(() => body.SpeedMPerS == 0);
        Assert.AreEqual(timeS, test.Plant.TimeS - 1, 0.06);
        Assert.AreEqual(runM, body.FrontM - 400, 0.6);
    }

    /// <summary>The formula of 1900 takes the air's part at half the starting speed, which makes its run a little long.</summary>
    [TestMethod]
    [DataRow(1.5)]
    [DataRow(2.78)]
    [DataRow(4.0)]
    public void RollOutAgreesWithTheFormulaOf1900(double speed)
    {
        const double PerSpeedSquared = 3.6 * 3.6 / 1000;
        var (test, body) = OnTheLevel(2.4, PerSpeedSquared, speed);
        test.RunToRest();

        double formulaM = 1000 * speed * speed / (2 * Gravity) / (2.4 + (3.24 * speed * speed / 1000));
        double exactM = 1000 / (2 * Gravity * PerSpeedSquared) * Math.Log(1 + (PerSpeedSquared * speed * speed / 2.4));
        Assert.AreEqual(exactM, body.FrontM - 400, 0.01);
        Assert.AreEqual(formulaM, body.FrontM - 400, 0.025 * formulaM);
    }

    [TestMethod]
    [DataRow(3.9, false)]
    [DataRow(4.1, true)]
    public void AStandingCutNeedsTwoNewtonsPerKilonewtonMore(double perMille, bool starts)
    {
        var test = new TestPlant(TestPlant.Slope(perMille));
        Body body = test.Plant.Launch(TestPlant.Cut(), 400, 0);
        test.Run(5);
        Assert.AreEqual(starts, body.FrontM > 400);
    }

    [TestMethod]
    public void ACutThatStallsOnARiseRollsBackOverTheSameDetectors()
    {
        var test = new TestPlant(TestPlant.Eight with { Grades = [new Grade(0, 45), new Grade(30, 0), new Grade(195, -10)] });
        Body body = test.Plant.Launch(TestPlant.Cut(), 215, 3.5);
        test.Edges.Clear();
        test.RunUntil(() => body.SpeedMPerS < 0);
        var outward = test.Edges.Select(edge => (edge.Input, edge.High)).ToArray();
        Assert.AreEqual(215 + (3.5 * 3.5 / (2 * EffectiveGravity * 0.012)), body.FrontM, 1e-3);

        test.Edges.Clear();
        test.RunUntil(() => body.FrontM < 215);
        Assert.IsNotEmpty(outward);
        CollectionAssert.AreEqual(outward.Reverse().ToArray(), test.Edges.Select(edge => (edge.Input, !edge.High)).ToArray());
    }

    [TestMethod]
    public void ContactIsInelasticAndTheCutsRollOnAsOne()
    {
        var test = new TestPlant(TestPlant.Slope(2));
        TrueCut light = TestPlant.Cut(20);
        TrueCut heavy = TestPlant.Cut(80, number: 2);
        test.Plant.Launch(light, 450, 1);
        test.Plant.Launch(heavy, 400, 3);
        test.Run(30);

        Assert.AreSame(light.Body, heavy.Body);
        Assert.AreEqual(2, heavy.ImpactMPerS!.Value, 1e-9);
        Assert.IsNull(light.ImpactMPerS);
        Assert.AreEqual((21.68 + (3 * 81.68)) / (21.68 + 81.68), light.Body!.SpeedMPerS, 1e-9);
        Assert.AreEqual(light.RearM, heavy.FrontM, 1e-9);
        Assert.IsEmpty(test.Plant.Incidents);
    }

    [TestMethod]
    [DataRow(2, 15.5, new[] { 3.25, 12.25 })]
    [DataRow(2, 8.0, new[] { 2.4, 5.6 })]
    [DataRow(3, 14.0, new[] { 3.25, 7, 10.75 })]
    [DataRow(4, 15.0, new[] { 1.62, 3.42, 11.58, 13.38 })]
    [DataRow(6, 26.7, new[] { 1.62, 3.42, 12.45, 14.25, 23.28, 25.08 })]
    [DataRow(8, 16.0, new[] { 1.1, 2.9, 5.1, 6.9, 9.1, 10.9, 13.1, 14.9 })]
    public void AxlesStandWhereTheManualSays(int axles, double lengthM, double[] offsetsM) => CollectionAssert.AreEqual(
        offsetsM,
        new TrueWagon(new Wagon("test", axles, lengthM, 40), 40, 1).AxleOffsetsM().Select(m => Math.Round(m, 6)).ToArray());

    private static (TestPlant Test, Body Body) OnTheLevel(double resistanceNPerKN, double nPerKNPerSpeedSquared, double speed)
    {
        const double MassT = 1e7;
        var test = new TestPlant(TestPlant.Slope(0));
        double drag = nPerKNPerSpeedSquared * MassT * Gravity / (0.5 * 1.25 * 7.5);
        return (test, test.Plant.Launch(TestPlant.Cut(MassT, resistanceNPerKN, drag: drag), 400, speed));
    }

    /// <summary>How far the rail lies below the point where the crest's two grades would meet.</summary>
    private static double DropMm(Yard yard, double atM)
    {
        double halfM = 250 * (12 + yard.Grades[0].PerMille) / 2000;
        if (atM < halfM)
        {
            return (-12 * atM) + (atM > -halfM ? 1000 * Math.Pow(atM + halfM, 2) / (2 * 250) : 0);
        }

        double[] endsM = [.. yard.Grades.Skip(1).Select(grade => grade.FromM), double.MaxValue];
        return yard.Grades.Zip(endsM, (grade, endM) => grade.PerMille * Math.Max(0, Math.Min(atM, endM) - grade.FromM)).Sum();
    }
}
