using System.CommandLine;
using YardController.Results;

namespace YardController.Simulator.Tests.Results;

[TestClass]
public sealed class ResultsPageTests
{
    private static readonly string PublishedPage = Path.Combine(AppContext.BaseDirectory, "docs", "results.md");
    private static readonly Ledger Published = Ledger.Load(Path.ChangeExtension(PublishedPage, ".json"));

    [TestMethod]
    public void ThePublishedTablesAreThoseOfThePublishedFigures()
    {
        string page = File.ReadAllText(PublishedPage).ReplaceLineEndings("\n");
        Assert.AreEqual(page, new ResultsPage(Published).Fill(page));
    }

    /// <summary>The standard error of these five is the root of one half, and t for four degrees of freedom is 2.776.</summary>
    [TestMethod]
    public void TheIntervalIsStudents() => Assert.AreEqual(2.776 * Math.Sqrt(0.5), ResultsPage.HalfInterval([1, 2, 3, 4, 5]), 0.001);

    [TestMethod]
    public void OneBadSeedIsAMissedTargetWhateverTheMean()
    {
        Measurement Seed(int seed, double rate) => new(
            new Trial("eight", "calm", "firmware"), seed, 100, 500, new Dictionary<string, double>(Published.Measurements[0].Figures) { ["wagons_per_hour"] = rate });

        string page = new ResultsPage(Published.With([Seed(1, 400), Seed(2, 338)])).Fill(File.ReadAllText(PublishedPage));

        Assert.Contains("| eight | calm | firmware | 369 ± 394 |", page);
        Assert.Contains("| eight | calm | firmware | **338, missed** on seed 2 (≥ 340) |", page);
    }

    [TestMethod]
    public void TheFieldPlantIsJudgedByTheMeanAndByItsWorstSite()
    {
        Trial calm = new("eight", "calm", "firmware") { Plant = "field" };
        Measurement Seed(int seed, double rate, int falseStops) => new(calm, seed, 2000, 1000, new Dictionary<string, double>(Published.Measurements[0].Figures)
        {
            ["wagons_per_hour"] = rate,
            ["cuts"] = 2000,
            ["false_stops"] = falseStops,
        });

        string page = new ResultsPage(Published.With([Seed(1, 400, 0), Seed(2, 260, 6)])).Fill(File.ReadAllText(PublishedPage));

        string row = page.Split('\n').Single(line => line.StartsWith("| eight | calm | firmware | warm |", StringComparison.Ordinal));
        Assert.Contains("| 330 (≥ 320) | **260, missed** (≥ 270) |", row);
        Assert.Contains("| **1.5, missed** (≤ 1) |", row);
    }

    [TestMethod]
    public void MeasuringOneControlKeepsTheOtherRowsAndTheText()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string page = Path.Combine(folder.FullName, "results.md");
        string figures = Path.ChangeExtension(page, ".json");
        File.WriteAllText(page, File.ReadAllText(PublishedPage) + "A last word.");
        Published.Save(figures);

        int status = ResultsCommand.Build()
            .Parse(["--control", "fixed", "--yard", "eight", "--seeds", "1", "--cuts", "1", "--page", page])
            .Invoke(new InvocationConfiguration { Error = TextWriter.Null });

        (Ledger after, string text) = (Ledger.Load(figures), File.ReadAllText(page));
        folder.Delete(recursive: true);
        Trial oracle = new("eight", "winter", "oracle");
        Assert.AreEqual((0, 50), (status, after.Of(oracle with { Control = "fixed" }).Single()["wagons"]));
        Assert.AreEqual(Published.Of(oracle)[^1]["gap_m_per_wagon"], after.Of(oracle)[^1]["gap_m_per_wagon"]);
        Assert.Contains("| reference | fixed | warm | eight | 1 to 1 | 1 | 0 |", text);
        Assert.Contains("| field | fixed | warm | eight | 1 to 1 | 1 | 0 |", text);
        Assert.EndsWith("A last word.", text);
    }
}
