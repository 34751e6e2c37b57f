using PuppeteerSharp;
using YardController.Hal;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Tower;

[TestClass]
public sealed class BrowserTests
{
    private static IBrowser browser;

    [ClassInitialize]
    public static async Task StartBrowser(TestContext _) => browser = await Chromium.Launch();

    [ClassCleanup]
    public static async Task EndBrowser() => await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);

    [TestInitialize]
    public void RequireBrowser() => Chromium.Require(browser);

    [TestMethod]
    public async Task HumpsADroppedListAndChartsACut()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await using Page page = await Page.Open(browser, tower);
        await page.Drop("train.csv", RunningTower.List(3, 8, 1));
        await page.Sees("#total-cuts", "0/3");
        await page.Tab.SelectAsync("#speed", "50");
        await page.Release();
        await page.Sees("#cuts tr:nth-child(3)", "In track");
        await page.Sees("#reason", "train finished");

        Assert.AreEqual("3/3", await page.Text("#total-wagons"));
        Assert.AreEqual("3 8 1", await page.Text("#cuts td:nth-child(2)"));
        await page.Click("#cuts tr:nth-child(2)");
        await page.Sees("#details h2", "Cut 2 to track 8");
        await page.Sees(".chart .measured");
        int[] points = await page.Tab.EvaluateExpressionAsync<int[]>(
            "['measured', 'predicted'].map(kind => Math.max(...[...document.querySelectorAll(`.chart .${kind}`)].map(line => line.points.length)))");
        Assert.IsGreaterThan(20, points.Min());
    }

    [TestMethod]
    public async Task TheTotzLampsDecodeToEachCutsTrackAndAHattemerFieldClears()
    {
        await using RunningTower tower = await RunningTower.Simulating(YardFile.Load("thirty-two"));
        await tower.Load(RunningTower.List(27, 10, 32, 9));
        await using Page page = await Page.Open(browser, tower);
        Assert.AreEqual(27, await page.ReadTotz());

        await page.Release();
        await tower.Simulate("pause", "on");
        int[] tracks = [10, 32, 9];
        foreach (int track in tracks)
        {
            // Stepping keeps the next cut from coming while the browser looks.
            while (!(bool)(await tower.Get("state"))["indicators"]!["hattemer"]!["fields"]![track - 1]!)
            {
                await tower.Simulate("step");
            }

            await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => tower.Simulate("step")));

            // Telemetry may lag behind the mast, by more while the planner is busy.
            for (int steps = 0; steps < 20 && !(bool)(await tower.Get("state"))["indicators"]!["totz"]!["red"]!; steps++)
            {
                await tower.Simulate("step");
            }

            await page.Sees($".tower .crossed[data-track='{track}']");
            await page.Sees("#clock", TimeSpan.FromSeconds((int)(double)(await tower.Get("state"))["simulator"]!["time_s"]!).ToString(@"mm\:ss", null));
            Assert.AreEqual(track, await page.ReadTotz());
        }

        await page.Sees(".crest .crossed:nth-child(27)");
        await page.Click(".tower .crossed[data-track='27']");
        await page.Sees(".crest .field:nth-child(27):not(.crossed)");
        Assert.AreEqual("9 10 32", await page.Text(".tower .crossed"));
    }

    [TestMethod]
    public async Task AFaultInjectedByClickingRaisesItsAlarm()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(8, 7));
        await using Page page = await Page.Open(browser, tower);
        await page.Click(".points[data-id='1'] .target");
        await page.Sees("#details h2", "Points 1");
        await page.Tab.SelectAsync("#fault-kind", "points-blocked");
        await page.Click("#inject");
        await page.Sees(".points.faulty[data-id='1']");
        await page.Release();

        await page.Sees("#alarms strong", "Points 1");
        await page.Sees("#alarms span", "Inspect");
    }

    [TestMethod]
    public async Task ConsequencesStandUnderTheirCauseAndADangerComesFirst()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(8, 7));
        await using Page page = await Page.Open(browser, tower);
        (await tower.Simulate("fault", "stall-in-retarder:1")).EnsureSuccessStatusCode();
        await page.Release();
        (await tower.Simulate("speed", "10")).EnsureSuccessStatusCode();

        // Left to run on, the cut rolls back, which is the greater danger.
        await tower.Until(state => state["alarms"]!.AsArray().Count > 1 && $"{state["alarms"]}".Contains("stalled", StringComparison.Ordinal));
        (await tower.Simulate("pause", "on")).EnsureSuccessStatusCode();
        await page.Sees("#alarms li:first-child:not(.consequence) strong", "Cut 1 has stalled");
        await page.Sees("#alarms .consequence strong", "etarder 1 braked too much");
        await page.Sees("#alarm-title", "1 alarm (+");

        await page.Click("#emergency");
        await page.Sees("#alarms li:first-child.danger", "Emergency stop");
        await page.Sees("#alarms li:nth-child(2):not(.consequence) strong", "Cut 1 has stalled");
    }

    [TestMethod]
    public async Task AfterABootTheZoneIsDeclaredClearFromItsAlarm()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await using Page page = await Page.Open(browser, tower);
        await page.Sees("#alarms strong", "The zone is not known to be clear");
        await page.Click("#alarms button");
        await page.Click("#report-confirm");

        await page.Sees("#alarm-title", "No alarms");
    }

    [TestMethod]
    public async Task StopAndEmergencyStopEachNeedAFreshRelease()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(1, 2, 3, 4, 5, 6, 7, 8));
        await using Page page = await Page.Open(browser, tower);
        await page.Release();
        await page.Sees("#aspect", "CLEAR");
        await page.Click("#stop");
        await page.Sees("#aspect", "STOP");
        Assert.AreEqual("0.00", await page.Text("#push-speed"));

        await page.Click("#emergency");
        await page.Sees("#alarms", "Emergency stop");
        await page.Release();
        await page.Sees("#notice", "an alarm is latched");
        await page.Click("#acknowledge");
        await page.Sees("#alarm-title", "No alarms");
        await page.Release();
        await page.Sees("#aspect", "CLEAR");
    }

    [TestMethod]
    public async Task TheKeyboardWorksTheHumpTheDiagramAndTheConsole()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(1, 2, 3));
        await using Page page = await Page.Open(browser, tower);
        async Task Press(params string[] keys)
        {
            foreach (string key in keys)
            {
                await page.Tab.Keyboard.PressAsync(key);
            }
        }

        await page.Tab.FocusAsync("#emergency");
        await Press("Tab", "ArrowDown", "Enter");
        await page.Sees("#details h2", "Track 2: open");
        await page.Tab.FocusAsync("#close-track");
        await Press("Enter");
        await page.Sees(".track.closed[data-id='2']", "closed");
        await page.Sees("#cuts .diverted s", "2");

        await Press("c");
        await page.Tab.Keyboard.TypeAsync("release\n");
        await page.Sees("#journal .event", "signal aspect=clear");
        await Press("Escape", "s");
        await page.Sees("#journal .event", "aspect=stop reason=operator");
    }

    [TestMethod]
    public async Task ErrorsShowByLineAndMarkupStaysText()
    {
        const string Markup = "<img src=x onerror=document.title='run'><b>";
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await using Page page = await Page.Open(browser, tower);
        await page.Drop("<i>.csv", RunningTower.List(1, 9, 2, 3).Replace("W4,3", "W4,<b>", StringComparison.Ordinal));
        await page.Sees("#report li:nth-child(1)", "<i>.csv, line 3");
        await page.Sees("#report li:nth-child(2)", "<b>");
        await page.Click("#report-close");

        await page.Drop("train.csv", RunningTower.List(4).Replace("W1", Markup, StringComparison.Ordinal));
        await page.Click("#cuts tr");
        await page.Sees("#cuts", "><b>");
        await page.Sees("#details", Markup);
        Assert.IsEmpty(await page.Tab.QuerySelectorAllAsync("img, b, i"));
    }

    [TestMethod]
    public async Task ASecondTabAndAReloadShowTheSameAndALostServerShows()
    {
        const string Shown = "header, aside, #indicators, #diagram, #journal";
        await using RunningTower tower = await RunningTower.Simulating(Crest.Eight());
        await tower.Load(RunningTower.List(5, 2, 7));
        await using Page first = await Page.Open(browser, tower);
        await first.Click("#cuts tr");
        await first.Sees("#details h2", "Cut 1 to track 5");
        await first.Tab.SelectAsync("#new-track", "6");
        await first.Click("#reroute");
        await first.Tab.Keyboard.PressAsync("Escape");
        await first.Sees("#call", "Track 6");
        await first.Click("#pause");
        await first.Sees("#link-state", "PAUSED");
        string before = await first.Text(Shown);

        await using (Page second = await Page.Open(browser, tower))
        {
            Assert.AreEqual(before, await second.Text(Shown));
        }

        await first.Tab.ReloadAsync();
        await first.Sees("#link-state", "PAUSED");
        Assert.AreEqual(before, await first.Text(Shown));

        await tower.DisposeAsync();
        await first.Sees(".stale #lost", "does not answer");
        await first.Sees("#release:disabled");
    }

    [TestMethod]
    public async Task TheLargestYardFitsTheSmallestScreenAndARefusalDivertsItsCut()
    {
        await using RunningTower tower = await RunningTower.Simulating(Crest.FortyEight() with { Indicators = IndicatorKinds.Default | IndicatorKinds.Othegraven });
        await tower.Load(RunningTower.List(48));
        await using Page page = await Page.Open(browser, tower);
        await page.Sees("#proposal", "Track 48");
        await page.Click("#refuse-2");
        await page.Sees("#cuts .diverted s", "48");

        Assert.HasCount(48, await page.Tab.QuerySelectorAllAsync("#diagram .track"));
        Assert.AreEqual("1366x768", await page.Tab.EvaluateExpressionAsync<string>("`${document.documentElement.scrollWidth}x${document.documentElement.scrollHeight}`"));
    }
}
