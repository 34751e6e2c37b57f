using PuppeteerSharp;

namespace YardController.Simulator.Tests.Tower;

/// <summary>Starts the browser that is installed. Nothing is ever downloaded.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    /// <returns>Null if there is none.</returns>
    public static async Task<IBrowser> Launch()
    {
        string path = Environment.GetEnvironmentVariable("YARD_BROWSER")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

        // Chromium's sandbox does not start for root, as which containers run their tests.
        return !File.Exists(path) ? null : await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = path,
            Args = Environment.IsPrivilegedProcess ? ["--no-sandbox", "--disable-gpu"] : ["--disable-gpu"],
            Timeout = (int)RunningTower.Patience.TotalMilliseconds,
        });
    }

    public static void Require(IBrowser browser)
    {
        const string Advice = "Chromium was not found. Put it on the PATH, or name it in YARD_BROWSER.";
        if (browser is null && !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("YARD_REQUIRE_BROWSER")))
        {
            Assert.Fail(Advice);
        }

        if (browser is null)
        {
            Assert.Inconclusive(Advice);
        }
    }
}
