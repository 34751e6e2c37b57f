using System.Text.Json.Nodes;
using PuppeteerSharp;
using YardController.Simulator.Tests.Tower;
using static YardController.Simulator.Tests.Office.Day;
using Page = YardController.Simulator.Tests.Tower.Page;

namespace YardController.Simulator.Tests.Office;

/// <summary>A whole shift, with the office's part worked in Chromium.</summary>
[TestClass]
public sealed class ShiftInBrowserTests
{
    private const string Markup = "<img src=x><b>Gang 2";

    private Day day;
    private Page page;

    [TestMethod]
    public async Task AfterFiveTrainsAndEveryMishapTheRecordMatchesThePlant()
    {
        await using IBrowser browser = await Chromium.Launch();
        Chromium.Require(browser);
        await using (day = await Begin(onDisk: true))
        {
            await using (page = await OpenOffice(browser))
            {
                await FillAndPullATrack();
                await MissAnUncoupling();
                await CloseATrack();
            }

            await KillTheTower();
            await using (page = await OpenOffice(browser))
            {
                await page.Sees("#banners", "cannot know their times");
                await page.Click("#banners button");
                await RestartTheBoard();
                await HandOver();
            }
        }
    }

    private Task<Page> OpenOffice(IBrowser browser) => Page.Open(browser.DefaultContext, new Uri(day.Tower.Address, "office.html"));

    /// <summary>Clicks the first button or link that has these words in its label.</summary>
    private async Task Press(string within, string words)
    {
        const string Pressed = """
            (within, words) => {
              const found = [...document.querySelectorAll(`${within} :is(button, a)`)].find(each => each.checkVisibility() && (each.ariaLabel ?? each.textContent).includes(words));
              found?.click();
              return found !== undefined;
            }
            """;
        await page.Tab.WaitForFunctionAsync(Pressed, new WaitForFunctionOptions { PollingInterval = 50 }, within, words);
    }

    private Task Type(string name, string text) => page.Tab.TypeAsync($"#ask [name='{name}']", text);

    private async Task Confirm()
    {
        await page.Click("#ask-confirm");
        await page.Sees("main:not(:has(#ask[open] #ask-confirm))");
    }

    private async Task LoadList(string letter, string cuts)
    {
        await Press("nav", "Trains");
        await Press("#tools", "Load a list");
        await page.Tab.EvaluateFunctionAsync(
            """
            (name, content) => {
              const picked = new DataTransfer();
              picked.items.add(new File([content], name));
              document.querySelector("#ask [name=file]").files = picked.files;
            }
            """,
            $"Train {letter}.csv",
            List(letter, cuts));
        await Confirm();
        await page.Sees("#train h2", $"Train {letter}");
    }

    private async Task FillAndPullATrack()
    {
        await LoadList("A", "3:4 3:4 1 3:4 3:4 3:4 5:2 3:4");
        await LoadList("B", "3:4 3:5 2 3:7 1:2 8:2 4:3");
        await page.Sees("#ask", "Track 3 will be full at cut 4");
        await page.PassesAxe();
        await Press("#train", "Split cut 7");
        await Confirm();
        await Press("#train", "Track of cut 8");
        await page.Tab.SelectAsync("#ask select", "6");
        await Confirm();
        await page.Sees("#train tr:last-child td:nth-child(2)", "6");
        await day.Hump("A");
        await day.Hump("B");
        await day.AssertRecordIsTrue();

        await Press("nav", "Wagons");
        await page.Sees("#concerns", "its own was full");
        await Press("nav", "Tracks");
        await Press("#tracks", "3");
        await page.Sees("#track", "A1");
        await Press("#track", "Pull");
        await Type("wagons", "10");
        await Confirm();
        await page.Sees("#departure h2", "track 3");
        Assert.AreEqual("A1 A2 A3 A4 A5 A6 A7 A8 A10 A11", await page.Text("#departure td:nth-child(2) a"));
        await page.PassesAxe();
        await page.Tab.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        Assert.AreEqual("departure", await page.Tab.EvaluateExpressionAsync<string>("[...document.querySelectorAll('header, section, button')].filter(each => each.checkVisibility()).map(each => each.id).join()"));
        await page.Tab.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Screen);

        await Press("nav", "Tracks");
        await Press("#tracks", "3");
        await page.Sees("#track h2", "Track 3");
        await Press("#track", "Close up");
        await Confirm();
    }

    private async Task MissAnUncoupling()
    {
        await LoadList("C", "1 2:2 7 3:2 8 4");
        await day.Tower.Until("wagons?q=C1", found => Each(found, "state") == "waiting");
        (await day.Tower.Simulate("fault", "missed-uncoupling:2")).EnsureSuccessStatusCode();
        await day.Console("release");
        await day.Tower.Until(state => state["alarms"]!.AsArray().Count > 0);
        await day.Recover();
        await day.Gone("C");
        await day.AssertRecordIsTrue();

        await Press("nav", "Wagons");
        await page.Sees("#concerns", "It was listed for track 7, and went to track 2");
        await Press("#concerns", "Move C4");
        await page.Tab.SelectAsync("#ask select", "7");
        await Confirm();
        await page.Tab.TypeAsync("#search", "c4");
        await page.Sees("#found", "In track 7");
        await page.PassesAxe();
        await Press("#found", "C4");
        await page.Sees("#wagon", "Move wagon \"C4\" to track 7");
    }

    private async Task CloseATrack()
    {
        await Press("nav", "Tracks");
        await Press("#tracks", "5");
        await page.Sees("#track h2", "Track 5");
        await Press("#track", "Close the track");
        await Type("owner", Markup);
        await Type("reason", "Changing a rail");
        await Confirm();
        await page.Sees(".closure", "Protected");
        await page.Sees(".closure", Markup);
        Assert.IsEmpty(await page.Tab.QuerySelectorAllAsync("img, b"));
        await page.PassesAxe();
        await LoadList("D", "1 5 2:2 4 6 7:2 8 1");
        await page.Sees("#ask", "Track 5 is closed");
    }

    private async Task KillTheTower()
    {
        await day.Tower.Until("wagons?q=D1", found => Each(found, "state").Contains("waiting", StringComparison.Ordinal));
        await day.Tower.Simulate("pause", "on");
        await day.Console("release");
        await day.KillTower(() => day.CutsGone() >= 2, () => day.Station.Rig.Run(60));
        await day.Gone("D");
        await day.AssertRecordIsTrue();
    }

    private async Task RestartTheBoard()
    {
        await LoadList("E", "2 4:2 6 7 8:2 1");
        await day.Tower.Until("wagons?q=E1", found => Each(found, "state") == "waiting");
        await day.RestartBoard(() => day.CutsGone() == 2 && day.Station.Plant.Train.Cuts[1].RearM > 15);
        await day.Console("release");
        await page.Sees("#banners", "The board has restarted");
        await day.AtRest();

        // The staff walk the yard: they clear the zone, and say which cut heads the train and where the lost wagons are.
        (await day.Tower.Simulate("repair")).EnsureSuccessStatusCode();
        int head = await day.OnTheGround(() => day.Station.Plant.Train.Head.Listed.Number);
        string[][] truth = await day.OnTheGround(() => day.Station.Ground.Tracks.Select(track => track.Wagons.Select(wagon => wagon.Id).ToArray()).ToArray());
        JsonArray offered = (await day.Tower.Get("office"))["offer"]!["cuts"]!.AsArray();
        await Press("#banners", "Review");
        await page.Sees("#ask", $"Closed tracks: 5 ({Markup})");
        await page.PassesAxe();
        await page.Tab.SelectAsync("#ask select", $"{offered.TakeWhile(cut => (int)cut!["cut"]! != head).Count()}");
        await Confirm();

        await Press("nav", "Wagons");
        string[] lost = [.. (await day.Tower.Get("concerns"))["wagons"]!.AsArray().Where(wagon => (string)wagon!["state"] == "astray").Select(wagon => (string)wagon!["id"])];
        Assert.IsNotEmpty(lost);
        foreach (string id in lost)
        {
            int found = Array.FindIndex(truth, track => track.Contains(id)) + 1;
            await Press("#concerns", $"Move {id}");
            await page.Tab.SelectAsync("#ask select", $"{(found > 0 ? found : 8)}");
            await Confirm();
        }

        await day.Console("clear");
        await day.Hump("E");
        Assert.AreEqual(27 + 24 + 8 + 10 + 8 - 10, await day.AssertRecordIsTrue());
    }

    private async Task HandOver()
    {
        await Press("nav", "Report");
        await page.Sees("#report", "Changing a rail");
        await page.Sees("#report dd", "5");
        await page.PassesAxe();

        await Press("nav", "Tracks");
        await Press("#tracks", "5");
        await Press("#track", "Lift");
        await Type("owner", "Somebody");
        await page.Click("#ask [name=confirmed]");
        await page.Click("#ask-confirm");
        await page.Sees("#ask-errors", "This closure is for");
        await page.Tab.EvaluateExpressionAsync("document.querySelector('#ask [name=owner]').value = ''");
        await Type("owner", Markup);
        await Confirm();
        await day.Tower.Until(state => !(bool)state["tracks"]![4]!["closed"]!);

        await Press("nav", "Blocks");
        await Press("#tools", "Add a block");
        await Type("block", "Hamm");
        await Confirm();
        await page.Sees("#blocks td", "Hamm");
        await page.PassesAxe();
        await Press("nav", "Log");
        await page.Sees("#log td", "Lift the closure of track 5");
        await page.Sees("#log td", "has taken the next cut with it");
        await page.PassesAxe();
    }
}
