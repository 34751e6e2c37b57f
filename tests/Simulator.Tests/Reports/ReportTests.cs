using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YardController.Simulator.Controls.Fixed;
using YardController.Simulator.Plant;
using YardController.Simulator.Reports;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;
using static YardController.Simulator.Tests.Commands.RunAndStudyTests;

namespace YardController.Simulator.Tests.Reports;

[TestClass]
public sealed class ReportTests
{
    private const string List = """
        wagon,track,axles,length_m,mass_t,handling
        </template><script>alert(1)</script>,1,4,15,70,
        =1+1,5,4,15,70,
        <b>stays</b>,2,4,15,70,no-hump
        007,3,4,15,70,
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    [TestCleanup]
    public void DeleteFolder() => folder.Delete(recursive: true);

    [TestMethod]
    public async Task ARunWritesAPageAndRowsInWhichIdsStayText()
    {
        await File.WriteAllTextAsync(In("list.csv"), List);

        var (status, output, _) = await Yard("run", In("list.csv"), "--control", "oracle", "--json", "--report", In("a.html"), "--csv", In("a.csv"));

        string page = await File.ReadAllTextAsync(In("a.html"));
        Assert.AreEqual(0, status);
        foreach (string chart in new[] { "Profile", "Speed against distance", "Time against distance", "Gaps at the points", "Impact speeds", "Predicted against true arrival" })
        {
            Assert.Contains($"aria-label=\"{chart}\"", page);
        }

        Assert.Contains("&lt;script&gt;alert(1)", page);
        Assert.Contains("Wagon &lt;b&gt;stays&lt;/b&gt; must not roll", page);
        Assert.HasCount(2, page.Split("<script"));
        Assert.DoesNotMatchRegex(new Regex(@"\b(src|href)=|@import"), page);

        string[][] rows = [.. (await File.ReadAllLinesAsync(In("a.csv"))).Select(line => line.Split(','))];
        string[] Column(string name) => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
        Assert.AreEqual("'=1+1 '007 '<b>stays</b>", string.Join(' ', Column("wagons")[1..]));
        Assert.AreEqual("set-aside", Column("outcome")[^1]);
        Assert.AreEqual(JsonNode.Parse(output)["results"][1]["impact_speed"].ToJsonString(), Column("impact_speed")[1]);
    }

    [TestMethod]
    public async Task AStudyHasARowForEachCountedCutAndMayReplaceItsOwnFile()
    {
        await File.WriteAllTextAsync(In("a.csv"), "\uFEFF" + CutCsv.Opening + "and older columns");

        var (_, output, _) = await Yard("study", "--cuts", "40", "--control", "fixed", "--json", "--csv", In("a.csv"), "--report", In("a.html"));

        Assert.HasCount((int)JsonNode.Parse(output)["cuts"] + 1, await File.ReadAllLinesAsync(In("a.csv")));
        Assert.Contains("Train 1 of 2, the first", await File.ReadAllTextAsync(In("a.html")));
    }

    [TestMethod]
    [DataRow("--report", "missing/a.html", "Its folder does not exist")]
    [DataRow("--csv", "missing/a.csv", "Its folder does not exist")]
    [DataRow("--csv", "", "It is a folder")]
    [DataRow("--report", "list.csv", "FILE.html")]
    [DataRow("--csv", "list.csv", "not a file of results")]
    public async Task AFileThatCannotBeWrittenIsRefusedBeforeTheWork(string option, string name, string cause)
    {
        await File.WriteAllTextAsync(In("list.csv"), List);
        string[] other = option == "--csv" ? ["--report", In("good.html")] : ["--csv", In("good.csv")];

        var (status, output, messages) = await Yard(["study", "--cuts", "10000000", option, In(name), .. other]);

        Assert.AreEqual((2, ""), (status, output));
        Assert.Contains(cause, messages);
        Assert.AreEqual(List, await File.ReadAllTextAsync(folder.GetFiles().Single().FullName));
    }

    [TestMethod]
    public void ManyTrainsInAnyOrderGiveTheSameRowsAndABoundedPage()
    {
        var site = new Site(YardFile.Load("eight"), 1);
        var plant = new YardPlant(site, Weather.Calm) { Tracing = true };
        TrainResult one = FixedOperator.Control.Start(plant, new MemoryStorage()).Hump(Traffic.Generate(site, 0), 0);
        Incident incident = new(IncidentKind.Cornering, 1, 70, 2, 1, 1);
        TrainResult[] trains = [.. Enumerable.Range(0, 300).Select(index => one with { Index = index, Incidents = index == 77 ? [incident, incident] : [incident] })];

        (string Page, string Rows) Written(IEnumerable<TrainResult> order)
        {
            var score = new Score();
            using var files = new ReportFiles(site.Yard, In("a.html"), In("a.csv"));
            foreach (TrainResult train in order)
            {
                files.Add(train);
                score.Add(Score.Of(train));
            }

            files.Write("Study", score, TextWriter.Null);
            return (File.ReadAllText(In("a.html")), File.ReadAllText(In("a.csv")));
        }

        var forwards = Written(trains);
        Assert.AreEqual(forwards, Written(trains.Reverse()));
        Assert.Contains("Train 78 of 300, the worst", forwards.Page);
        Assert.Contains($"These are the {Digest.MostRemarks} gravest", forwards.Page);
        Assert.IsLessThan(1_500_000, forwards.Page.Length);
    }

    [TestMethod]
    [DataRow("Eaos 12", "Eaos 12")]
    [DataRow("318066500127", "'318066500127")]
    [DataRow("@SUM(A1)", "'@SUM(A1)")]
    [DataRow("-2", "'-2")]
    [DataRow("MAR-1", "'MAR-1")]
    [DataRow("true", "'true")]
    [DataRow("a; =1+1", "a;' =1+1")]
    public void TextThatASpreadsheetWouldChangeIsMarked(string text, string written) => Assert.AreEqual(written, SpreadsheetText.Of(text));

    private string In(string name) => Path.Combine(folder.FullName, name);
}
