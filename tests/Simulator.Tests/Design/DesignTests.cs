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

    [TestMethod]
    public void TheTrainStopsAfterTheLagThePipeAndTheBrake()
    {
        var push = DesignResult.Of(YardFile.Load("eight")).Push;

        Assert.AreEqual(3.2, push.BrakePipeDelayS, 0.05);
        Assert.AreEqual((2.2 * (1.5 + push.BrakePipeDelayS)) + (2.2 * 2.2 / (2 * 0.275)), push.StopFromPushSpeedM, 0.1);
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
