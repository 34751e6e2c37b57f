using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The signaller's orders for the push and the retarders, by what the plant's wagons then do. Retarder 1 is the master, and 2 that of track 1.</summary>
[TestClass]
public sealed class OverrideTests
{
    private static readonly Train ForTrackOne = Scenario.TrainOf((1, [Scenario.Loaded]), (8, [Scenario.Loaded]), (1, [Scenario.Loaded]));

    [TestMethod]
    public void TheTrainIsNoFasterThanOrderedUntilThatIsEnded()
    {
        var run = new Scenario();
        run.RunUntilCutAt(1, 60);
        Assert.IsGreaterThan(1.2, run.Plant.Locomotive.SpeedMPerS);
        Assert.AreEqual("ok", run.Type("override push 0.8"));
        run.Run(20);
        Assert.IsInRange(0.75, 0.83, FastestUntil(run, () => run.Cut(5).FrontM > 60));
        Assert.AreEqual("ok", run.Type("automatic push"));
        Assert.IsGreaterThan(1.2, FastestUntil(run, () => run.Plant.Train.IsEmpty));
        AssertUndisturbed(run);
    }

    [TestMethod]
    [DataRow(1, 3.8)]
    [DataRow(2, 1.6)]
    public void CutsLeaveAtTheOrderedSpeed(int retarder, double speedMPerS)
    {
        Scenario run = Under(FormattableString.Invariant($"override exit {retarder} {speedMPerS}"), ForTrackOne);
        run.RunUntilCutAt(1, 340);
        Assert.AreEqual(speedMPerS, run.Operator.Opinion[1].TargetsMPerS[retarder - 1], 0.01);
        Assert.AreEqual(speedMPerS, ExitMPerS(run, 1, retarder), 0.1);
        AssertUndisturbed(run);
    }

    [TestMethod]
    public void AFasterExitStopsShortOfDamageAndACareWagonKeepsItsAim()
    {
        Train train = Scenario.TrainOf((1, [Scenario.Loaded]));
        Assert.IsInRange(ImpactMPerS(new Scenario(train)) + 0.2, CutResult.DamagingMPerS, ImpactMPerS(Under("override exit 2 8", train)));
        train = Scenario.TrainOf((1, [Scenario.Loaded with { Handling = Handling.Care }]));
        Assert.AreEqual(ImpactMPerS(new Scenario(train)), ImpactMPerS(Under("override exit 2 8", train)), 0.1);

        static double ImpactMPerS(Scenario run) => run.Finish().Cuts[0].Truth.ImpactMPerS ?? 0;
    }

    [TestMethod]
    public void AHeldStageIsGivenOnlyToWheelsThatAreKnownToStandIt()
    {
        var heavy = new Wagon("heavy", 4, 15, 88);
        var light = new Wagon("light", 4, 15, 50);
        Scenario run = Under("override stage 1 4", Scenario.TrainOf((1, [heavy]), (8, [Scenario.Empty]), (3, [light, light])));
        int[] highest = [.. Enumerable.Range(1, 3).Select(cut => HighestMasterStage(run, cut))];
        Assert.IsGreaterThan(2, highest[0]);
        Assert.IsInRange(1, 2, highest[1]);
        Assert.IsInRange(1, 2, highest[2]);
        AssertUndisturbed(run);
    }

    [TestMethod]
    public void ARetarderThatIsHeldOpenWarnsOfTheOverspeedAndIsNotBlamedForIt()
    {
        Scenario run = Under("override stage 2 0", Scenario.TrainOf((1, [Scenario.Loaded])));
        run.Finish();
        Assert.IsFalse(run.Cut(1).Passes[1].Braked);
        Assert.AreEqual(AlarmCode.Overspeed, run.Operator.Opinion.Alarms.Single().Code);
    }

    [TestMethod]
    public void AnExitThatMissesItsOrderTeachesNothingOfTheControl()
    {
        Scenario run = Under("override stage 2 2", ForTrackOne with { Cuts = [ForTrackOne.Cuts[0]] });
        int spread = run.Hump.Site.Tracks.ExitSpread.Value();
        run.Finish();
        Assert.IsTrue(run.Cut(1).Passes[1].Braked);
        Assert.AreEqual(spread, run.Hump.Site.Tracks.ExitSpread.Value());
    }

    [TestMethod]
    public void TheyAreListedAnnouncedAndEnded()
    {
        using var desk = new Desk();
        desk.Client.Require(["override push 1.1", "override exit 9 2.25", "override stage 1 3", "override stage 1 0"]);
        Assert.AreEqual("override push_mm_per_s=1100\noverride retarder=1 stage=0\noverride retarder=9 exit_mm_per_s=2250", desk.Text("overrides"));
        Assert.AreEqual(1, desk.Do("status").Single()["overridden"]);
        desk.Client.Require(["automatic retarder 9", "automatic retarder 9", "automatic all"]);
        desk.Wait(1);
        Assert.AreEqual("", desk.Text("overrides"));
        Assert.AreEqual(0, desk.Do("status").Single()["overridden"]);
        Assert.AreEqual((4, 3), (Events("override"), Events("automatic")));

        int Events(string name) => desk.Heard.Count(line => line.Kind == LineKind.Event && line.Name == name);
    }

    [TestMethod]
    [DataRow("override push 0.4", ErrorCode.OutOfRange, "0.5 to 2.2")]
    [DataRow("override exit 1 9", ErrorCode.OutOfRange, "1.5 to 8")]
    [DataRow("override stage 10 1", ErrorCode.OutOfRange, "1 to 9")]
    [DataRow("override stage 1 5", ErrorCode.OutOfRange, "0 to 4")]
    [DataRow("override exit 1 fast", ErrorCode.NotANumber, "fast")]
    [DataRow("override cut 1", ErrorCode.Usage, "override cut CUT TRACK")]
    public void ABadOrderChangesNothing(string line, int code, string words)
    {
        using var desk = new Desk();
        desk.Refuses(line, code, words);
        Assert.AreEqual("", desk.Text("overrides"));
    }

    [TestMethod]
    public void TheyOutlastTheStartOfARecordingButNotARestart()
    {
        using var desk = new Desk();
        desk.Client.Require(["override push 1", "override stage 3 2", "save"]);
        string before = desk.Text("overrides");
        desk.Do("record start");
        desk.Wait(2);
        Assert.AreEqual(before, desk.Text("overrides"));
        desk.Rig.Restart();
        desk.Wait(1);
        Assert.AreEqual("", desk.Text("overrides"));
    }

    private static Scenario Under(string order, Train train)
    {
        var run = new Scenario(train);
        Assert.AreEqual("ok", run.Type(order));
        return run;
    }

    private static double ExitMPerS(Scenario run, int cut, int retarder) => run.Cut(cut).Passes.Single(pass => pass.Retarder == retarder - 1).ExitMPerS!.Value;

    private static double FastestUntil(Scenario run, Func<bool> done) => MostUntil(run, () => run.Plant.Locomotive.SpeedMPerS, done);

    private static int HighestMasterStage(Scenario run, int cut) =>
        (int)MostUntil(run, () => run.Cut(cut).Passes.Count > 0 ? run.Plant.Retarders[0].CommandedStage : 0, () => run.Cut(cut).Passes is [{ ExitMPerS: not null }, ..]);

    private static double MostUntil(Scenario run, Func<double> read, Func<bool> done)
    {
        double most = 0;
        run.RunUntil(() =>
        {
            most = Math.Max(most, read());
            return done();
        });
        return most;
    }

    private static void AssertUndisturbed(Scenario run)
    {
        TrainResult train = run.Finish();
        Assert.IsEmpty(run.Alarms);
        Assert.IsEmpty(train.Incidents);
        Assert.IsEmpty(train.Cuts.Where(cut => cut.Misrouted || cut.Damaging));
    }
}
