using PuppeteerSharp;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tests.Tower;
using Page = YardController.Simulator.Tests.Tower.Page;

namespace YardController.Simulator.Tests.BlackBox;

[TestClass]
public sealed class ReplayPageTests
{
    [TestMethod]
    public async Task OneClickReplaysAnAlarmOrAWagonAndOneMoreSavesIt()
    {
        const string Markup = "<b>W";
        await using IBrowser browser = await Chromium.Launch();
        Chromium.Require(browser);
        await using Day day = await Day.Begin();
        await day.Load(Markup, "1 8");
        await day.Tower.Simulate("fault", $"retarder-stuck-off:{day.Station.Plant.Yard.Tracks[0].Retarder + 1}");
        await day.Console("release");
        await day.Tower.Alarm("overspeed");
        await day.AtRest();
        await day.Tower.Simulate("speed", "1");
        await day.Console("clear");

        await using Page office = await Page.Open(browser.DefaultContext, new Uri(day.Tower.Address, "office.html#log"));
        await office.Sees("#log td", "overspeed");
        IJSHandle link = await office.Tab.EvaluateExpressionHandleAsync("[...document.querySelectorAll('#log tr')].find(row => row.textContent.includes('overspeed')).querySelector('a')");
        await ((IElementHandle)link).ClickAsync();
        await using Page page = await Page.Of(await browser.WaitForTargetAsync(target => target.Url.Contains("replay.html", StringComparison.Ordinal)));
        await page.Sees("h1", "not live");
        await page.Sees("#now-state", "At stop");
        await page.Click("#to-moment");
        await page.Sees("#then-alarms", "Overspeed into track 1");
        await page.PassesAxe();

        await page.Tab.FocusAsync("#slider");
        await page.Tab.Keyboard.PressAsync("End");
        await page.Sees(".plate", "1 TOO FAST");
        await page.Tab.Keyboard.PressAsync("Home");
        await page.Sees("#then-signal", "with no alarm");

        using var downloads = new DataFolder();
        await page.Tab.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads.Path });
        await page.Click("#save");
        await day.Tower.Until("seat", _ => Directory.GetFiles(downloads.Path, "*.rec").Length > 0);
        Assert.Contains("overspeed into track 1", await Replays.AssertReplays(Directory.GetFiles(downloads.Path, "*.rec").Single()));

        await page.Tab.Keyboard.PressAsync("F9");
        await page.Sees("#now-state", "Emergency stop");

        await office.Tab.BringToFrontAsync();
        await office.Tab.GoToAsync(new Uri(day.Tower.Address, "office.html#tracks/8").AbsoluteUri);
        await office.Click("#track a[target=replay]");
        await page.Tab.BringToFrontAsync();
        await page.Sees("#subject", $"Wagon {Markup}2");
        await page.Click("#to-moment");
        await page.Sees("#then-cut", "Cut 2 for track 8");
        Assert.IsEmpty(await page.Tab.QuerySelectorAllAsync("b"));

        await page.Tab.GoToAsync(new Uri(day.Tower.Address, "replay.html?at=2001-01-01").AbsoluteUri);
        await page.Sees("#gap", "goes back only to");
    }
}
