using System.Text.Json.Nodes;
using YardController.Simulator.Commands;

namespace YardController.Simulator.Tests.Link;

/// <summary>Every <c>--port</c> command, through System.IO.Ports and a pseudo-terminal pair.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class PortTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [TestMethod]
    public async Task AYardIsUploadedBackedUpReplacedAndRestored()
    {
        using var board = new PseudoTerminalBoard("--key", "--blank");
        var blank = await Yard("backup", InFolder("none.txt"), "--port", board.Port);
        Assert.AreEqual((1, false), (blank.Status, File.Exists(InFolder("none.txt"))));
        Assert.Contains("needs a yard", blank.Messages);

        var uploaded = await Yard("upload", "--yard", "thirty-two", "--port", board.Port, "--json");
        Assert.AreEqual(Desk.StoredFor("thirty-two").Checksum, (int)JsonNode.Parse(uploaded.Output)!["checksum"]!);
        Assert.AreEqual(0, (await Yard("backup", InFolder("first.txt"), "--port", board.Port)).Status);
        Assert.AreEqual(2, (await Yard("backup", InFolder("first.txt"), "--port", board.Port)).Status);
        Assert.Contains("verified yard eight", (await Yard("upload", "--yard", "eight", "--port", board.Port)).Output);

        Assert.Contains("verified yard thirty-two", (await Yard("restore", InFolder("first.txt"), "--port", board.Port)).Output);
        await Yard("backup", InFolder("second.txt"), "--port", board.Port);
        Assert.AreEqual(File.ReadAllText(InFolder("first.txt")), File.ReadAllText(InFolder("second.txt")));

        var other = await Yard("bench", "--port", board.Port);
        Assert.AreEqual(1, other.Status);
        Assert.Contains("another yard than eight", other.Messages);
    }

    [TestMethod]
    public async Task WithoutTheKeyTheConsoleRecordsAndNothingIsChanged()
    {
        using var board = new PseudoTerminalBoard();
        foreach (string command in new[] { "upload", "bench" })
        {
            var refused = await Yard(command, "--port", board.Port);
            Assert.AreEqual(1, refused.Status);
            Assert.Contains("needs the maintenance key", refused.Messages);
        }

        var (status, output, _) = await YardProcess.RunAsync(
            "zone clear\r\ntrain begin 1\r\ncut 1 8 4/14/60\r\ntrain end\r\nrelease\r\nsim key on\r\nstatus",
            YardProcess.CommandLine("console", "--port", board.Port, "--record", InFolder("board.rec")));
        Assert.AreEqual(0, status);
        Assert.Contains("signal=clear", output);
        Assert.Contains("this is a real board", output);
        Assert.DoesNotContain("#rec", output);

        var replayed = JsonNode.Parse((await Yard("replay", InFolder("board.rec"), "--json")).Output)!;
        Assert.AreEqual((true, false), ((bool)replayed["same"]!, (bool)replayed["truncated"]!));
        Assert.IsGreaterThan(1, (int)replayed["frames_compared"]!);
    }

    [TestMethod]
    public async Task OurPlantHumpsACutAgainstABoard()
    {
        File.WriteAllText(InFolder("one.csv"), "wagon,track,axles,length_m,mass_t\nA,8,4,14.04,80\n");

        // Each cycle is a round trip between two processes, so the tracks are short.
        File.WriteAllText(InFolder("short.toml"), Yards.YardText.Eight("track_length_m = 600", "track_length_m = 66"));
        using var board = new PseudoTerminalBoard("--key", "--yard", InFolder("short.toml"));
        var (status, output, messages) = await Yard("bench", InFolder("one.csv"), "--yard", InFolder("short.toml"), "--port", board.Port, "--json");
        Assert.AreEqual(0, status, messages);
        Assert.AreEqual(8, (int)JsonNode.Parse(output)!["results"]![0]!["reached_track"]!);
        Released.JsonShape.Expect("json/bench.json", output);
    }

    [TestMethod]
    [DataRow("bench")]
    [DataRow("upload")]
    public async Task UnpluggingInMidRunGivesAClearError(string command)
    {
        using var board = new PseudoTerminalBoard("--key", "--yard", "thirty-two");
        var run = Yard(command, "--yard", "thirty-two", "--port", board.Port);
        Assert.IsTrue(SpinWait.SpinUntil(() => board.BytesToFirmware > 500, YardProcess.Patience));
        board.Dispose();
        var (status, output, messages) = await run;
        Assert.AreEqual((1, ""), (status, output));
        Assert.Contains($"The board on {board.Port} is gone", messages);
    }

    [TestMethod]
    public async Task APortThatIsNotThereIsBadInput()
    {
        var (status, _, messages) = await Yard("upload", "--port", InFolder("ttyNone"));
        Assert.AreEqual(2, status);
        Assert.Contains("ttyNone: the port cannot be opened", messages);
    }

    /// <summary>On a thread of its own, since the commands block while they wait for the board.</summary>
    internal static Task<(int Status, string Output, string Messages)> Yard(params string[] arguments) => Task.Factory.StartNew(
        async () =>
        {
            using StringWriter output = new(), messages = new();
            return (await YardProgram.RunAsync(arguments, output, messages), output.ToString(), messages.ToString());
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default).Unwrap();

    private string InFolder(string name) => Path.Combine(folder.FullName, name);
}
