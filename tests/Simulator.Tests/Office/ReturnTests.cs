using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Yards;
using static YardController.Simulator.Tests.Office.Day;

namespace YardController.Simulator.Tests.Office;

/// <summary>A tower that is killed, a board that restarts, and a record that cannot be written.</summary>
[TestClass]
public sealed class ReturnTests
{
    [TestMethod]
    public async Task ATowerCatchesUpWithMoreCutsThanTheStreamRepeats()
    {
        await using Day day = await Begin(new Simulator.Plant.Site(YardFile.Load("thirty-two"), 1), onDisk: true);
        await day.Load("A", string.Join(' ', Enumerable.Range(0, 80).Select(cut => (cut * 17 % 32) + 1)));
        await day.Tower.Until(state => state["cuts"]!.AsArray().Count == 80);
        await day.Tower.Simulate("pause", "on");
        await day.Console("release");
        await day.KillTower(() => day.CutsGone() >= 3, () =>
        {
            while (day.Station.Plant.StillS < 5)
            {
                day.Station.Rig.Run(10);
            }
        });

        await day.Gone("A");
        Assert.AreEqual(80, await day.AssertRecordIsTrue());
        JsonNode notice = (await day.Tower.Get("office"))["notices"]!.AsArray().Single();
        Assert.Contains("cannot know their times", (string)notice["text"]);
        JsonNode report = await day.Tower.Get("report");
        Assert.AreEqual(80, (int)report["wagons"]!);
        Assert.IsGreaterThan(70, (int)report["unseen_wagons"]!);
    }

    [TestMethod]
    public async Task ABoardThatRestartsUnseenIsOfferedAllThatItHad()
    {
        await using Day day = await Begin(onDisk: true);
        await day.Load("A", "1 2 1 3");
        await day.Load("B", "4");
        await day.Tower.Post("tracks/6/close", """{"owner": "Gang 2", "reason": "Changing a rail"}""");
        await day.Console("redirect 6 7");
        await day.Console("free 2 333");
        await day.Tower.Simulate("pause", "on");
        await day.Console("weather 4 -5");
        await day.KillTower(() => true, () =>
        {
            day.Station.Rig.Terminal.Send("release");
            while (day.CutsGone() == 0)
            {
                day.Station.Rig.Step();
            }

            day.Station.Rig.Restart();
            day.Station.Rig.Run(240);
        });

        RunningTower tower = day.Tower;
        JsonNode offer = (await tower.Get("office"))["offer"]!;
        Assert.AreEqual("4 -5 Gang 2 333 5", $"{offer["wind_m_per_s"]} {offer["celsius"]} {offer["closures"]![0]!["owner"]} {offer["tracks"]![1]!["free_m"]} {offer["cuts"]!.AsArray().Count}");
        Assert.Contains("restarted", (string)(await tower.Get("state"))["listing"]!["problem"]);

        await tower.Post("restart/confirm", """{"free_m": {"9": 1}}""", 400);
        int gone = await day.OnTheGround(day.CutsGone);
        await tower.Post("restart/confirm", $$"""{"rolled_cuts": {{gone}}}""");
        string journal = $"{(await tower.Get("state"))["journal"]}";
        foreach (string line in (string[])["close 6", "redirect 6 7", "closures complete", "weather 4 -5", "free 8 "])
        {
            Assert.Contains(line, journal);
        }

        Assert.AreEqual(string.Join(' ', Enumerable.Repeat("astray", gone)), Each(await tower.Get("concerns"), "state"));
        await tower.Until("wagons?q=A4", found => Each(found, "state") == "waiting");
        Assert.AreEqual("queued", Each(await tower.Get("wagons?q=B1"), "state"));
        Assert.IsNull((await tower.Get("office"))["offer"]);
    }

    [TestMethod]
    public async Task ARecordThatCannotBeWrittenStopsNoOrderAndCatchesUpAfterwards()
    {
        await using Day day = await Begin(onDisk: true);
        await day.Load("A", "1 2");
        using (var other = new SqliteConnection($"Data Source={day.Tower.Session.Record.Path};Pooling=false"))
        {
            other.Open();
            using SqliteTransaction holding = other.BeginTransaction();
            await day.Console("release");
            await day.Tower.Until(state => (int)state["totals"]!["cuts_rolled"]! == 2);
            Assert.Contains("record cannot be used", (string)(await day.Tower.Get("office"))["problem"]);
        }

        await day.Gone("A");
        Assert.AreEqual(2, await day.AssertRecordIsTrue());
    }

    [TestMethod]
    public async Task AKilledProgramHasLostNothingThatItConfirmed()
    {
        using var data = new DataFolder();
        async Task Run(Func<HttpClient, Task> work)
        {
            using Process tower = YardProcess.Start(YardProcess.CommandLine("tower", "--no-browser", "--http-port", "0", "--data", data.Path));
            try
            {
                string greeting = await tower.StandardOutput.ReadLineAsync().WaitAsync(YardProcess.Patience) ?? await tower.StandardError.ReadToEndAsync();
                using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(greeting.Split(' ').Single(word => word.StartsWith("http:", StringComparison.Ordinal))) };
                await work(http);
            }
            finally
            {
                tower.Kill();
                await tower.WaitForExitAsync();
            }
        }

        await Run(async http =>
        {
            async Task<JsonNode> Post(string route, string body) => JsonNode.Parse(await (await http.PostAsync($"api/{route}", new StringContent(body))).EnsureSuccessStatusCode().Content.ReadAsStringAsync());
            await Post("list", List("A", "1 2"));
            await Post("list?queue=held", List("B", "1"));
            string key = Each(JsonNode.Parse(await http.GetStringAsync("api/wagons?q=B1")), "key");
            await Post("tracks/6/close", """{"owner": "Gang 2", "reason": "Changing a rail"}""");
            await Post($"wagons/{key}/move", """{"track": 4}""");
        });
        await Run(async http =>
        {
            JsonNode wagons = JsonNode.Parse(await http.GetStringAsync("api/wagons"));
            Assert.AreEqual("B1 A2 A1 / 4 null null", $"{Each(wagons)} / {Each(wagons, "track")}");
            Assert.AreEqual("Gang 2", (string)JsonNode.Parse(await http.GetStringAsync("api/report"))["open_closures"]![0]!["owner"]);
            JsonNode freeM = JsonNode.Parse(await http.GetStringAsync("api/state"))["simulator"]!["truth"]!["free_m"];
            Assert.AreEqual(YardFile.Load("eight").Tracks[3].LengthM - 15, (double)freeM[3], 0.1);
        });
    }
}
