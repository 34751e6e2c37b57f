using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Plant.Departures;
using static YardController.Simulator.Tests.Plant.Figures;
using static YardController.Simulator.Tests.Plant.Varied;

namespace YardController.Simulator.Tests.Plant;

/// <summary>What the true values of a varied site do to the wagons and to the wires.</summary>
[TestClass]
public sealed class FieldMotionTests
{
    private static readonly Site AsDrawn = new(TestPlant.Eight);

    [TestMethod]
    public void TheDriverIsLateOffTheOrderAndWanders()
    {
        var test = new TestPlant(At("driver"));
        Driver driver = test.Plant.Site.Driver;
        double orderedS = test.Plant.TimeS;
        test.Signal(true, 1.5);
        test.RunUntil(() => test.Plant.Locomotive.SpeedMPerS > 0);
        Assert.AreEqual(1.5 + driver.ExtraLagS, test.Plant.TimeS - orderedS, 0.03);

        Spread(Speeds(test, 150, everyS: 60), 1.5 + driver.SteadyErrorMPerS, 0.06);
        Span(Enumerable.Range(0, 100).Select(index =>
        {
            test.Plant.PlaceTrain([], index);
            return test.Plant.Locomotive.StopDecelerationMPerS2;
        }), 0.15, 0.3);
    }

    [TestMethod]
    public void ASteadyDriverObeysTheSignalOnly()
    {
        var test = new TestPlant(At("driver,steady-driver"));
        test.Signal(true, 0);
        Spread(Speeds(test, 60, everyS: 60), 1.2, 0.06);
        test.Signal(false, 2);
        test.Run(20);
        Assert.AreEqual(0, test.Plant.Locomotive.SpeedMPerS);
    }

    [TestMethod]
    public void SlackSwingsATrainThatIsSlowerThanOrdered()
    {
        var test = new TestPlant(At("slack"));
        test.Signal(true, 2);
        test.Run(30);
        double[] speeds = Speeds(test, 600, everyS: 0.1);
        Span(speeds, 1.6, 1.8);
        Assert.IsInRange(8, 12, speeds.Zip(speeds.Skip(1)).Count(pair => pair.First < 1.7 && pair.Second >= 1.7));
    }

    [TestMethod]
    public void ALatePinHoldsItsCutForItsLength()
    {
        static double PartedM(double lateM)
        {
            TrueCut usual = TestPlant.Cut();
            var cut = new TrueCut(usual.Listed, usual.Wagons) { PinLateM = lateM };
            var test = new TestPlant(AsDrawn);
            test.Plant.PlaceTrain([cut], 0);
            test.Signal(true, 1);
            test.RunUntil(() => cut.LeftTrainS is not null);
            return cut.FrontM;
        }

        Assert.AreEqual(1.5, PartedM(1.5) - PartedM(0), 0.02);
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(-30, true)]
    public void CutsThatPartFromABrakingTrainBeforeTheCrestComeBackUncoupled(double fromM, bool parts)
    {
        var test = new TestPlant(AsDrawn with { Pins = new Pins(fromM) });
        TrueCut[] cuts = [TestPlant.Cut(), TestPlant.Cut(number: 2), TestPlant.Cut(number: 3)];
        test.Plant.PlaceTrain(cuts, 0);
        test.Signal(true, 1.5);
        test.RunUntil(() => cuts[0].FrontM > -14);
        test.Signal(false, 0);
        test.RunUntil(() => test.Plant.Locomotive.SpeedMPerS == 0);
        Assert.AreEqual(parts, cuts[1].LeftTrainS is not null);

        test.RunToRest();
        Assert.IsEmpty(test.Incidents());
        Assert.IsTrue(cuts.Take(2).All(cut => cut.Body is { Pushed: true, Cuts.Count: 1 }));
    }

    [TestMethod]
    public void ACurveCanTakeHeadWithTheSpeedSquared()
    {
        static double SpeedSquared(CurveLosses curves)
        {
            var test = new TestPlant(new Site(TestPlant.Slope(2)) { Curves = curves });
            Body body = test.Plant.Launch(TestPlant.Cut(), 60, 5);
            test.RunUntil(() => body.RearM > 160);
            return body.SpeedMPerS * body.SpeedMPerS;
        }

        // Three sets of points each take 0.23 × 6.3 + 0.56 mm for each m²/s², and head is v² / 2g'.
        double gravity = 9.81 / (1 + (0.42 * 4 / 40));
        Assert.AreEqual(25 * Math.Exp(-2 * gravity * 3 * 2.009 / 1000), SpeedSquared(new CurveLosses(0, 0, 0.23, 0.56)), 0.02);
        Assert.AreEqual(25, SpeedSquared(new CurveLosses(-50, -120, 0.23, 0.56)), 0.02);
    }

    [TestMethod]
    [DataRow(16, false)]
    [DataRow(19, true)]
    public void WheelLiftIsJudgedOnTheTrueForce(double forceKN, bool lifts)
    {
        var test = new TestPlant(AsDrawn with { Beams = AsDrawn.Beams with { StageForcesKN = [4, 9, forceKN, 25] } });
        test.SetStage(0, 3);
        test.Plant.Launch(TestPlant.Cut(massT: 32), 30, 5);
        test.Run(4);
        Assert.AreEqual(lifts, test.Incidents().Contains(IncidentKind.WheelLift));
    }

    [TestMethod]
    public void ASlowValveReleasesLate()
    {
        var test = new TestPlant(AsDrawn with { Beams = AsDrawn.Beams with { ReleaseS = [.. AsDrawn.Beams.ReleaseS.Select(_ => 0.9)] } });
        test.SetStage(0, 4);
        test.Run(2);
        test.SetStage(0, 0);
        test.Run(test.Plant.Retarders[0].DeadTimeS + 0.45);
        Assert.AreEqual(12.5, test.Plant.Retarders[0].ForceKN(), 0.2);
    }

    [TestMethod]
    public void BeamsLoseAThirdOfTheirForceInFiveThousandCuts()
    {
        static double TakenSpeedSquared(long brakedCuts, int stage)
        {
            var test = new TestPlant(AsDrawn with { Beams = At("wear").Beams with { FrictionLawShare = 0 } });
            test.Plant.Retarders[0].BrakedCuts = brakedCuts;
            test.SetStage(0, stage);
            TrueCut cut = TestPlant.Cut(massT: 80);
            test.Plant.Launch(cut, 20, 5);
            test.RunUntil(() => cut.RearM > 58);
            Assert.AreEqual(brakedCuts + stage, test.Plant.Retarders[0].BrakedCuts);
            return Math.Pow(cut.Passes[0].ExitMPerS!.Value, 2);
        }

        double free = TakenSpeedSquared(0, 0);
        Assert.AreEqual(0.65, (free - TakenSpeedSquared(5000, 1)) / (free - TakenSpeedSquared(0, 1)), 0.005);
    }

    [TestMethod]
    [DataRow(0.3, 0, 0, 0, 1, 300, 0)]
    [DataRow(0.3, 0, 0.05, 0, 1, 300, 50)]
    [DataRow(0.04, 0.03, 0, 0, 8, 30, 0)]
    [DataRow(0.2, 0, 0, 0.04, 2, 140, 0)]
    public void APulseHasTheSitesLengthAndDelay(double lengthM, double leastS, double lateS, double dropOutS, double speedMPerS, int pulseMs, int lateMs)
    {
        var yard = TestPlant.Slope(2) with { Detectors = [new(0, 40, Simulator.Yards.DetectorRole.Retarder)], DirectPins = [] };
        var sensors = new Sensors { SensingLengthM = lengthM, LeastPulseS = leastS, LateS = lateS, DropOutsS = [dropOutS] };
        var test = new TestPlant(new Site(yard) { Sensors = sensors });
        Body body = test.Plant.Launch(TestPlant.Cut(), 38, speedMPerS);
        double sensedMs = 1000 * (test.Plant.TimeS + ((40 - (lengthM / 2) - body.FirstAxleM) / speedMPerS));
        test.RunUntil(() => body.RearM > 42);

        Assert.HasCount(8, test.Edges);
        Assert.IsInRange(sensedMs + lateMs - 0.01, sensedMs + lateMs + YardPlant.StepMs + 0.01, test.Edges[0].TimeMs);
        Assert.AreEqual(pulseMs, test.Edges[1].TimeMs - test.Edges[0].TimeMs, (double)YardPlant.StepMs);
    }

    [TestMethod]
    public void DetectorsThatAreMountedDifferentlyGiveOneAxleDifferentPulses()
    {
        Sensors sensors = At("mounting").Sensors;
        Span(sensors.LengthFactors!, 0.7, 1.3);
        Span(sensors.DropOutsS!, 0, 0.012);

        var test = new TestPlant(new Site(TestPlant.Slope(2)) { Sensors = sensors with { SwaySigma = 0, DropOutsS = null } });
        Body body = test.Plant.Launch(TestPlant.Cut(), 30, 0.5);
        test.RunUntil(() => body.FrontM > 45);
        var edges = test.Edges.Where(edge => edge.Input == IoMap.FirstDetectorInput + 5).ToList();
        Assert.AreEqual(400 * sensors.LengthFactors![5], edges[1].TimeMs - edges[0].TimeMs, YardPlant.StepMs);
    }

    [TestMethod]
    public void TheNearestStandingWagonsAreLooseAndTheFreeLengthIsToldRoughly()
    {
        var plant = new YardPlant(At("standing"), Weather.Calm);
        List<(int Wagons, double GapM, double ErrorM)> tracks = [];
        for (int index = 0; index < 40; index++)
        {
            plant.PlaceTrain(new Train([]), index);
            foreach (var (body, toldM) in plant.Rails.Bodies.Zip(plant.ReadFreeLengthsM()))
            {
                Assert.AreEqual(body.Route.FreeLengthM, body.RearM - body.Route.RetarderEndM, 1e-9);
                tracks.Add((body.Cuts[0].Wagons.Count, body.Route.StandingM - body.FrontM, toldM - body.Route.FreeLengthM));
            }
        }

        Span(tracks.Select(track => (double)track.Wagons), 2, 5);
        Span(tracks.Select(track => track.GapM), 0, 30);
        Spread(tracks.Select(track => track.ErrorM), 0, 10);
    }

    [TestMethod]
    public void StandingWagonsMoveWhenStruckAndWorkADetector()
    {
        Site site = At("standing");
        var probe = new YardPlant(site, Weather.Calm);
        probe.PlaceTrain(new Train([]), 0);
        var detector = new Simulator.Yards.Detector(site.Yard.Tracks[0].Leg, probe.Rails.Bodies[0].FirstAxleM + 0.5, Simulator.Yards.DetectorRole.Track);
        var test = new TestPlant(new Site(site.Yard with { Detectors = [detector], DirectPins = [] }, 1, site.Variations));
        test.Plant.PlaceTrain(new Train([]), 0);
        Body standing = test.Plant.Rails.Bodies[0];
        double stoodM = standing.FrontM;

        TrueCut cut = TestPlant.Cut(massT: 80);
        test.Plant.Launch(cut, standing.RearM - 0.1, 2);
        test.RunToRest();

        Assert.AreEqual(2, cut.ImpactMPerS!.Value, 0.01);
        Assert.IsInRange(stoodM + 1, standing.Route.StandingM + 1e-9, standing.FrontM);
        Assert.AreEqual(0, test.Plant.Rails.PlaceOf(cut).GapM);
        Assert.IsGreaterThan(1, test.Edges.Count);
        Assert.IsEmpty(test.Incidents());
    }

    [TestMethod]
    public void TheCrewDrawsATrainBackAtWalkingPacePastDetectorsThatPulse()
    {
        var test = new TestPlant(AsDrawn with { Crew = new CrewTimes(), Pins = new Pins(FromM: 20) });
        test.Plant.PlaceTrain([TestPlant.Cut(wagons: 4)], 0);
        test.Signal(true, 0.5);
        test.RunUntil(() => test.Plant.Train.FrontM > 6);
        test.Signal(false, 0);
        test.RunToRest();
        (double frontM, double stoodS, int forwards) = (test.Plant.Train.FrontM, test.Plant.TimeS, test.Edges.Count);

        test.RunUntil(test.Plant.Train.Withdraw);

        Assert.AreEqual(frontM - PushedTrain.StartM, test.Plant.TimeS - stoodS, 0.02);
        Assert.IsGreaterThan(8, forwards);
        Assert.AreSequenceEqual(test.Edges.Take(forwards).Reverse().Select(edge => (edge.Input, !edge.High)), test.Edges.Skip(forwards).Select(edge => (edge.Input, edge.High)));
    }

    private static double[] Speeds(TestPlant test, int count, double everyS) => [.. Enumerable.Range(0, count).Select(_ =>
    {
        test.Run(everyS);
        return test.Plant.Locomotive.SpeedMPerS;
    })];
}
