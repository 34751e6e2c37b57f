using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Plant.Departures;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;
using YardController.Simulator.Tests.Safety;

namespace YardController.Simulator.Tests.SpeedControl;

/// <summary>Each test takes away one thing that a yard file or a list says, and the firmware must find it out.</summary>
[TestClass]
public sealed class UnknownSiteTests
{
    private static readonly Site Drawn = new(TestPlant.Eight, 3);

    [TestMethod]
    public void EachAxleIsMeasuredWhereverItSits()
    {
        var site = new Site(TestPlant.Eight, 3, Variations.None.With("axles,odd-wagons:5,lengths"));
        var field = new FieldShift(site);
        field.Shift.Begin(Traffic.Generate(site, 0), 0);
        var errorsM = new Dictionary<int, double>();
        while (field.Shift.Step())
        {
            if (field.Controller.Hump.Cuts is { Rolling: > 0, All: [{ RetardersMet: 2, Diversion: 0 } cut, ..] } && !errorsM.ContainsKey(cut.Number))
            {
                TrueCut truth = field.Shift.Rig.Plant.Train.Cuts.Single(each => each.Listed.Number == cut.Number);
                double[] axlesM = [.. truth.Wagons.SelectMany((wagon, at) => wagon.AxleOffsetsM().Select(m => m + truth.Wagons.Take(at).Sum(ahead => ahead.LengthM)))];
                errorsM[cut.Number] = axlesM.Select((m, axle) => Math.Abs(m - axlesM[0] - ((cut.Shape.AxleMm[axle] - cut.Shape.FirstAxleMm) / 1000.0))).Max();
            }
        }

        Assert.IsGreaterThan(15, errorsM.Count);
        Assert.IsLessThan(0.25, errorsM.Values.Max());
        Assert.AreEqual(0, Score.Of(field.Shift.Result()).FalseStops);
    }

    [TestMethod]
    public void EachStagesForceAndEachValvesTimesAreLearnedWithoutLiftingAWheel()
    {
        int retarders = TestPlant.Eight.Retarders.Count;
        var beams = new Beams([4, 11, 14, 30], [.. Enumerable.Repeat(0.8, retarders)], [.. Enumerable.Repeat(0.9, retarders)]);
        var field = new FieldShift(Drawn with { Beams = beams, RetarderFriction = [.. Enumerable.Repeat(1.0, retarders)] });

        Score score = field.Hump(8);

        Firmware.Model.BrakeModel brakes = field.Learned.Brakes;
        for (int stage = 1; stage <= 4; stage++)
        {
            Assert.AreEqual(1, brakes.UsualForceN(stage) / 1000.0 / beams.StageForcesKN[stage - 1], 0.08, $"stage {stage}");
        }

        Assert.AreEqual(900, brakes.ReleaseMs[0], 120);
        Assert.AreEqual(800, brakes.ApplyMs[0], 150);
        Assert.AreEqual((0, 0), (score.Count(IncidentKind.WheelLift), score.FalseStops));
    }

    [TestMethod]
    public void AWanderingTrainDropsBackFromEachCutAndSoTouchesNone()
    {
        // Without the drop, this driver runs into about one cut in forty as it leaves.
        Score score = new FieldShift(new Site(TestPlant.Eight, 3, Variations.None.With("driver,axles,masses"))).Hump(10);
        Assert.IsLessThanOrEqualTo(1, score.Count(IncidentKind.CatchUp));
        Assert.IsGreaterThan(300, score.WagonsPerHour);
    }

    [TestMethod]
    public void TheSensingLengthAndAMisplacedDetectorAreLearned()
    {
        int detector = Scenario.Detector(45) - 1;
        var field = new FieldShift(Drawn with
        {
            Sensors = new Sensors { SensingLengthM = 0.12 },
            DetectorOffsetsM = [.. TestPlant.Eight.Detectors.Select((_, at) => at == detector ? 0.09 : 0)],
        });

        Score score = field.Hump(4);

        Assert.AreEqual(120, field.Learned.Rails.SensingMm, 8);
        Assert.AreEqual(70, field.Learned.Rails.DetectorMm[detector] - field.Controller.Hump.Yard.DetectorMm[detector], 30);
        Assert.AreEqual(0, score.FalseStops);
    }

    [TestMethod]
    public void ALateAndFastDriverIsLearned()
    {
        var field = new FieldShift(Drawn with { Driver = new Driver { ExtraLagS = 2, SteadyErrorMPerS = 0.1 } });

        Score score = field.Hump(4);

        Assert.AreEqual(3500, field.Learned.Driver.LagMs, 400);
        Assert.AreEqual(1600, field.Learned.Driver.SpeedMmPerS(1500), 25);
        Assert.AreEqual(0, score.FalseStops);
    }

    [TestMethod]
    public void ADriverWhoKeepsHisOwnSpeedIsPlannedFor()
    {
        var field = new FieldShift(Drawn with { Driver = new Driver { OwnSpeedMPerS = 1.2 } });
        field.Hump(2);

        Score score = field.Hump(2);

        Assert.IsFalse(field.Learned.Driver.Obeys);
        Assert.AreEqual(1200, field.Learned.Driver.SpeedMmPerS(1500), 40);
        Assert.AreEqual((0, 0.0), (score.FalseStops, score.DamagingShare));
    }

    [TestMethod]
    public void TheTrainDropsBackFromEachCutOnceCutsHaveCoupledToItAgain()
    {
        var field = new FieldShift(Drawn with { Driver = new Driver { WanderMPerS = 0.12 } });
        field.Learned.Driver.Couplings.Restore(0, short.MinValue, 0);
        Assert.IsFalse(field.Learned.Driver.Recouples());
        Score before = field.Hump(4);

        Score after = field.Hump(4);

        Assert.IsGreaterThan(1, before.Count(IncidentKind.CatchUp));
        Assert.IsTrue(field.Learned.Driver.Recouples());
        Assert.IsLessThanOrEqualTo(1, after.Count(IncidentKind.CatchUp));
    }

    [TestMethod]
    [DataRow(4)]
    [DataRow(8)]
    public void AWagonThatIsListedLoadedButIsEmptyIsNotLifted(int track)
    {
        var scenario = new Scenario(Scenario.TrainOf((track, [Scenario.Loaded with { MassT = 88 }])));
        TrueCut listed = scenario.Cut(1);
        scenario.Plant.Train.Replace(listed, new TrueCut(listed.Listed, [listed.Wagons[0] with { MassT = 22 }]));

        TrainResult train = scenario.Finish();

        Assert.IsEmpty(train.Incidents);
        Assert.IsFalse(train.Cuts[0].Damaging, $"{train.Cuts[0].Truth.ImpactMPerS} m/s, after {train.Cuts[0].Truth.Passes[^1].ExitMPerS} for {train.Cuts[0].Opinion.TargetsMPerS.Last()}");
    }

    [TestMethod]
    public void AFreeLengthThatWasToldTooLongIsCorrectedByWhereACutStops()
    {
        var scenario = new Scenario(Scenario.TrainOf((4, [Scenario.Loaded, Scenario.Loaded, Scenario.Loaded])));
        scenario.RunUntil(() => scenario.Plant.Locomotive.SignalClear);
        Route route = scenario.Plant.Routes[3];
        double detectorM = TestPlant.Eight.Detectors[Scenario.Detector(470, 4) - 1].PositionM;
        route.StandingM = detectorM + 20;
        Assert.AreEqual("ok", scenario.Type(FormattableString.Invariant($"free 4 {route.StandingM + 30 - route.RetarderEndM:F0}")));

        scenario.Finish();
        scenario.Rig.Run(60);

        Assert.AreEqual(scenario.Cut(1).RearM - route.RetarderEndM, scenario.Hump.Tracks.FreeMm(3) / 1000.0, 8);
    }

    [TestMethod]
    [DataRow(-9.0)]
    [DataRow(-7.0)]
    [DataRow(-5.0)]
    public void ACutThatLeavesABrakingTrainBeforeTheCrestIsFollowed(double stopAtM)
    {
        var field = new FieldShift(Drawn with { Pins = new Pins { FromM = -15 } });
        field.Hump(2);
        Wagon[] one = [Scenario.Loaded];
        field.Shift.Begin(Scenario.TrainOf((1, one), (8, one), (3, one), (6, one)), 9);
        TrueCut third = field.Shift.Rig.Plant.Train.Cuts[2];
        while (!(third.FrontM > stopAtM))
        {
            Assert.IsTrue(field.Shift.Step());
        }

        field.Shift.Rig.Terminal.Send("stop");
        TrainResult train = field.Shift.Finish();

        Assert.AreEqual(0, Score.Of(train).FalseStops);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Damaging));
    }
}
