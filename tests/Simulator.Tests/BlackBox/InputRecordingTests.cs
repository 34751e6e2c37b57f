using System.Text.Json.Nodes;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tower.BlackBox;
using static YardController.Simulator.Tests.BlackBox.Replays;

namespace YardController.Simulator.Tests.BlackBox;

/// <summary>When the tower has the board begin a recording, and that nothing is lost by it.</summary>
[TestClass]
public sealed class InputRecordingTests
{
    [TestMethod]
    public async Task AKilledTowerKeepsItsMinutesAndRecordsAgainAtTheNextRest()
    {
        await using Day day = await Day.Begin(onDisk: true);
        await day.Load("A", "1 8 2 7 3 6 4 5 1 8 2 7 3 6 4 5 1 8");
        await day.Load("B", "4:2 6");
        await day.Tower.Until("wagons?q=A1", found => Day.Each(found, "state").Contains("waiting", StringComparison.Ordinal));
        await day.Tower.Simulate("pause", "on");
        await day.Console("release");
        await day.KillTower(() => day.CutsGone() >= 8, () => day.Station.Rig.Run(40));
        await day.Gone("A");
        await day.Tower.UntilInputs(null);
        await day.Hump("B");

        Assert.AreEqual(21, await day.AssertRecordIsTrue());
        Assert.IsNull((await day.Tower.Get("office"))["offer"]);
        Assert.Contains("rollout cut=1 track=1", await day.Tower.AssertReplays($"wagon={await day.KeyOf("A1")}"));
        await day.Tower.AssertRefuses($"replay?wagon={await day.KeyOf("A8")}", 409, "while the tower was away");
        string midTrain = $"wagon={await day.KeyOf("A17")}";
        Assert.Contains("A17", $"{(await day.Tower.Get($"replay?{midTrain}"))["frames"]}");
        await day.Tower.AssertRefuses($"replay/file?{midTrain}", 409, "had not been at rest");
        Assert.Contains("rollout cut=2 track=6", await day.Tower.AssertReplays($"wagon={await day.KeyOf("B3")}"));
    }

    [TestMethod]
    public async Task ARecordingThatTheBoardGaveUpIsBegunAgainAndTheBoardHasLostNothing()
    {
        await using Day day = await Day.Begin();
        await day.Load("A", "3:1:care 5 1:2 8");
        await day.Hump("A");
        await day.AtRest();
        await day.Tower.Post("tracks/6/close", """{"owner": "Gang 2", "reason": "Changing a rail"}""");
        await day.Console("redirect 2 1");
        await day.Load("B", "3 7:2");
        await day.Tower.Until("wagons?q=B1", found => Day.Each(found, "state") == "waiting");

        // The room that is left once the planned cuts stand is a forecast, which each controller makes for itself.
        async Task<string> Held() => string.Join(' ', $"{(await day.Console("tracks"))["lines"]} {(await day.Console("learned 5"))["lines"]} {(await day.Console("wagons 2"))["lines"]}"
            .Split(' ').Where(word => !word.StartsWith("free_mm", StringComparison.Ordinal)));
        string before = await Held();

        // The board says so with the last line of a recording that nobody has stopped.
        await day.Tower.Session.Do(client => client.Ask("record stop"));
        await day.Tower.Until(state => $"{state["journal"]}".Contains("begun a new recording", StringComparison.Ordinal));
        Assert.AreEqual(before, await Held());
        JsonNode head = (await day.Tower.Until(state => state["cuts"]!.AsArray().Count == 2))["cuts"]![0];
        Assert.AreEqual("0 B1", $"{head["serial"]} {head["wagon_ids"]![0]}");
        await day.Hump("B");

        Assert.AreEqual(8, await day.AssertRecordIsTrue());
        JsonNode roll = (await day.Tower.Get($"wagons/{await day.KeyOf("B1")}"))["stays"]![0]!["roll"];
        Assert.IsLessThan(0.85, (double)roll["coupling_m_per_s"], "The board must still know that this track ends at a care wagon.");
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task ATowerThatIsKilledWhileARecordingBeginsTakesThatForNoRestart(bool boardHasBegun)
    {
        await using Day day = await Day.Begin(onDisk: true, blackBox: new BlackBoxSettings(BoardRecords: false));
        await day.Load("A", "1 8 2 7 3 6 4");
        await day.Hump("A");
        await day.AtRest();
        await day.Load("B", "4:2 6");
        await day.Tower.Until("wagons?q=B1", found => Day.Each(found, "state") == "waiting");
        await day.Tower.AssertRefuses("replay/file", 409, "--no-board-recording");
        await day.OnTheGround(() => day.Tower.Session.Clerk.Restarts.ExpectRenumbering(day.Tower.Session.View.Head));
        await day.KillTower(() => true, () =>
        {
            day.Station.Rig.Terminal.Send(boardHasBegun ? "record start" : "version");
            day.Station.Rig.Run(5);
        });

        Assert.IsNull((await day.Tower.Get("office"))["offer"]);
        await day.Tower.UntilInputs(null);
        await day.Hump("B");
        Assert.AreEqual(10, await day.AssertRecordIsTrue());
        Assert.IsEmpty((await day.Tower.Get("concerns"))["wagons"]!.AsArray());
    }

    [TestMethod]
    public async Task TheMinuteOfABoardsRestartShowsWhatCameBeforeIt()
    {
        await using Day day = await Day.Begin();
        await day.Load("A", "1 8 2 7");
        await day.RestartBoard(() => day.CutsGone() == 3);
        await day.Console("release");
        await day.Tower.Until("office", office => office["offer"] is not null);
        await day.Tower.Until("log?kind=alarm", log => log["entries"]!.AsArray().Count == 2);
        string query = At(await day.Tower.Alarm("zone"));
        await day.Tower.UntilInputs(null);

        Assert.HasCount(2, Frames(await day.Tower.Get($"replay?{query}")).Select(frame => (string)frame.State["view"]).Distinct().ToList());
        Assert.Contains("rolling cut=2 track=8", await day.Tower.AssertReplays(query));
        Assert.IsNotNull((await day.Tower.Get("office"))["offer"]);
    }
}
