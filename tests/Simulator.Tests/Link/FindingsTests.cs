using YardController.Firmware.Core;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.StandIn;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Link;

/// <summary>What <c>learned</c> tells a technician of a yard that is not as drawn.</summary>
[TestClass]
public sealed class FindingsTests
{
    private static readonly Site AsDrawn = new(TestPlant.Eight);

    [TestMethod]
    public void ANewBoardHasFoundNothing()
    {
        using var desk = new Desk();
        Assert.DoesNotContain("found", desk.Text("learned"));
    }

    [TestMethod]
    public void AYardThatIsAsDrawnHasNoDeviceNamed()
    {
        string[] devices = ["stage", "retarder", "track", "detector", "driver_mm_per_s", "lag_ms"];
        Assert.AreEqual("", string.Join('\n', Findings(AsDrawn).Where(line => devices.Any(line.Fields.ContainsKey))));
    }

    [TestMethod]
    public void ARetarderThatReleasesSlowlyIsNamed()
    {
        var site = AsDrawn with { Beams = AsDrawn.Beams with { ReleaseS = [0.9, .. AsDrawn.Beams.ReleaseS.Skip(1)] } };

        ConsoleLine found = Findings(site).Single(line => line.Fields.ContainsKey("release_ms") && line["retarder"] == 1);

        Assert.AreEqual(900, found["release_ms"], 200);
        Assert.MatchesRegex(@"^retarder 1 releases in [0-9.]+ s where the file says 0\.3$", found.Message);
    }

    [TestMethod]
    public void AStrongStageIsNamed()
    {
        var site = AsDrawn with { Beams = AsDrawn.Beams with { StageForcesKN = [4, 11.25, 16, 25] } };

        ConsoleLine found = Findings(site).Single(line => line.Fields.ContainsKey("stage"));

        Assert.AreEqual(2, found["stage"]);
        Assert.AreEqual(11_250, found["force_n"], 900);
        Assert.EndsWith("kN where the file says 9", found.Message);
    }

    [TestMethod]
    public void ADriverWhoKeepsHisOwnSpeedIsNamed()
    {
        ConsoleLine found = Findings(new Site(TestPlant.Eight, 1, Variations.None.With("steady-driver"))).Single(line => line.Fields.ContainsKey("driver_mm_per_s"));

        Assert.AreEqual(1200, found["driver_mm_per_s"], 80);
        Assert.Contains("does not follow speed orders", found.Message);
    }

    [TestMethod]
    public void WearingBeamsAreWarnedOfBeforeACutIsDamaged()
    {
        var site = new Site(TestPlant.Eight, 1, Variations.None.With("wear:5"));
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm));
        ConsoleLine alarm = null;
        for (int index = 0; alarm is null; index++)
        {
            Assert.IsLessThan(40, index, "No warning came.");
            TrainResult train = shift.Hump(Traffic.Generate(site, index), index);
            Assert.IsFalse(train.Cuts.Any(cut => cut.Damaging));
            alarm = train.Opinion.Alarms.Find(line => line["code"] == AlarmCode.RetarderWorn);
        }

        Assert.AreEqual(1, alarm["subject"]);
        Assert.IsInRange(0.65, 0.92, site.Beams.ForceShareAfter(shift.Rig.Plant.Retarders[0].BrakedCuts));
        Assert.Contains(line => line.Message.Contains("and once had", StringComparison.Ordinal) && line["retarder"] == 1, Ask(shift));
    }

    private static ConsoleLine[] Findings(Site site)
    {
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm));

        // A train that an alarm has stopped leaves its mark on the newest values, so a quiet one comes last.
        bool stopped = false;
        for (int index = 0; index < 10 || (stopped && index < 20); index++)
        {
            stopped = shift.Hump(Traffic.Generate(site, index), index).Opinion.Stops.ContainsKey("alarm");
        }

        return Ask(shift);
    }

    private static ConsoleLine[] Ask(Shift shift)
    {
        using var link = new SimulatedLink(shift.Rig);
        return [.. new ConsoleClient(link).Require("learned").Where(line => line.Name == "found")];
    }
}
