using Deque.AxeCore.Commons;
using PuppeteerSharp;

namespace YardController.Simulator.Tests.Tower;

/// <summary>The tower's page in one tab of Chromium, worked as a user would.</summary>
internal sealed class Page(IPage tab) : IAsyncDisposable
{
    private readonly List<string> errors = [];

    public IPage Tab => tab;

    public static async Task<Page> Open(IBrowser browser, RunningTower tower)
    {
        Page page = await Open(browser.DefaultContext, tower.Address);
        await page.Sees("body:not(.stale)");
        return page;
    }

    /// <param name="computer">Each has its own cookies.</param>
    public static async Task<Page> Open(IBrowserContext computer, Uri address)
    {
        Page page = await Of(await computer.NewPageAsync());

        // This stands for the user who accepts the tower's own certificate.
        await page.Tab.Client.SendAsync("Security.setIgnoreCertificateErrors", new { ignore = true });
        await page.Tab.GoToAsync(address.AbsoluteUri);
        return page;
    }

    /// <summary>A tab that a link has opened.</summary>
    public static async Task<Page> Of(ITarget target) => await Of(await target.PageAsync());

    /// <summary>Waits until something that matches is shown, with these words in it.</summary>
    public async Task Sees(string selector, string words = "")
    {
        const string Shown = "(selector, words) => [...document.querySelectorAll(selector)].some(each => each.checkVisibility() && each.textContent.includes(words))";
        try
        {
            await tab.WaitForFunctionAsync(Shown, new WaitForFunctionOptions { PollingInterval = 50 }, selector, words);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"No '{selector}' with '{words}'. The page says: {await Text("#notice, header, aside")} {string.Join(' ', errors)}");
        }
    }

    public Task<string> Text(string selector) =>
        tab.EvaluateFunctionAsync<string>("selector => [...document.querySelectorAll(selector)].map(each => each.textContent).join(' ')", selector);

    public async Task Click(string selector)
    {
        await Sees($"{selector}:not(:disabled)");
        await tab.ClickAsync(selector);
    }

    /// <summary>A busy machine may blink the page stale, and the button dead, under the click. A user would then click again.</summary>
    public async Task Release()
    {
        string before = await Text("#journal .sent");
        for (int tries = 0; tries < 5 && await Text("#journal .sent") == before; tries++)
        {
            await Click("#release");
            for (int looks = 0; looks < 60 && await Text("#journal .sent") == before; looks++)
            {
                await Task.Delay(50);
            }
        }
    }

    public Task Drop(string name, string content) => tab.EvaluateFunctionAsync(
        """
        (name, content) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([content], name));
          document.querySelector("main").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """,
        name,
        content);

    /// <summary>By where the lit lamps are on the screen, once the red one says that they are valid.</summary>
    public async Task<int> ReadTotz()
    {
        IJSHandle handle = await tab.WaitForFunctionAsync(
            """
            () => {
              const centres = lamps => [...document.querySelectorAll(`#totz ${lamps}.lit`)]
                .map(lamp => lamp.getBoundingClientRect()).map(box => [box.x + box.width / 2, box.y + box.height / 2]);
              const [red] = centres(".red");
              const bearing = ([x, y]) => (Math.round(Math.atan2(x - red[0], red[1] - y) * 180 / Math.PI) + 360) % 360;
              return red && [centres(".green").length, ...centres(".white").map(bearing)];
            }
            """,
            new WaitForFunctionOptions { PollingInterval = 50 });
        int[] lamps = await handle.JsonValueAsync<int[]>();
        return TotzReading.Number(lamps[1..], lamps[0]);
    }

    /// <summary>Fails with whatever axe finds wrong with the page as it stands.</summary>
    public async Task PassesAxe()
    {
        // On a busy machine axe itself holds the page up for long enough to turn it grey.
        await tab.EvaluateExpressionAsync(
            "document.adoptedStyleSheets = [new CSSStyleSheet()]; document.adoptedStyleSheets[0].replaceSync('.stale .live { filter: none; opacity: 1 } .stale #lost { display: none }')");
        await tab.EvaluateExpressionAsync(new BundledAxeScriptProvider().GetScript());
        string[] faults = await tab.EvaluateExpressionAsync<string[]>(
            "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations.flatMap(rule => rule.nodes.map(node => `${rule.id} ${node.target}: ${node.failureSummary}`)))");
        Assert.IsEmpty(faults, string.Join('\n', faults));
    }

    public async ValueTask DisposeAsync()
    {
        await tab.DisposeAsync();
        Assert.IsEmpty(errors, string.Join(' ', errors));
    }

    private static async Task<Page> Of(IPage tab)
    {
        var page = new Page(tab);
        tab.DefaultTimeout = tab.DefaultNavigationTimeout = (int)RunningTower.Patience.TotalMilliseconds;
        tab.PageError += (_, error) => page.errors.Add(error.Message);
        await tab.SetViewportAsync(new ViewPortOptions { Width = 1366, Height = 768 });
        return page;
    }
}
