using System.Text.Json.Nodes;
using YardController.Firmware.Core;
using YardController.Simulator.Plant;
using YardController.Simulator.Reports;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The alarm that leads names what truly went wrong, and the results say what that did to each cut.</summary>
[TestClass]
public sealed class CauseScenarios
{
    [TestMethod]
    [DataRow("stall-in-retarder:3", "cut 3 ")]
    [DataRow("stall-in-points:2", "cut 2 ")]
    [DataRow("hand-brake:5", "cut 5 ")]
    [DataRow("rollback:3", "cut 3 rolls back")]
    [DataRow("retarder-stuck-on:1", "retarder 1 braked too much")]
    [DataRow("retarder-stuck-off:1", "retarder 1 braked too little")]
    [DataRow("chain-broken@60", "the I/O chain")]
    public void AFaultGivesOneCause(string fault, string cause)
    {
        var yard = new Scenario();
        yard.Inject(fault);
        AlarmGroup group = Assert.ContainsSingle(AlarmGroup.Of(yard.Finish().Opinion.Alarms), string.Join("; ", yard.Alarms));
        Assert.StartsWith(cause, group.Cause.Message);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    [DataRow(7)]
    public void ATrackRetarderThatFailsACutWhoseFrictionIsKnownLeadsItsOverspeed(int track)
    {
        var yard = new Scenario(Scenario.TrainOf((track, [Scenario.Loaded])));
        int retarder = yard.Plant.Yard.Tracks[track - 1].Retarder + 1;
        yard.Inject($"retarder-stuck-off:{retarder}");
        AlarmGroup group = Assert.ContainsSingle(AlarmGroup.Of(yard.Finish().Opinion.Alarms));
        Assert.AreEqual($"retarder {retarder} braked too little", group.Cause.Message);
        Assert.IsEmpty(group.Consequences.Where(alarm => alarm.Code is AlarmCode.DetectorMissed or AlarmCode.DetectorFalsePulse));
    }

    [TestMethod]
    public void BothCutsOfACorneringAndTheCutThatWasRunIntoSaySo()
    {
        var yard = new Scenario();
        yard.Inject("rollback:3");
        TrainResult train = yard.Finish();
        CutResult Cut(int? number) => train.Cuts.Single(cut => cut.Listed.Number == number);

        Assert.IsNotEmpty(train.Incidents);
        foreach (Incident incident in train.Incidents)
        {
            bool cornering = incident.Kind == IncidentKind.Cornering;
            Assert.Contains(cornering ? "cornered with cut" : "struck by cut", ResultText.Outcome(Cut(incident.OtherCut)));
            Assert.IsTrue(!cornering || Cut(incident.Cut).Outcome == "cornered");
        }

        string remark = Remark.Of(train).Single(remark => remark.Kind.StartsWith("alarm", StringComparison.Ordinal)).Words;
        Assert.StartsWith("cut 3 rolls back (danger to people)\nwith alarm ", remark);
    }

    [TestMethod]
    public async Task ARunPrintsTheConsequencesUnderTheCause()
    {
        string[] run = ["run", "--fault", "stall-in-retarder:3"];
        string[] lines = (await PortTests.Yard(run)).Output.Split('\n');
        Assert.StartsWith("Alarm 6: cut 3 has stalled", lines.Single(line => line.StartsWith("Alarm ", StringComparison.Ordinal)));
        Assert.Contains("  with alarm 15: retarder 1 braked too much", lines);

        JsonNode json = JsonNode.Parse((await PortTests.Yard([.. run, "--json"])).Output)!;
        JsonNode group = json["alarm_groups"]!.AsArray().Single()!;
        Assert.AreEqual((1, 6, 3), ((int)json["alarm_causes"]!, (int)group["cause"]!["code"]!, (int)group["cause"]!["subject"]!));
        Assert.HasCount((int)json["alarms"]! - 1, group["consequences"]!.AsArray());
        Assert.AreEqual(("struck", 4), ((string)json["results"]![2]!["outcome"], (int)json["results"]![2]!["struck_by"]!));
    }
}
