using System.Text.Json.Nodes;
using PuppeteerSharp;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Tower;

/// <summary>What a signaller needs of the page when things go wrong.</summary>
[TestClass]
public sealed class AlarmPageTests
{
    private static IBrowser browser;

    [ClassInitialize]
    public static async Task StartBrowser(TestContext _) => browser = await Chromium.Launch();

    [ClassCleanup]
    public static async Task EndBrowser() => await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);

    [TestInitialize]
    public void RequireBrowser() => Chromium.Require(browser);

    [TestMethod]
    public async Task AnOverspeedStaysInViewAndItsCutAndAStalledOneStandOut()
    {
        Yard yard = Crest.Eight();
        await using RunningTower tower = await RunningTower.Simulating(yard with { Tracks = [.. yard.Tracks.Select(track => track with { Name = $"B-{track.Number + 20}" })] });
        await tower.Simulate("pause", "on");
        await tower.Load(RunningTower.List(7, 2, 7, 4));
        foreach (string fault in "air-lost:1 air-lost:8 stall-in-points:3".Split(' '))
        {
            (await tower.Simulate("fault", fault)).EnsureSuccessStatusCode();
        }

        await tower.Send("release");
        await StepUntil(tower, state => Troubles(state) is ["too-fast", _, "stalled", _]);
        await tower.Send("emergency");
        await using Page page = await Page.Open(browser, tower);
        await page.Sees("#urgent.danger", "Overspeed into track 7 (B-27). Warn the staff there.");
        await page.Sees("#urgent small", "1 dangerous");
        await page.Sees(".plate.troubled", "1 TOO FAST");
        await page.Sees(".plate.troubled", "3 STALLED");
        await page.Sees(".track.alarmed[data-id='7']");
        await page.PassesAxe();

        await page.Click("#acknowledge");
        await page.Sees("#urgent:not(.danger)", "Cut 3 has stalled");
        await StepUntil(tower, state => (string)state["cuts"][0]["progress"] == "arrived");
        await page.Tab.ReloadAsync();
        await page.Sees("#cuts tr.arrived", "Too fast");
    }

    [TestMethod]
    public async Task TheEmergencyKeyWorksInTheConsoleLineAndTheHornOutlastsAReload()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(1, 2));
        await using Page page = await Page.Open(browser, tower);
        await page.Tab.Keyboard.PressAsync("c");
        await page.Tab.Keyboard.TypeAsync("rele");
        await page.Tab.Keyboard.DownAsync("Shift");
        await page.Tab.Keyboard.PressAsync("E");
        await page.Tab.Keyboard.UpAsync("Shift");
        await page.Sees("#reason", "emergency stop");
        Assert.AreEqual("rele", await page.Tab.EvaluateExpressionAsync<string>("document.getElementById('line').value"));

        await page.Click("#muted");
        await page.Tab.EvaluateExpressionOnNewDocumentAsync("OscillatorNode.prototype.start = () => document.body.classList.add('heard'); OscillatorNode.prototype.stop = () => {}");
        await page.Tab.ReloadAsync();
        await page.Sees("#reason", "emergency stop");
        await page.Click("#reason");
        await page.Sees("body.heard #sound:checked");

        await page.Click("#acknowledge");
        await page.Sees("#reason", "awaiting release");
        await page.Tab.FocusAsync("[aria-controls=console]");
        await page.Tab.Keyboard.PressAsync("c");
        await page.Tab.Keyboard.PressAsync("F9");
        await page.Sees("#reason", "emergency stop");
    }

    [TestMethod]
    public async Task ResumeHereTakesTheSelectedCutThoughAnotherTrainHasItsNumber()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(1, 2, 3, 4, 5));
        foreach (string line in "train begin 3,cut 1 6 4/15/50,cut 2 7 4/15/50,cut 3 8 4/15/50,train end,emergency".Split(','))
        {
            (await tower.Send(line)).EnsureSuccessStatusCode();
        }

        await using Page page = await Page.Open(browser, tower);
        await page.Click("#cuts tr:nth-child(7)");
        await page.Click("#resume");
        await page.Sees("#report", "gives up the 6 waiting cuts");
        await page.Click("#report-confirm");
        await page.Sees("#cuts tr:nth-child(7).next");

        // The firmware no longer looks this far back, and would take the second train's cut 3.
        await page.Sees("#cuts tr:nth-child(3).removed");
        await page.Click("#cuts tr:nth-child(3)");
        await page.Sees("#details h2", "Cut 3 to track 3");
        await page.Click("#resume");
        await page.Sees("#report-title", "cannot be resumed with");
    }

    [TestMethod]
    public async Task TwoThrowsOfOneSetOfPointsAreGivenInTheirOrder()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Simulate("pause", "on");
        await tower.Load(RunningTower.List(7, 2, 7, 2));
        await tower.Send("release");
        JsonNode both = await StepUntil(tower, state => state["indicators"]["hattemer"]["throws"][0].AsArray().All(lamp => (bool)lamp));
        await using Page page = await Page.Open(browser, tower);

        Assert.IsTrue((bool)both["points"][0]["detected"][1], "They lie right for cut 1, and cuts 2 and 3 are to come.");
        await page.Sees("#throws", "Throw P1 left then right");
    }

    private static string[] Troubles(JsonNode state) => [.. state["cuts"].AsArray().Select(cut => (string)cut["trouble"])];

    /// <summary>Stepping holds the moment for as long as the browser needs.</summary>
    private static async Task<JsonNode> StepUntil(RunningTower tower, Func<JsonNode, bool> condition)
    {
        for (int steps = 0; ; steps++)
        {
            JsonNode state = await tower.Get("state");
            if (condition(state))
            {
                return state;
            }

            Assert.IsLessThan(1000, steps, $"{state["alarms"]} {state["cuts"]}");
            await tower.Simulate("step");
        }
    }
}
