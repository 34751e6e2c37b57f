using PuppeteerSharp;

namespace YardController.Simulator.Tests.Tower.Seats;

[TestClass]
public sealed class SeatPageTests
{
    [TestMethod]
    public async Task TwoSignallersAndATabletAtTheCrestWorkOneHump()
    {
        await using IBrowser browser = await Chromium.Launch();
        Chromium.Require(browser);
        await using ListeningTower tower = await ListeningTower.Start();
        async Task<Page> Open(string page) => await Page.Open(await browser.CreateBrowserContextAsync(), new Uri(tower.Address, page));

        await using Page early = await Open("");
        await early.Tab.TypeAsync("#name", "early");
        await early.Tab.TypeAsync("#password", "wrong\n");
        await early.Sees("#refusal", "is wrong");
        await early.PassesAxe();
        await SignIn(early, "");
        await early.Sees("#controller", "Nobody has control");
        await early.Click("#pass-control");
        await early.Click("#pause");
        await early.Sees("#link-state", "PAUSED");
        await early.Drop("train.csv", "wagon,track,axles,length_m,mass_t,handling\nW1,5,4,15,50,\n<b>W2,5,4,15,50,\nW3,2,4,15,50,care\nW4,7,4,15,50,no-hump\n");
        await early.Sees("#total-cuts", "0/3");
        await early.Release();

        await using Page tablet = await Open("crest.html");
        await tablet.Tab.SetViewportAsync(new ViewPortOptions { Width = 768, Height = 1024 });
        await SignIn(tablet, "crest");
        await tablet.Sees("#aspect", "CLEAR");
        Assert.AreEqual("1 2 <b>W2 5 2 1 W3CARE 2 3 1 W4DO NOT HUMP · Last of the train ✕", await tablet.Text("#next-cuts td"));
        await tablet.Click("#emergency");
        await tablet.Sees("#urgent", "Emergency stop");
        await tablet.PassesAxe();

        // A link cannot send whoever signs in on to another site.
        await using Page late = await Open($"sign-in.html?next=//localhost:{tower.Address.Port}/crest.html");
        await SignIn(late, "late");
        await late.Sees("#controller", "early has control");
        await late.Sees("#release:disabled");
        await late.Click("#pass-control");
        await late.PassesAxe();
        await late.Click("#report-confirm");
        await early.Sees("#report", "late has control");
        await late.Click("#acknowledge");
        await tablet.Sees("#reason", "awaiting release");

        tower.Accounts.Change("crest", _ => null);
        await tablet.Sees("#password");
        await early.Click("#sign-out");
        await early.Sees("#password");
    }

    private static async Task SignIn(Page page, string name)
    {
        await page.Sees("#enter:enabled");
        await page.Tab.TypeAsync("#name", name);
        await page.Tab.TypeAsync("#password", $"{ScratchAccounts.Password}\n");
        await page.Sees("body:not(.stale) #signal");
    }
}
