using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class DangerousGoodsTests
{
    private static readonly Wagon Chlorine = Scenario.Loaded with { Handling = Handling.NoHump, Protect = true };
    private static readonly Wagon Tank = Scenario.Loaded with { Handling = Handling.Care };

    [TestMethod]
    public void AProtectWagonClosesItsTrackBehindTheCutsThatWentBeforeIt()
    {
        var run = new Scenario(Scenario.TrainOf((4, [Scenario.Loaded]), (4, [Chlorine]), (4, [Scenario.Loaded]), (2, [Scenario.Loaded]), (4, [Scenario.Loaded])));
        TrainResult train = run.Finish("aside");
        Assert.AreEqual("True False False False", string.Join(' ', train.Cuts.Select(cut => cut.Place!.Track == 4)));
        Assert.AreEqual(",protect,,protect", string.Join(',', train.Cuts.Select(cut => cut.Opinion.DivertedBecause)));
        Assert.IsEmpty(run.Alarms);
        Assert.AreEqual(4, run.Events("protected").Single()["track"]);
    }

    [TestMethod]
    public void ThatClosureOutlastsARestartUntilTheTrackIsOpened()
    {
        using var desk = new Desk();
        desk.Client.Require(ConsoleLines.Train(Scenario.TrainOf((4, [Chlorine]))));
        Assert.AreEqual("protect", desk.Do("cuts").Single().Fields["handling"]);
        desk.Do("aside");
        desk.Rig.Restart();
        desk.Wait(1);
        Assert.AreEqual(1, desk.Do("tracks")[3]["closed"]);
        desk.Do("open 4");
        Assert.AreEqual(0, desk.Do("tracks")[3]["closed"]);
    }

    [TestMethod]
    public void OpeningATrackThatIsStillClosingCallsThatOff()
    {
        var run = new Scenario(Scenario.TrainOf((4, [Scenario.Loaded]), (4, [Chlorine]), (4, [Scenario.Loaded])));
        run.RunUntil(() => run.Events("closing").Any());
        run.Type("open 4");
        Assert.IsEmpty(run.Finish().Cuts.Where(cut => cut.Misrouted));
    }

    [TestMethod]
    public void ACareWagonIsRememberedUntilItsTrackIsEmpty()
    {
        using var desk = new Desk();
        desk.Hump(Scenario.TrainOf((3, [Tank])));
        desk.Do("free 3 400");
        Assert.AreEqual(1, desk.Do("tracks")[2]["care"]);
        desk.Do("free 3 600");
        Assert.AreEqual(0, desk.Do("tracks")[2]["care"]);
    }

    [TestMethod]
    public void WhateverComesNextMeetsACareWagonMoreGently()
    {
        Assert.IsGreaterThan(3, HardMeetings(care: false));
        Assert.IsLessThan(2, HardMeetings(care: true));
    }

    /// <summary>Tracks 1 to 4 get a tank first, and the others are said to end at one.</summary>
    /// <returns>How many of the eight that come next arrive above 1 m/s.</returns>
    private static int HardMeetings(bool care)
    {
        int[] tracks = [1, 4, 2, 3, 5, 8, 6, 7, 1, 4, 2, 3];
        var run = new Scenario(Scenario.TrainOf([.. tracks.Select((track, cut) => (track, new[] { care && cut < 4 ? Tank : Scenario.Loaded }))]));
        run.RunUntil(() => run.Plant.Locomotive.SignalClear);
        foreach (int track in care ? tracks[4..8] : [])
        {
            run.Type($"care {track}");
        }

        return run.Finish().Cuts.Skip(4).Count(cut => cut.Truth.ImpactMPerS > 1);
    }
}
