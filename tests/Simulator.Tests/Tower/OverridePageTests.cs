using System.Text.Json.Nodes;
using PuppeteerSharp;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class OverridePageTests
{
    [TestMethod]
    public async Task TheSignallerTakesOverThePushARetarderAndACutAndGivesThemBack()
    {
        await using IBrowser browser = await Chromium.Launch();
        Chromium.Require(browser);
        var station = new SimulatedStation(new Site(Crest.Eight(), 1), Weather.Calm);
        await using RunningTower tower = await RunningTower.On(station);
        await tower.Simulate("pause", "on");
        await tower.Load(RunningTower.List(1, 6, 3));
        await using Page page = await Page.Open(browser, tower);

        await page.Click("#push");
        await Enter(page, "#push-limit", "1.2");
        await page.Sees("#push.overridden", "Push ≤ 1.2");
        await page.Click(".retarder[data-id='1']");
        await Enter(page, "#exit-speed", "4");
        await page.Sees(".retarder.overridden[data-id='1']", "4 m/s");
        await page.Click(".retarder[data-id='7']");
        await page.Sees("#details h2", "Retarder 7");
        await page.Tab.SelectAsync("#held-stage", "3");
        await page.Click("#hold");
        await page.Click("#report-confirm");
        await page.Sees("#details .facts", "Retarder 7 held at stage 3");
        await page.PassesAxe();

        await tower.Send("release");
        await StepUntil(tower, state => (double?)state["cuts"]![0]!["place"]?["front_m"] > 70);
        await page.Click("#cuts tr.rolling");
        await Send(page, "8");
        await page.Sees("#notice", "Not done: too late for points 1.");
        await Send(page, "2");
        await page.Sees("#overrides", "Cut 1 sent to track 2");

        await page.Tab.ReloadAsync();
        await page.Sees("#override-title", "4 overrides");
        await page.Sees(".retarder.overridden[data-id='7']", "held 3");
        await page.PassesAxe();
        await page.Click("#overrides li:first-child button");
        await page.Sees("#push:not(.overridden)");
        await page.Click("#end-overrides");
        await page.Sees("#override-title", "1 override");

        await tower.Session.Do(_ => station.Speed = Office.Day.FullSpeed);
        await tower.Simulate("pause", "off");
        await page.Sees("aside:has(#override-panel[hidden])");
        await tower.Until("wagons?q=W1", found => (int?)found["wagons"]![0]!["track"] == 2);
        Assert.Contains("the signaller sent it there", $"{await tower.Get("wagons?q=W1")}");
    }

    private static async Task Enter(Page page, string field, string value)
    {
        await page.Sees(field);
        await page.Tab.TypeAsync(field, $"{value}\n");
    }

    private static async Task Send(Page page, string track)
    {
        await page.Sees("#details h2", "Cut 1");
        await page.Tab.SelectAsync("#new-track", track);
        await page.Click("#reroute");
    }

    private static async Task StepUntil(RunningTower tower, Func<JsonNode, bool> reached)
    {
        for (int steps = 0; !reached(await tower.Get("state")); steps++)
        {
            Assert.IsLessThan(1000, steps);
            await tower.Simulate("step");
        }
    }
}
