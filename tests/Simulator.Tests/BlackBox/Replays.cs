using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tests.Tower;

namespace YardController.Simulator.Tests.BlackBox;

/// <summary>Reads a tower's black box as its page does.</summary>
internal static class Replays
{
    public static string At(JsonNode entry) => $"at={Uri.EscapeDataString((string)entry["at"])}";

    public static async Task<JsonNode> Alarm(this RunningTower tower, string words)
    {
        JsonNode Find(JsonNode log) => log["entries"]!.AsArray().FirstOrDefault(entry => ((string)entry!["text"]).Contains(words, StringComparison.Ordinal));
        return Find(await tower.Until("log?kind=alarm", log => Find(log) is not null));
    }

    /// <returns>Each frame's time, and its whole state.</returns>
    public static List<(long TimeMs, JsonObject State)> Frames(JsonNode minute)
    {
        List<(long, JsonObject)> frames = [];
        Dictionary<string, JsonNode> state = [];
        foreach (JsonNode frame in minute["frames"]!.AsArray())
        {
            frame["changes"]!.AsObject().ToList().ForEach(part => state[part.Key] = part.Value);
            frames.Add(((long)frame["time_ms"], new JsonObject(state.Select(part => KeyValuePair.Create(part.Key, part.Value?.DeepClone())))));
        }

        return frames;
    }

    /// <summary>Saves a minute, and has <c>yard replay</c> find it the same.</summary>
    /// <returns>The recorded events and alarms.</returns>
    public static async Task<string> AssertReplays(this RunningTower tower, string query)
    {
        using HttpResponseMessage saved = await tower.Http.GetAsync($"api/replay/file?{query}");
        Assert.IsTrue(saved.IsSuccessStatusCode, await saved.Content.ReadAsStringAsync());
        using var folder = new DataFolder();
        string path = Path.Combine(folder.Path, saved.Content.Headers.ContentDisposition!.FileName!);
        File.WriteAllBytes(path, await saved.Content.ReadAsByteArrayAsync());
        return await AssertReplays(path);
    }

    public static async Task<string> AssertReplays(string path)
    {
        using var output = new StringWriter();
        Assert.AreEqual(0, await YardProgram.RunAsync(["replay", path, "--events", "--json"], output, output), $"{output}");
        JsonNode result = JsonNode.Parse($"{output}")!;
        Assert.AreEqual("true false", $"{result["same"]} {result["truncated"]}");
        Assert.Contains("on the board's clock", (string)result["excerpt"]);
        return string.Join('\n', result["events"]!.AsArray());
    }

    public static async Task AssertRefuses(this RunningTower tower, string route, int status, string words)
    {
        using HttpResponseMessage response = await tower.Http.GetAsync($"api/{route}");
        string answer = await response.Content.ReadAsStringAsync();
        Assert.AreEqual(status, (int)response.StatusCode, route);
        Assert.Contains(words, (string)JsonNode.Parse(answer)!["errors"]![0]);
    }

    /// <param name="why">A part of the reason why the board does not record its inputs; null for it to record.</param>
    public static Task UntilInputs(this RunningTower tower, string why) => tower.Until("office", office =>
        (string)office["black_box"]!["why_no_inputs"] is var whyNot && (why is null ? whyNot is null : whyNot?.Contains(why, StringComparison.Ordinal) == true));

    /// <summary>Lets simulated time pass.</summary>
    public static Task Pass(this Day day, int seconds)
    {
        long endMs = day.Station.NowMs + (1000 * seconds);
        return day.Tower.Until("seat", _ => day.Station.NowMs >= endMs);
    }
}
