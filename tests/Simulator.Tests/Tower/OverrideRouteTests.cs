using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tests.Tower.Seats;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class OverrideRouteTests
{
    [TestMethod]
    public async Task OnlyTheSeatInControlGivesThemAndTheRecordSaysWho()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer signaller = await tower.SignIn("early");
        Computer technician = await tower.SignIn("workshop");
        await signaller.Control("take");
        await signaller.Http.PostAsJsonAsync("api/simulator", new { action = "pause", value = "on" });
        Assert.AreEqual(HttpStatusCode.Forbidden, await technician.Type("override stage 1 0"));
        Assert.AreEqual(HttpStatusCode.OK, await technician.Type("overrides"));
        (await signaller.Http.PostAsJsonAsync("api/retarders/3/override", new { exit_m_per_s = 2.25 })).EnsureSuccessStatusCode();
        await signaller.Type("OVERRIDE push 1.0");

        Assert.AreEqual(
            "Push at most 1.0 m/s early, Retarder 3: exit at 2.25 m/s early",
            string.Join(", ", (await technician.Get("overrides"))["overrides"]!.AsArray().Select(each => $"{each!["text"]} {each["who"]}")));
        Assert.AreEqual("early", (string?)Entry(await technician.Get("log"), "override exit 3 2.25")["who"]);
    }

    [TestMethod]
    public async Task TheyOutlastTheTowerAndTheBoardsRestartIsToldOnce()
    {
        await using Day day = await Day.Begin(onDisk: true);
        await day.Tower.Post("push/override", """{"speed_m_per_s": 1.25}""");
        await day.Tower.Post("retarders/2/override", """{"stage": 0}""");
        await day.Tower.Post("retarders/4/override", """{"stage": 3}""");
        await day.Tower.Post("retarders/4/automatic");
        const string Both = "Push at most 1.25 m/s, Retarder 2 held open";
        await day.KillTower(() => true, () => day.Station.Rig.Run(40));
        JsonNode kept = await day.Tower.Until("overrides", answer => Texts(answer) == Both && answer["overrides"]![1]!["since"] is not null);
        Assert.AreEqual("", Texts(kept, "lost"));

        await day.KillTower(() => true, () =>
        {
            day.Station.Rig.Restart();
            day.Station.Rig.Run(1);
        });
        Assert.AreEqual("", Texts(await day.Tower.Until("overrides", answer => Texts(answer, "lost") == Both)));
        Assert.AreEqual("the board", (string?)Entry(await day.Tower.Get("log"), "automatic retarder 2")["who"]);
        await day.Tower.Post("push/override", """{"speed_m_per_s": 1}""");
        await day.Tower.Until("overrides", answer => Texts(answer, "lost") == "Retarder 2 held open");

        await day.KillTower(() => true, () => day.Station.Rig.Run(1));
        Assert.ContainsSingle((await day.Tower.Get("office"))["notices"]!.AsArray().Where(notice => $"{notice!["text"]}".Contains("held open", StringComparison.Ordinal)));
        await day.Tower.Post("overrides/end");
        await day.Tower.Until("overrides", answer => Texts(answer) == "");
    }

    [TestMethod]
    public async Task ABadOrderIsRefusedWithItsCause()
    {
        await using Day day = await Day.Begin();
        foreach (var (route, body, status, words) in new[]
        {
            ("push/override", """{"speed_m_per_s": 3}""", 400, "3 is not within 0.5 to 2.2"),
            ("push/override", """{"speed": 1}""", 400, "speed_m_per_s"),
            ("push/override", """{"speed_m_per_s": 1e300}""", 400, ""),
            ("retarders/10/override", """{"stage": 1}""", 400, "10 is not within 1 to 9"),
            ("retarders/1/override", """{"stage": 1, "exit_m_per_s": 3}""", 400, "either"),
            ("cuts/70/override", """{"track": 2}""", 409, "not rolling"),
        })
        {
            Assert.Contains(words, $"{(await day.Tower.Post(route, body, status))["errors"]![0]}");
        }

        Assert.AreEqual("", Texts(await day.Tower.Get("overrides")));
    }

    private static string Texts(JsonNode answer, string key = "overrides") => string.Join(", ", answer[key]!.AsArray().Select(each => $"{each!["text"]}"));

    private static JsonNode Entry(JsonNode log, string text) => log["entries"]!.AsArray().Single(entry => (string?)entry!["text"] == text)!;
}
