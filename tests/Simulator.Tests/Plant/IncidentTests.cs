using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Plant;

/// <summary>Each counter fires in a scenario built to cause it, and stays quiet in one that just misses.</summary>
[TestClass]
public sealed class IncidentTests
{
    [TestMethod]
    [DataRow(200, 1)]
    [DataRow(285, 0)]
    public void ContactBeforeTheLeaderHasLeftItsTrackRetarderIsACatchUp(double leaderM, int catchUps)
    {
        var test = new TestPlant(TestPlant.Eight);
        test.Plant.Launch(TestPlant.Cut(), leaderM, 1);
        test.Plant.Launch(TestPlant.Cut(number: 2), leaderM - 20, 2);
        test.Run(20);
        Assert.AreEqual(catchUps, ScoreOf(test).Count(IncidentKind.CatchUp));
        Assert.HasCount(1, test.Plant.Rails.Bodies);
    }

    [TestMethod]
    public void TheTrainCatchesUpWithACutThatTheMasterRetarderHolds()
    {
        var test = new TestPlant(TestPlant.Eight);
        test.SetStage(0, 2);
        test.Plant.PlaceTrain([TestPlant.Cut(20), TestPlant.Cut(resistanceNPerKN: 12, wagons: 7, number: 2)], 0);
        test.Signal(clear: true, 1.5);
        test.RunUntil(() => test.Plant.Incidents.Count > 0);
        Assert.IsTrue(test.Plant.Rails.Bodies.Single().Pushed);
        CollectionAssert.AreEqual(new[] { IncidentKind.CatchUp }, test.Incidents());
        Assert.HasCount(2, test.Plant.Rails.Bodies.Single().Cuts);
    }

    [TestMethod]
    [DataRow(106.9, 1)]
    [DataRow(107.1, 0)]
    public void PassingACutThatStandsWithinTheClearanceIsACornering(double standingM, int cornerings)
    {
        var test = new TestPlant(TestPlant.Eight);
        test.Plant.Launch(TestPlant.Cut(resistanceNPerKN: 50), standingM, 0);
        test.Drive(0, 1);
        test.Plant.Launch(TestPlant.Cut(number: 2, track: 5), 30, 3);
        test.RunToRest();
        Assert.AreEqual(cornerings, ScoreOf(test).Count(IncidentKind.Cornering));
        Assert.HasCount(cornerings, test.Plant.Incidents);
    }

    /// <summary>At 5 m/s a throw takes 3 m. The first axle is 1.62 m behind the front, and the last 13.38 m.</summary>
    [TestMethod]
    [DataRow(61.5, 0)]
    [DataRow(61.7, 1)]
    [DataRow(89.3, 1)]
    [DataRow(89.5, 0)]
    public void AThrowWithAWheelbaseInTheGuardedLengthCountsOnce(double frontM, int throws)
    {
        var test = new TestPlant(TestPlant.Slope(2));
        test.Plant.Launch(TestPlant.Cut(), frontM, 5);
        test.Drive(0, 1);
        test.Run(3);
        Assert.AreEqual(throws, ScoreOf(test).Count(IncidentKind.PointsUnderCut));
    }

    [TestMethod]
    public void ALongWagonThatStraddlesThePointsIsStillOverThem()
    {
        var test = new TestPlant(TestPlant.Slope(0));
        var wagon = new Wagon("long", 4, 23.3, 27);
        test.Plant.Launch(new TrueCut(new Cut(1, 1, [wagon]), [new TrueWagon(wagon, 27, 2)]), 81, 0);
        test.Drive(0, 1);
        test.Drive(2, 1);
        test.Run(1);
        Assert.AreEqual(1, test.Plant.Incidents.Single(incident => incident.Kind == IncidentKind.PointsUnderCut).Device);
    }

    [TestMethod]
    [DataRow(29.0, 3, 1)]
    [DataRow(29.2, 3, 0)]
    [DataRow(45.0, 4, 1)]
    [DataRow(16.4, 2, 0)]
    public void AStageTooStrongForTheAxleLoadIsAWheelLift(double massT, int stage, int lifts)
    {
        var test = new TestPlant(TestPlant.Eight);
        test.SetStage(0, stage);
        test.Plant.Launch(TestPlant.Cut(massT), 20, 4);
        test.Run(20);
        Assert.AreEqual(lifts, ScoreOf(test).Count(IncidentKind.WheelLift));
    }

    /// <summary>From stage 4, the force is down to this wagon's 11 kN after 0.092 + 0.168 s.</summary>
    [TestMethod]
    [DataRow(0.24, 1)]
    [DataRow(0.28, 0)]
    public void AHigherStageCountsUntilItsForceHasFallen(double aheadS, int lifts)
    {
        var test = new TestPlant(TestPlant.Slope(2));
        test.SetStage(0, 4);
        test.Run(1);
        test.SetStage(0, 0);
        test.Plant.Launch(TestPlant.Cut(20), 34 + 1.62 - (4 * aheadS), 4);
        test.Run(5);
        Assert.AreEqual(lifts, ScoreOf(test).Count(IncidentKind.WheelLift));
    }

    [TestMethod]
    public void ImpactsGapsAndWrongTracksAreScoredFromTheTruth()
    {
        var test = new TestPlant(TestPlant.Slope(2));
        double[] speeds = [1.4, 1.6, 2.3];
        foreach (var (i, speed) in speeds.Index())
        {
            test.Plant.Routes[i + 1].StandingM = 420;
            test.Plant.Launch(TestPlant.Cut(number: i + 1, track: i + 2), 400, speed);
        }

        test.Plant.Routes[0].StandingM = 412;
        test.Plant.Launch(TestPlant.Cut(number: 4), 400, 0);
        test.Plant.Launch(TestPlant.Cut(resistanceNPerKN: 3, number: 5, track: 8), 20, 3);
        test.RunToRest();

        TrainResult result = TrainResult.Of(test.Plant, 0, new TrainOpinion());
        Assert.AreEqual("coupled hard damaging short misrouted", string.Join(' ', result.Cuts.Select(cut => cut.Outcome)));
        Score score = Score.Of(result);
        Assert.AreEqual((0.4, 0.2, 0.4, 1), (score.HardShare, score.DamagingShare, score.ShortShare, score.Misrouted));
        Assert.AreEqual((12 + (385 - result.Cuts[4].Truth.FrontM)) / 5, score.GapMPerWagon, 1e-9);
    }

    [TestMethod]
    public void TheExitErrorCountsOnlyCutsThatTheTrackRetarderBraked()
    {
        var test = new TestPlant(TestPlant.Slope(2));
        var opinion = new TrainOpinion();
        TrueCut[] cuts = [TestPlant.Cut(80), TestPlant.Cut(80, number: 2, track: 2)];
        test.SetStage(TestPlant.Eight.Tracks[0].Retarder, 1);
        foreach (TrueCut cut in cuts)
        {
            opinion[cut.Listed.Number].TargetsMPerS[TestPlant.Eight.Tracks[cut.Listed.Track - 1].Retarder] = 2;
            test.Plant.Launch(cut, 230, 4);
        }

        test.Run(30);
        double errorMPerS = cuts[0].Passes.Single().ExitMPerS!.Value - 2;
        Assert.AreEqual(errorMPerS, Score.Of(TrainResult.Of(test.Plant, 0, opinion)).ExitErrorRmsMPerS, 1e-12);
    }

    [TestMethod]
    public void FiftyWagonsInTenMinutesAre300AnHourAndABaumannPOf1()
    {
        var place = new RestingPlace(1, 500, 0, Stalled: false);
        CutResult[] cuts = [.. Enumerable.Repeat(new CutResult(TestPlant.Cut(wagons: 2), new CutOpinion(), place, null), 25)];
        Score score = Score.Of(new TrainResult(0, cuts, [], [], 600, [], new TrainOpinion()));
        score.Add(Score.Of(new TrainResult(1, cuts, [], [], 600, [], new TrainOpinion())));
        Assert.AreEqual((100, 300, 1), (score.Wagons, score.WagonsPerHour, score.BaumannP));
    }

    private static Score ScoreOf(TestPlant test) => Score.Of(TrainResult.Of(test.Plant, 0, new TrainOpinion()));
}
