using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tower.Stations;

namespace YardController.Simulator.Tests.Tower;

/// <summary><c>yard tower --port</c>, through System.IO.Ports and a pseudo-terminal pair to the firmware in another process.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class BoardTowerTests
{
    [TestMethod]
    public async Task ThePageShowsTheBoardsYardAndNotTheOneThatIsNamed()
    {
        using var board = new PseudoTerminalBoard("--yard", "thirty-two");
        using var data = new DataFolder();
        using Process tower = YardProcess.Start(YardProcess.CommandLine("tower", "--port", board.Port, "--yard", "eight", "--no-browser", "--http-port", "0", "--data", data.Path));
        try
        {
            string greeting = await tower.StandardOutput.ReadLineAsync().WaitAsync(RunningTower.Patience) ?? await tower.StandardError.ReadToEndAsync();
            Assert.Contains("yard thirty-two", greeting);
            using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
            JsonNode layout = JsonNode.Parse(await http.GetStringAsync(greeting.Split(' ').Single(word => word.StartsWith("http:", StringComparison.Ordinal)) + "api/layout"))!;

            Assert.HasCount(32, layout["tracks"]!.AsArray());
            Assert.AreEqual("group", (string)layout["retarders"]![1]!["kind"]);
            Assert.IsNull(layout["simulator"]);
            Assert.Contains("--yard is for the simulator", await tower.StandardError.ReadLineAsync());
        }
        finally
        {
            tower.Kill();
            await tower.WaitForExitAsync();
        }
    }

    [TestMethod]
    public async Task APulledCableShowsAndRefusesOrdersAndAnotherBoardIsFound()
    {
        using var first = new PseudoTerminalBoard();
        string port = first.Port;
        await using RunningTower tower = await RunningTower.On(new BoardStation(() => BoardPort.Open(port)));
        await tower.Load(RunningTower.List(6, 2));
        JsonNode listed = await tower.Until(state => (int)state["indicators"]!["drum"]!["units"]! == 6 && state["cuts"]!.AsArray() is [_, { } last] && last["wagon_ids"]!.AsArray().Count > 0);
        Assert.AreEqual("W2", (string)listed["cuts"]![1]!["wagon_ids"]![0]);
        Assert.AreEqual(HttpStatusCode.Conflict, (await tower.Simulate("pause", "on")).StatusCode);

        // The pseudo-terminal's name goes to whoever opens the next one, so the tower must not try it again.
        port = Path.Combine(AppContext.BaseDirectory, "unplugged");
        first.Dispose();
        await tower.Until(state => !(bool)state["live"]! && state["problem"] is not null);
        Assert.AreEqual(HttpStatusCode.Conflict, (await tower.Send("release")).StatusCode);

        using var second = new PseudoTerminalBoard("--yard", "thirty-two");
        port = second.Port;
        JsonNode found = await tower.Until(state => (bool)state["live"]!);
        port = Path.Combine(AppContext.BaseDirectory, "unplugged");
        Assert.HasCount(32, found["tracks"]!.AsArray());
        Assert.IsEmpty(found["cuts"]!.AsArray());
        Assert.DoesNotContain("release", $"{found["journal"]}");
    }

    [TestMethod]
    public async Task ABoardWithoutAYardOrAPortThatIsNotThereIsReported()
    {
        using var board = new PseudoTerminalBoard("--blank");
        using var messages = new StringWriter();
        Task<int> Tower(string port) => YardProgram.RunAsync(["tower", "--no-browser", "--http-port", "0", "--port", port], TextWriter.Null, messages);

        Assert.AreEqual(YardProgram.CheckFailed, await Tower(board.Port));
        Assert.Contains("yard upload", $"{messages}");
        Assert.AreEqual(YardProgram.BadInput, await Tower(Path.Combine(AppContext.BaseDirectory, "unplugged")));
        Assert.Contains("cannot be opened", $"{messages}");
    }
}
