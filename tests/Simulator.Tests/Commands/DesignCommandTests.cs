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
