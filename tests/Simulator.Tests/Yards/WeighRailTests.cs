using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Yards;

/// <summary>The weigh rail, from the yard file through the wiring and the plant to the firmware.</summary>
[TestClass]
public sealed class WeighRailTests
{
    private static readonly string FormatTwo = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Yards", "Samples", "format-2.toml"));
    private static readonly Yard Weighing = YardText.Parse(FormatTwo);

    [TestMethod]
    public void FormatTwoAddsTheRailAndChangesNothingElse()
    {
        IReadOnlyList<string> without = ConsoleLines.Yard(TestPlant.Eight with { Name = Weighing.Name });

        Assert.StartsWith("yard begin 1 ", without[0]);
        Assert.AreSequenceEqual([without[0].Replace("begin 1", "begin 2"), "yard weigh 18000"], ConsoleLines.Yard(Weighing).Except(without));
        Assert.AreSequenceEqual(ConsoleLines.Yard(TestPlant.Eight), ConsoleLines.Yard(YardText.Parse(YardText.Eight("format = 1", "format = 2"))));
        Assert.AreEqual(18, YardText.Parse(StarterYard.Text(12)).WeighRailM);
    }

    [TestMethod]
    [DataRow("format = 2", "format = 1", "Write format = 2")]
    [DataRow("position_m = 18", "", "position_m: missing")]
    [DataRow("position_m = 18", "position_m = -3", "out of range")]
    [DataRow("position_m = 18", "position_m = 26.1", "Allowed: 0.5 to 26 m")]
    [DataRow("position_m = 18", "position = 18", "Did you mean \"position_m\"")]
    public void ABadRailIsRefusedWithItsCause(string old, string edited, string cause) => Assert.Contains(cause, YardText.Refusal(FormatTwo.Replace(old, edited)));

    [TestMethod]
    public void ItsInputsComeLastSoNoOtherMoves()
    {
        Terminal[] before = [.. new WiringList(TestPlant.Eight).Terminals.Where(terminal => terminal.Number is not null)];
        Terminal[] after = [.. new WiringList(Weighing).Terminals.Where(terminal => terminal.Number is not null)];
        int first = TestPlant.Eight.IoMap().InputCount;

        Assert.AreEqual((-1, first), (TestPlant.Eight.IoMap().WeighRailInput, Weighing.IoMap().WeighRailInput));
        Assert.IsEmpty(before.Except(after));
        Assert.AreSequenceEqual(
            [(first, "weigh rail (hump at 18 m), worth 3 t"), (first + 1, "weigh rail (hump at 18 m), worth 6 t"), (first + 2, "weigh rail (hump at 18 m), worth 12 t")],
            after.Except(before).Select(terminal => (terminal.Number!.Value, terminal.Signal)));
    }

    [TestMethod]
    [DataRow(4.5, 1, 1)]
    [DataRow(15, 5, 0.5)]
    [DataRow(15.75, 5, 0.83)]
    [DataRow(35, 7, 1)]
    public void TheContactsShowAnAxlesLoadWhileItIsOnTheRail(double axleT, int steps, double share)
    {
        var test = new TestPlant(Weighing);
        YardPlant plant = test.Plant;
        List<int> readings = [];
        for (int i = 0; i < 200; i++)
        {
            TrueCut usual = TestPlant.Cut(massT: 4 * axleT);
            Body body = plant.Launch(new TrueCut(usual.Listed, [usual.Wagons[0] with { Draws = Draw.FromSeed(i) }]), 18, 2);
            test.RunUntil(() => body.FirstAxleM > 17.45);
            Assert.AreEqual(0, Reading(plant));
            test.RunUntil(() => body.FirstAxleM > 17.5);
            readings.Add(Reading(plant));
            test.RunUntil(() => body.FirstAxleM > 18.5);
            Assert.AreEqual(0, Reading(plant));
            plant.Rails.Remove(body);
        }

        Figures.Share(readings, reading => reading == steps, share);
    }

    [TestMethod]
    [DataRow("weigh-rail-dead", 0)]
    [DataRow("weigh-rail-stuck", 5)]
    public void AFaultHoldsContactsUntilItIsRepaired(string kind, int steps)
    {
        var rig = new HumpRig(new YardPlant(new Site(Weighing), Weather.Calm), _ => () => { });
        Fault fault = rig.Faults.Inject(FaultPlan.Parse(kind, Weighing));
        rig.Plant.Launch(TestPlant.Cut(massT: 18), 19.5, 1);
        rig.Run(0.1);

        Assert.AreEqual((steps, true), (Reading(rig.Plant), fault.Effective));
        fault.Repair();
        Assert.AreEqual(1, Reading(rig.Plant));
        Assert.Contains("no weigh rail", Assert.ThrowsExactly<BadInputException>(() => FaultPlan.Parse(kind, TestPlant.Eight)).Message);
    }

    [TestMethod]
    public void RandomFaultsIncludeTheRailsWhereThereIsOne()
    {
        var plant = new YardPlant(new Site(Weighing, 1), Weather.Calm);
        plant.PlaceTrain(Traffic.Generate(plant.Site, 0), 0);

        Assert.HasCount(FaultKind.All.Count(kind => !kind.OfFaultContact), Enumerable.Range(0, 400).Select(index => FaultPlan.AtRandom(plant, plant.Site.TrainDraws(index)).Kind).Distinct());
    }

    [TestMethod]
    public void TheFirmwareStoresTheRail() => Assert.AreNotEqual(YardChecksum.Of(Weighing), YardChecksum.Of(Weighing with { WeighRailM = 20 }));

    [TestMethod]
    [DataRow("weigh-rail-dead")]
    [DataRow("weigh-rail-stuck")]
    public void TheFirmwareNamesAFailedRailAndGoesByTheList(string kind)
    {
        var site = new Site(Weighing, 1);
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm));
        shift.Begin(Traffic.Generate(site, 0), 0);
        shift.Rig.Faults.Inject(FaultPlan.Parse($"{kind}@60", Weighing));

        Score score = Score.Of(shift.Finish());

        Assert.AreEqual((1, 50, 0), (score.FaultsByKind[kind].Alarmed, score.Wagons, score.Count(IncidentKind.WheelLift)));
    }

    private static int Reading(YardPlant plant) => Enumerable.Range(0, 3).Sum(bit => plant.Inputs.IsHigh(plant.Map.WeighRailInput + bit) ? 1 << bit : 0);
}
