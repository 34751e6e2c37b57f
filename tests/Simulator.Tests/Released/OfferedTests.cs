using System.CommandLine;
using System.Text.RegularExpressions;
using YardController.Simulator.Commands;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Released;

/// <summary>The first promise: a program that was written against release 0.1.0 finds all that it used.</summary>
[TestClass]
public sealed partial class OfferedTests
{
    [TestMethod]
    public void EveryCommandTakesItsOptionsAndTheirChoices()
    {
        RootCommand root = YardProgram.Build();
        string[] helps = Sample.Text("help.txt").Split("Usage:\n  yard ")[1..];
        Assert.HasCount(12, helps);
        Sample.ExpectNone(
            from help in helps
            let needed = string.Concat(help.Split('\n')[0].Contains(" <FILE>") ? " file" : "", help.Contains("(REQUIRED)") ? " --port P" : "")
            from option in OptionInHelp().Matches(help)
            from value in option.Groups["value"].Value.Split('|')
            let line = $"{help.Split(' ')[0]}{(option.Groups["name"].Value == "--port" ? needed.Replace(" --port P", "") : needed)} {option.Groups["name"]} {Example(value)}"
            from error in root.Parse(line).Errors
            select $"yard {line}: {error.Message}");

        static string Example(string value) => value == "N" ? "8" : value.StartsWith("KIND", StringComparison.Ordinal) ? "restart" : value;
    }

    [TestMethod]
    public void EveryFaultKeepsItsName() => Sample.ExpectNone(
        FaultInHelp().Matches(Sample.Text("help.txt")).Single().Groups["name"].Captures.Select(name => name.Value).Except(Simulator.Faults.FaultKind.All.Select(kind => kind.Name)));

    [TestMethod]
    [DataRow("run", "run @train.csv --yard @yard.toml --fault detector-miss:5")]
    [DataRow("run-with-trouble", "run @trouble.csv --fault rollback:3")]
    [DataRow("study", "study --cuts 40 --warm-up 0 --faults")]
    [DataRow("design", "design --cuts 30")]
    [DataRow("wiring", "wiring --yard @yard.toml")]
    [DataRow("replay", "replay @recording.txt")]
    public async Task ACommandsJsonKeepsItsKeys(string sample, string line) => await ExpectJson(sample, line);

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task TheJsonOfTheCommandsForABoardKeepsItsKeys()
    {
        using var board = new PseudoTerminalBoard("--key", "--blank");
        string backup = Path.GetTempFileName();
        try
        {
            await ExpectJson("upload", "upload --yard @yard.toml --port", board.Port);
            await ExpectJson("backup", "backup --force --port", board.Port, backup);
            await ExpectJson("restore", "restore @backup.txt --port", board.Port);
        }
        finally
        {
            File.Delete(backup);
        }
    }

    [TestMethod]
    public async Task TheTowersJsonKeepsItsKeys()
    {
        using var tower = YardProcess.Start(YardProcess.CommandLine("tower", "--no-browser", "--http-port", "0", "--json"));
        try
        {
            List<string> lines = [];
            while (lines is not [.., "}" or null])
            {
                lines.Add(await tower.StandardOutput.ReadLineAsync().WaitAsync(YardProcess.Patience));
            }

            JsonShape.Expect("json/tower.json", string.Concat(lines));
        }
        finally
        {
            tower.Kill(entireProcessTree: true);
        }
    }

    [TestMethod]
    public async Task EveryRouteKeepsItsKeys()
    {
        await using var tower = await RunningTower.Simulating(YardFile.Load(Sample.Path("yard.toml")));
        await ExpectRoute("simulator", tower.Simulate("pause", "on"));
        await ExpectRoute("layout", tower.Http.GetAsync("api/layout"));
        await ExpectRoute("list", tower.Offer(Sample.Text("train.csv")));
        await ExpectRoute("simulator", tower.Simulate("fault", "detector-miss:5"));
        await ExpectRoute("console", tower.Send("release"));
        await ExpectRoute("refusal", tower.Send("bench start"), status: 400);
        await ExpectRoute("simulator", tower.Simulate("speed", "10"));
        await ExpectRoute("simulator", tower.Simulate("pause", "off"));

        // Empty arrays would hide their keys, so this waits for an alarm, a cut that rolls, and one that has been braked.
        var state = await tower.Until(state => state["alarms"].AsArray().Count > 0 && (string)state["cuts"][2]["progress"] != "waiting");
        JsonShape.Expect("routes/state.json", state.ToJsonString());
        await ExpectRoute("cut", tower.Http.GetAsync("api/cuts/0"));
    }

    /// <summary>Events come when the control causes them, so they are looked for in the whole session.</summary>
    [TestMethod]
    public async Task TheConsoleAnswersAScriptInTheSameForms()
    {
        var released = Sample.Exchanges("console.txt").ToArray();
        var script = released.Select(exchange => exchange.Sent.Replace("train.csv", Sample.Path("train.csv")));
        string[] present = await Converse(script, "console", "--yard", Sample.Path("yard.toml"));
        ExpectSameForms(released, present);
    }

    [TestMethod]
    public async Task TheBenchSpeaksProtocol1()
    {
        var released = Sample.Exchanges("bench.txt").ToArray();
        string[] present = await Converse(released.Select(exchange => exchange.Sent), "bench", "--stdio", "--yard", Sample.Path("yard.toml"));
        ExpectSameForms(released, present);
        Sample.ExpectNone(LineForm.Lost(released.Single(exchange => exchange.Sent == "map").Heard, present, withValues: true));
    }

    [TestMethod]
    public void ABoardTakesTheUploadOfTheReleasedProgramWithItsChecksum()
    {
        using var board = new UnwiredBoard(new Simulator.Rig.MemoryStorage());
        var client = new ConsoleClient(board);
        string[] lines = File.ReadAllLines(Sample.Path("upload.txt"));
        client.Require(lines);
        Assert.AreEqual(lines[^1], $"yard end {YardChecksum.On(client)}");
    }

    private static void ExpectSameForms((string Sent, string[] Heard)[] released, string[] present)
    {
        static bool IsUnasked(string line) => line[0] is '#' or '!' || line.Split(' ')[0] is "say" or "out";

        List<List<string>> replies = [[]];
        foreach (string line in present.Where(line => !IsUnasked(line)))
        {
            replies[^1].Add(line);
            replies.AddRange(ConsoleLine.Parse(line).IsFinal ? [[]] : []);
        }

        Assert.HasCount(released.Length, replies.SkipLast(1), "Each line gets one final line.");
        Sample.ExpectNone(
        [
            .. released.Zip(replies).SelectMany(pair => LineForm.Lost(pair.First.Heard.Where(line => !IsUnasked(line)), pair.Second).Select(line => $"{pair.First.Sent}: {line}")),
            .. LineForm.Lost(released.SelectMany(exchange => exchange.Heard).Where(IsUnasked), present),
        ]);
    }

    private static async Task<string[]> Converse(IEnumerable<string> lines, params string[] arguments)
    {
        var (status, output, messages) = await YardProcess.RunAsync(string.Join('\n', [.. lines, ""]), YardProcess.CommandLine(arguments));
        Assert.AreEqual(0, status, messages);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    /// <param name="line">A word that begins with @ names a sample.</param>
    private static async Task ExpectJson(string sample, string line, params string[] more)
    {
        var (status, output, messages) = await PortTests.Yard([.. line.Split(' ').Select(word => word[0] == '@' ? Sample.Path(word[1..]) : word), .. more, "--json"]);
        Assert.AreNotEqual(YardProgram.BadInput, status, messages);
        JsonShape.Expect($"json/{sample}.json", output);
    }

    private static async Task ExpectRoute(string sample, Task<HttpResponseMessage> request, int status = 200)
    {
        using HttpResponseMessage response = await request;
        Assert.AreEqual(status, (int)response.StatusCode, sample);
        JsonShape.Expect($"routes/{sample}.json", await response.Content.ReadAsStringAsync());
    }

    [GeneratedRegex(@"^  (?<name>--[a-z-]+)( <(?<value>\S+)>)?", RegexOptions.Multiline)]
    private static partial Regex OptionInHelp();

    [GeneratedRegex(@"^Faults .*\n(  (?<name>[a-z-]+).*\n)+", RegexOptions.Multiline)]
    private static partial Regex FaultInHelp();
}
