using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

/// <summary>A rolling cut is sent elsewhere. On the way to track 1 lie points 1, 2 and 4.</summary>
[TestClass]
public sealed class ReroutingTests
{
    [TestMethod]
    [DataRow(25, 8)]
    [DataRow(70, 4)]
    [DataRow(100, 2)]
    public void ItCouplesGentlyInTheNewTrackAndTheOthersKeepTheirs(int frontM, int track)
    {
        Scenario run = Rolling(frontM, 1, 6, 7);
        Assert.AreEqual("ok", run.Type($"override cut 1 {track}"));
        run.Type("overrides");
        Assert.AreEqual($"override cut=1 serial=0 track={track}", run.Heard.Last(line => line.Name == "override").Raw);
        TrainResult train = run.Finish();
        CollectionAssert.AreEqual(new int?[] { track, 6, 7 }, train.Cuts.Select(cut => cut.Place!.Track).ToArray());
        Assert.AreEqual("override", train.Cuts[0].Opinion.DivertedBecause);
        Assert.IsFalse(train.Cuts[0].Damaging);
        Assert.IsEmpty(run.Alarms);
    }

    [TestMethod]
    public void WheneverItIsGivenTheOrderIsEitherKeptOrRefused()
    {
        HashSet<bool> answers = [];
        for (double frontM = 108; frontM < 126; frontM += 1.5)
        {
            Scenario run = Rolling(frontM, 1);
            string answer = run.Type("override cut 1 2");
            answers.Add(answer == "ok");
            Assert.IsTrue(answer == "ok" || answer.EndsWith("too late for points 4", StringComparison.Ordinal), answer);
            run.RunUntilCutAt(1, 200);
            Assert.AreEqual(run.Plant.Yard.Tracks[answer == "ok" ? 1 : 0].Leg, run.Cut(1).Body!.Leg, $"At {frontM} m");
            Assert.IsEmpty(run.Plant.Incidents);
        }

        Assert.HasCount(2, answers);
    }

    [TestMethod]
    [DataRow("close 8", "override cut 1 8", "track 8 is closed")]
    [DataRow("free 8 10", "override cut 1 8", "track 8 has no room for it")]
    [DataRow("status", "override cut 3 8", "that cut still waits; use reroute")]
    [DataRow("status", "override cut 9 8", "that cut is not rolling to its track retarder")]
    public void ARefusalGivesItsReasonAndChangesNothing(string before, string order, string reason)
    {
        Scenario run = Rolling(25, 1, 6, 7);
        run.Type(before);
        Assert.EndsWith($"is refused: {reason}", run.Type(order));
        Assert.IsEmpty(run.Finish().Cuts.Where(cut => cut.Misrouted));
    }

    [TestMethod]
    public void ItIsNotSentCloseBehindAnotherCutOrBehindFailedPoints()
    {
        Scenario run = Rolling(25, 1, 8);
        run.RunUntilCutAt(2, 25);
        Assert.EndsWith("it would run too close to cut 1", run.Type("override cut 2 1"));
        run.Inject("points-undetected:6");
        run.Run(0.5);
        Assert.EndsWith("bars track 5", run.Type("override cut 2 5"));
    }

    [TestMethod]
    public void ItGetsItsListedTrackBackWhileThereIsTime()
    {
        Scenario run = Rolling(25, 1);
        run.Type("override cut 1 2");
        Assert.AreEqual("ok", run.Type("automatic cut 1"));
        Assert.AreEqual(1, run.Finish().Cuts[0].Place!.Track);
        Assert.AreEqual(1, run.Events("automatic").Single()["cut"]);
    }

    [TestMethod]
    public void AClosureTurnsItAwayFromItsNewTrack()
    {
        Scenario run = Rolling(25, 1);
        run.Type("override cut 1 4");
        run.Type("close 4");
        Assert.AreNotEqual(4, run.Finish().Cuts[0].Place!.Track);
    }

    private static Scenario Rolling(double frontM, params int[] tracks)
    {
        var run = new Scenario(Scenario.TrainOf([.. tracks.Select(track => (track, new[] { Scenario.Loaded }))]));
        run.RunUntilCutAt(1, frontM);
        return run;
    }
}
