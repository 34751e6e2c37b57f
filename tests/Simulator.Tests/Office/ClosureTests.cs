using System.Text.Json.Nodes;
using YardController.Simulator.Tests.Tower;
using static YardController.Simulator.Tests.Office.Day;

namespace YardController.Simulator.Tests.Office;

[TestClass]
public sealed class ClosureTests
{
    [TestMethod]
    public async Task ATrackOpensOnlyWhenEachOwnerHasGivenItBack()
    {
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        await day.Load("A", "8");
        long gang = (long)(await tower.Post("tracks/3/close", """{"owner": "Gang 2", "reason": "Changing a rail"}"""))["closure"]!;
        long examiner = (long)(await tower.Post("tracks/3/close", """{"owner": "Examiner", "reason": "Brake test"}"""))["closure"]!;
        await tower.Until("tracks", tracks => Closures(tracks) is [{ } first, { } second] && first["protected_at"] is not null && second["protected_at"] is not null);

        foreach (string line in (string[])["open 3", " OPEN/03 ; now", "=open 3;=0000", "open 3.0"])
        {
            Assert.Contains("closed for Gang 2", $"{await tower.Post("console", $$"""{"line": "{{line}}"}""", 409)}");
        }

        await tower.Post($"closures/{gang}/lift", """{"confirmed": false, "owner": "Gang 2"}""", 400);
        await tower.Post($"closures/{gang}/lift", """{"confirmed": true, "owner": "Examiner"}""", 409);
        Assert.Contains("stays closed", $"{await tower.Post($"closures/{gang}/lift", """{"confirmed": true, "owner": "gang 2"}""")}");
        Assert.Contains("closed=1", $"{(await day.Console("tracks"))["lines"]![2]}");

        await tower.Post($"closures/{examiner}/lift", """{"confirmed": true, "owner": "Examiner"}""");
        Assert.Contains("closed=0", $"{(await day.Console("tracks"))["lines"]![2]}");
        Assert.IsEmpty(Closures(await tower.Get("tracks")));
    }

    [TestMethod]
    public async Task AClosureThatTheBoardHasLostKeepsTheSignalAtStop()
    {
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        await day.Load("A", "3");
        await tower.Post("tracks/3/close", """{"owner": "Gang 2", "reason": "Changing a rail"}""");

        // As from a terminal on the board's own line.
        await tower.Session.Do(client => client.Require("open 3"));
        await tower.Until("tracks", tracks => Closures(tracks) is [{ } closure] && !(bool)closure["in_force"]! && closure["protected_at"] is null);
        Assert.Contains("the board has it open", $"{await tower.Post("console", """{"line": "release"}""", 409)}");
        await day.Console("close 3");
        await day.Hump("A");
        Assert.AreEqual("", await day.InTrack(3));
    }

    [TestMethod]
    public async Task AWagonThatMustBeProtectedClosesTheTrackThatItIsPutInto()
    {
        await using Day day = await Begin();
        await day.Load("A", "3:1:protect 3");
        await day.Console("aside");
        await day.Tower.Until("concerns", found => Each(found, "handling") == "protect");
        await day.Tower.Post($"wagons/{await day.KeyOf("A1")}/move", """{"track": 3}""");
        await day.Hump("A");

        Assert.AreEqual("A1", await day.InTrack(3));
        Assert.AreEqual("A1", (string)Closures(await day.Tower.Get("tracks")).Single()!["owner"]);
    }

    [TestMethod]
    public async Task ItsListedTrackIsClosedInItsNameAsSoonAsItIsSetAside()
    {
        await using Day day = await Begin();
        await day.Load("A", "3:1:protect 3");
        await day.Console("aside");
        JsonNode closure = Closures(await day.Tower.Until("tracks", tracks => Closures(tracks).Count > 0)).Single()!;
        Assert.AreEqual("A1", (string)closure["owner"]);
        await day.Tower.Post("console", """{"line": "open 3"}""", 409);
    }

    [TestMethod]
    public async Task ABoardIsToldOfACareWagonThatIsMovedAndAgainAfterARestart()
    {
        await using Day day = await Begin(onDisk: true);
        await day.Load("A", "3:1:care");
        await day.Hump("A");
        await day.AtRest();
        await day.Tower.Post($"wagons/{await day.KeyOf("A1")}/move", """{"track": 5}""");
        Assert.Contains("care=1", $"{(await day.Console("tracks"))["lines"]![4]}");
        await day.KillTower(() => true, () =>
        {
            day.Station.Rig.Restart();
            day.Station.Rig.Run(1);
        });
        await day.Tower.Post("restart/confirm");
        Assert.StartsWith("track=5 ", $"{(await day.Console("tracks"))["lines"]!.AsArray().Single(line => $"{line}".Contains("care=1", StringComparison.Ordinal))}");
    }

    private static JsonArray Closures(JsonNode tracks) => tracks["tracks"]![2]!["closures"]!.AsArray();
}
