using YardController.Simulator.Design;
using YardController.Simulator.Tests.Yards;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Design;

[TestClass]
public sealed class DesignTests
{
    private const string End = "end_m = 268";

    [TestMethod]
    [DataRow("eight")]
    [DataRow("thirty-two")]
    public void AReferenceYardPassesAndWarnsOfWinterGaps(string name)
    {
        var result = DesignResult.Of(YardFile.Load(name));

        Assert.IsTrue(result.Passed);
        Assert.AreSequenceEqual(["roll-out-winter", "retarder-mixed"], result.Checks.Where(check => check.Verdict != Verdict.Pass).Select(check => check.Id).Distinct());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(12)]
    [DataRow(48)]
    public void AStarterPasses(int tracks) => Assert.IsTrue(DesignResult.Of(YardText.Parse(StarterYard.Text(tracks))).Passed);

    [TestMethod]
    public void TheLopsidedExamplePasses() => Assert.IsTrue(DesignResult.Of(YardFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", "lopsided.toml"))).Passed);

    [TestMethod]
    [DataRow("grade = 45", "grade = 8", "height-winter", "The hump is too low")]
    [DataRow("grade = 45", "grade = 8", "height-1900", "The hump is too low")]
    [DataRow("grade = 45", "grade = 15", "roll-out-calm", "The hump is too low")]
    [DataRow("grade = 8", "grade = -18", "height-calm", "It stops")]
    [DataRow(End, "end_m = 256", "retarder-easiest", "The retarder is too short")]
    [DataRow("end_m = 58", "end_m = 44", "retarder-mixed", "The retarder is too short")]
    [DataRow(End, End + "\n[defaults.retarder]\nair_line_m = 240\napply_s = 2", "retarder-mixed", "shorten its air line")]
    [DataRow("[70, 100, 130]", "[70, 82, 130]", "points-spacing", "The points are too close to points 1")]
    [DataRow(End, End + "\n[defaults.points]\nthrow_s = 1.2", "points-protection", "The protected length is too short")]
    [DataRow(End, End + "\n[push]\ntrain_mass_t = 9000", "push-load", "too heavy")]
    [DataRow(End, End + "\n[push]\ntractive_effort = [{ km_per_h = 0, kn = 70 }, { km_per_h = 20, kn = 60 }]", "push-run", "The train stalls")]
    public void ABadDesignFailsWithItsCause(string old, string change, string id, string cause)
    {
        var result = DesignResult.Of(YardText.Parse(YardText.Eight(old, change)));

        var check = result.Checks.FirstOrDefault(one => one.Id == id && one.Verdict == Verdict.Fail);
        Assert.IsNotNull(check);
        Assert.Contains(cause, check.Message);
        Assert.IsLessThan(0, check.Margin.Value);
        Assert.IsFalse(DesignJson.Of(result)["passed"].GetValue<bool>());
        Assert.DoesNotContain("NaN", DesignReport.Html(result));
    }

    [TestMethod]
    public void AnAbsurdYardStillGetsFiniteFigures()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var result = DesignResult.Of(YardText.Parse(ExtremeYard.Text(seed, mostTracks: 3)));

            Assert.DoesNotContain("NaN", DesignJson.Of(result).ToJsonString() + DesignReport.Html(result));
        }
    }

    [TestMethod]
    public void PointsOnAChangeOfGradeAreFlagged()
    {
        var result = DesignResult.Of(YardText.Parse(YardText.Eight("from_m = 160", "from_m = 140")));

        var flagged = result.Checks.Where(check => check is { Id: "points-grade", Verdict: Verdict.Warning });
        Assert.AreSequenceEqual(["points 4", "points 5", "points 6", "points 7"], flagged.Select(check => check.Subject));
    }

    [TestMethod]
    public void LongerGuardsCostPushSpeed()
    {
        double usual = DesignResult.Of(YardFile.Load("eight")).PushMPerS;

        double guarded = DesignResult.Of(YardText.Parse(YardText.Eight(End, End + "\n[defaults.points]\nguard_before_m = 20"))).PushMPerS;

        Assert.IsInRange(1.2, 2.0, usual);
        Assert.IsLessThan(usual - 0.1, guarded);
    }

    [TestMethod]
    public void ASteamLocomotiveIsSlowerWithASmallerBoiler()
    {
        static PushFigures With(int surfaceM2) => DesignResult.Of(YardText.Parse(YardText.Eight(End, $"{End}\n[push]\nheating_surface_m2 = {surfaceM2}"))).Push;

        Assert.AreEqual("steam", With(200).EffortLaw);
        Assert.IsGreaterThan(With(200).RunningTimeS.Value + 10, With(100).RunningTimeS.Value);
    }

    /// <summary>The locomotive's 120 t at 250 N/kN, 2.5 N/kN of resistance, and 2.71 m of ramp under 850 m of train.</summary>
    [TestMethod]
    [DataRow("train_mass_t = 2500", 0.168, 24.7)]
    [DataRow("train_mass_t = 5000", 0.113, 31.7)]
    [DataRow("train_mass_t = 5000\nlocomotive_mass_t = 240", 0.168, 24.7)]
    [DataRow("adhesive_mass_t = 60", 0.112, 31.9)]
    [DataRow("train_mass_t = 500", 0.25, 20.0)]
    public void TheTrainStopsByItsMassAndItsLocomotivesBrake(string keys, double decelerationMPerS2, double stopM)
    {
        var push = DesignResult.Of(YardText.Parse(YardText.Eight(End, $"{End}\n[push]\n{keys}"))).Push;

        Assert.AreEqual(3.2, push.BrakePipeDelayS, 0.05);
        Assert.AreEqual(decelerationMPerS2, push.StopDecelerationMPerS2, 0.001);
        Assert.AreEqual(stopM, push.StopFromPushSpeedM.Value, 0.1);
    }

    [TestMethod]
    [DataRow("train_mass_t = 5000", Verdict.Warning, "more slowly than the controller is told")]
    [DataRow("train_mass_t = 5000\narrival_grade = -10", Verdict.Fail, "cannot be stopped")]
    public void ATrainTooHeavyForTheBrakeIsNamed(string keys, Verdict verdict, string cause)
    {
        var result = DesignResult.Of(YardText.Parse(YardText.Eight(End, $"{End}\n[push]\n{keys}")));

        var finding = result.Findings.Single(one => one.Lead.Cause == "locomotive-brake");
        Assert.AreEqual(verdict, finding.Lead.Verdict);
        Assert.Contains(cause, finding.Message);
        Assert.AreEqual(verdict == Verdict.Fail, DesignJson.Of(result)["push"]["stop_from_top_speed_m"] is null);
    }

    [TestMethod]
    [DataRow("grade = 45", "grade = 8", "hump-height", "The same cause shows in: Height, winter;")]
    [DataRow(End, "end_m = 256", "retarder-power", "holds for retarders ")]
    [DataRow("[70, 100, 130]", "[70, 100, 112]", "points-spacing at 112 m", "holds for points 4-7.")]
    [DataRow(End, End + "\n[defaults.points]\nthrow_s = 1.2", "points-protection", "holds for points 1-7.")]
    [DataRow(End, End + "\n[push]\ntrain_mass_t = 9000", "locomotive-power", "shows in: Run to the crest.")]
    [DataRow("grade = 0.6", "grade = 3", "track-grade", "holds for tracks 1-8.")]
    [DataRow("grade = 0.6", "grade = -5", "track-roll-back", "Wagons roll back")]
    public void OneCauseGivesOneFailure(string old, string change, string cause, string words)
    {
        var json = DesignJson.Of(DesignResult.Of(YardText.Parse(YardText.Eight(old, change))));

        Assert.AreEqual((1, cause), ((int)json["failures"], (string)json["findings"][0]["cause"]));
        Assert.Contains(words, (string)json["findings"][0]["message"]);
        Assert.AreAllDistinct(json["checks"].AsArray().Where(check => (string)check["verdict"] == "fail").Select(check => (string)check["id"]));
    }

    [TestMethod]
    public void TracksGoByTheirNames()
    {
        string names = "names = [\"A 1\", \"A 2\", \"03\", \"4\", \"5\", \"6\", \"7\", \"B8\"]";
        var json = DesignJson.Of(DesignResult.Of(YardText.Parse(YardText.Eight("format = 1", "format = 2", "[fan]", $"[fan]\n{names}", "grade = 0.6", "grade = 3"))));

        Assert.AreEqual((1, "A 1"), ((int)json["worst_track"], (string)json["worst_track_name"]));
        Assert.Contains("tracks A 1, A 2, 03, 4, 5, 6, 7, B8.", (string)json["findings"][0]["message"]);
    }

    [TestMethod]
    public void TwoCausesGiveTwoAndEachPartCanStillBeSeen()
    {
        var result = DesignResult.Of(YardText.Parse(YardText.Eight("[70, 100, 130]", "[70, 82, 94]")));

        Assert.AreEqual(2, result.Count(Verdict.Fail));
        Assert.AreEqual(6, DesignJson.Of(result, all: true)["checks"].AsArray().Count(check => (string)check["verdict"] == "fail"));
    }

    [TestMethod]
    public void TheReportStandsAloneAndKeepsTheNameAsText()
    {
        string html = DesignReport.Html(DesignResult.Of(YardText.Parse(YardText.Eight("\"eight\"", "\"<script>&\""))));

        Assert.Contains("<h1>Design check: &lt;script&gt;&amp;</h1>", html);
        Assert.DoesNotContain("<script", html);
        Assert.DoesNotContain("src=", html);
        Assert.DoesNotContain("href=", html);
        Assert.HasCount(3, html.Split("<svg "));
    }
}
