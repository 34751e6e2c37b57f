using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Tests.Yards;
using static YardController.Simulator.Tests.Commands.RunAndStudyTests;

namespace YardController.Simulator.Tests.Commands;

[TestClass]
public sealed class DesignCommandTests
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    [TestCleanup]
    public void DeleteFolder() => folder.Delete(recursive: true);

    [TestMethod]
    public async Task AStarterIsWrittenOnceAndPassesWithAReport()
    {
        string yard = In("mine.toml");
        Assert.AreEqual(0, (await Yard("init", yard, "--tracks", "5")).Status);
        Assert.AreEqual(2, (await Yard("init", yard, "--tracks", "6")).Status);

        var (status, output, _) = await Yard("design", "--yard", yard, "--cuts", "0", "--json", "--report", In("mine.html"));

        var json = JsonNode.Parse(output);
        Assert.AreEqual((0, true), (status, json["passed"].GetValue<bool>()));
        Assert.AreEqual(4, json["checks"].AsArray().Count(check => (string)check["id"] == "points-spacing"));
        Assert.Contains("<svg", await File.ReadAllTextAsync(In("mine.html")));
    }

    [TestMethod]
    public async Task TheSimulatedShiftGivesTheFigureOfAColdStudy()
    {
        var design = JsonNode.Parse((await Yard("design", "--cuts", "20", "--plant", "reference", "--json")).Output);
        var study = JsonNode.Parse((await Yard("study", "--cuts", "20", "--warm-up", "0", "--json")).Output);

        double p = (double)design["baumann_p"];
        Assert.AreEqual((double)study["baumann_p"], p, 1e-4);
        Assert.AreEqual(60 * 50 / (double)study["wagons_per_hour"], (double)design["capacity"][0]["minutes_per_train"], 0.01);
    }

    [TestMethod]
    public async Task AFailedCheckExitsWithOneAndNamesItsCause()
    {
        await File.WriteAllTextAsync(In("low.toml"), YardText.Eight("grade = 45", "grade = 15", "\"eight\"", "\"[red]\""));

        var (status, output, _) = await Yard("design", "--yard", In("low.toml"));

        Assert.AreEqual(1, status);
        Assert.Contains("The hump is too low", output);
        Assert.Contains("Yard [red] fails", output);
    }

    [TestMethod]
    public async Task SteepTracksFailOnceAndTheirShiftBearsItOut()
    {
        await File.WriteAllTextAsync(In("steep.toml"), YardText.Eight("grade = 0.6", "grade = 3"));

        var (status, output, _) = await Yard("design", "--yard", In("steep.toml"), "--cuts", "20", "--json");

        var json = JsonNode.Parse(output);
        Assert.AreEqual((1, 1, "field"), (status, (int)json["failures"], (string)json["plant"]));
        Assert.IsGreaterThan(0.5, (double)json["simulation"]["damaging_share"]);
        Assert.Contains("couplings-damaging", json["findings"][0]["checks"].AsArray().Select(id => (string)id));
        Assert.Contains("piston retarders", (string)json["findings"][0]["message"]);
    }

    [TestMethod]
    public async Task AYardThatPassesEveryCalculationFailsByItsShift()
    {
        var (status, output, _) = await Yard("design", "--vary", "profile:5", "--cuts", "100");

        Assert.AreEqual(1, status);
        Assert.Contains("FAIL: Damaging couplings", output);
    }

    [TestMethod]
    public async Task WithoutAShiftTheCouplingsAreSaidToBeUnjudged() =>
        Assert.Contains("the couplings have not been judged", (await Yard("design", "--cuts", "0")).Output);

    [TestMethod]
    [DataRow("--temperature -40 --wind 20", "height-given")]
    [DataRow("--temperature 50 --wind -20", "track-grade-given")]
    public async Task AGivenWeatherIsCalculatedBesideTheNamedOnes(string weather, string id)
    {
        var (status, output, _) = await Yard($"design --cuts 0 --json {weather}".Split(' '));

        var json = JsonNode.Parse(output);
        Assert.AreEqual((1, 1), (status, (int)json["failures"]));
        Assert.AreEqual(("given-weather", id), ((string)json["findings"][0]["cause"], (string)json["findings"][0]["checks"][0]));
    }

    [TestMethod]
    [DataRow("design --report yard.toml", "ends in .html")]
    [DataRow("design --cuts 0 --report no-such-folder/a.html", "cannot be written")]
    [DataRow("init --tracks 49", "1 to 48")]
    [DataRow("init 12", "--tracks 12")]
    public async Task BadArgumentsExitWithTwo(string arguments, string cause)
    {
        var (status, output, messages) = await Yard(arguments.Split(' '));

        Assert.AreEqual((2, ""), (status, output));
        Assert.Contains(cause, messages);
    }

    [TestMethod]
    public async Task TheHelpShowsExamplesThatParse()
    {
        var root = YardProgram.Build();

        Assert.Contains("  yard design --yard thirty-two --report design.html", (await Yard("design", "--help")).Output);
        Assert.IsEmpty(root.Subcommands.SelectMany(HelpExamples.Of).Where(example => root.Parse(example).Errors.Count > 0));
    }

    private string In(string name) => Path.Combine(folder.FullName, name);
}
