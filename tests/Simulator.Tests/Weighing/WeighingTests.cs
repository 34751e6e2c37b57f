using YardController.Firmware.Core;
using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Weighing;

/// <summary>What the firmware makes of a weigh rail's readings, and of their absence.</summary>
[TestClass]
public sealed class WeighingTests
{
    internal static readonly string YardPath = Path.Combine(AppContext.BaseDirectory, "Yards", "Samples", "format-2.toml");

    [TestMethod]
    [DataRow(80, 20)]
    [DataRow(20, 80)]
    public void AWagonThatIsNotAsListedIsReportedAndBrakedForItsTrueMass(int listedT, int trueT)
    {
        using var desk = new Desk(YardPath);
        Bring(desk, (60, 60), (listedT, trueT), (60, 60));
        desk.Do("release");
        desk.WaitForRest();

        ConsoleLine weighed = desk.Heard.Single(line => line.Name == "weighed");
        Assert.AreEqual((2, 1, 1000 * listedT), (weighed["cut"], weighed["wagon"], weighed["listed_kg"]));
        Assert.AreEqual(trueT, weighed["mass_kg"] / 1000.0, 12);
        Assert.IsEmpty(desk.Rig.Plant.Incidents);
        Assert.IsEmpty(desk.Do("alarms"));
        Assert.IsFalse(desk.Rig.Plant.Train.Cuts[1].ImpactMPerS > CutResult.DamagingMPerS);
    }

    [TestMethod]
    public void AWeighingOutlastsTheJoiningOfTwoCuts()
    {
        using var desk = new Desk(YardPath);

        // The fourth cut is long, so its first wagon has passed the rail before the fifth is seen to hang on.
        BringCuts(desk, [[(60, 60)], [(60, 60)], [(60, 60)], [(60, 20), (60, 60), (60, 60)], [(60, 60)]]);
        desk.Rig.Faults.Inject(FaultPlan.Parse("missed-uncoupling:4", desk.Rig.Plant.Yard));
        desk.Do("release");
        desk.WaitUntil(() => desk.Heard.Any(line => line.Kind == LineKind.Alarm && line["code"] == AlarmCode.CutsCoupled));

        Firmware.Model.CutShape joined = desk.Firmware.Controller.Hump.Cuts.All.First(cut => cut.Number == 4).Shape;
        Assert.AreEqual(4, joined.Wagons);
        Assert.IsLessThanOrEqualTo(5500, (int)joined.LeastAxleKg[0]);
        desk.WaitForRest();
        Assert.IsEmpty(desk.Rig.Plant.Incidents);
    }

    [TestMethod]
    public void ADeadContactIsFoundAmongEmptyWagonsAndTheRailIsUsedAgainOnceItIsMended()
    {
        using var desk = new Desk(YardPath);
        YardPlant plant = desk.Rig.Plant;
        int Weighings((int, int)[] wagons)
        {
            desk.Heard.Clear();
            Bring(desk, wagons);
            desk.Client.Ask("clear");
            desk.Do("release");
            desk.WaitForRest();
            return desk.Heard.Count(line => line.Name == "weighed");
        }

        // The contact that is worth 12 t does nothing for an empty wagon.
        plant.Inputs.Force(plant.Map.WeighRailInput + 2, false);
        Weighings([(78, 78), (20, 20), (78, 78), (20, 20), (78, 78), (20, 20), (78, 78), (20, 20)]);
        Assert.Contains(AlarmCode.WeighRailFailed, desk.Do("alarms").Select(alarm => alarm["code"]));
        Assert.AreEqual(0, Weighings([(20, 20), (20, 20), (20, 20), (20, 20), (20, 20), (78, 78)]));

        plant.Inputs.Force(plant.Map.WeighRailInput + 2, null);
        Assert.AreEqual(1, Weighings([(20, 20), (78, 78), (20, 20), (78, 78), (80, 20)]));
    }

    [TestMethod]
    public void CutsThatPassUnreadNowAndThenRaiseNoAlarm()
    {
        using var desk = new Desk(YardPath);
        YardPlant plant = desk.Rig.Plant;
        Bring(desk, [.. Enumerable.Repeat((60, 60), 8)]);
        desk.Rig.Stepped += () =>
        {
            bool unread = plant.WeighRail.Weighings is (>= 4 and <= 8) or (>= 16 and <= 20);
            for (int contact = 0; contact < Hal.IoMap.WeighRailInputs; contact++)
            {
                plant.Inputs.Force(plant.Map.WeighRailInput + contact, unread ? false : null);
            }
        };
        desk.Do("release");
        desk.WaitForRest();

        Assert.IsEmpty(desk.Do("alarms"));
    }

    [TestMethod]
    public void RealWagonsGiveASoundRailNoAlarmAndLiftNoWheel()
    {
        var site = new Site(YardFile.Load(YardPath), 1, Variations.None.With("axles,odd-wagons,lengths,masses"));
        var shift = Shift.WithFirmware(new YardPlant(site, Weather.Calm));
        TrainResult[] trains = [.. Enumerable.Range(0, 6).Select(index => shift.Hump(Traffic.Generate(site, index), index))];

        Assert.DoesNotContain(AlarmCode.WeighRailFailed, trains.SelectMany(train => train.Opinion.Alarms).Select(alarm => alarm["code"]));
        Assert.AreEqual((300, 0), (trains.Sum(train => Score.Of(train).Wagons + train.SetAside.Count), trains.Sum(train => Score.Of(train).Count(IncidentKind.WheelLift))));
    }

    private static void Bring(Desk desk, params (int ListedT, int TrueT)[] wagons) => BringCuts(desk, [.. wagons.Chunk(1)]);

    /// <summary>Lists wagons of four axles, and stands them at the hump with their true masses.</summary>
    private static void BringCuts(Desk desk, (int ListedT, int TrueT)[][] cuts)
    {
        TrueCut[] truth = [.. cuts.Select((masses, i) =>
        {
            TrueWagon[] wagons = [.. masses.Select((mass, k) => new TrueWagon(new Wagon($"w{i + 1}.{k + 1}", 4, 14.04, mass.ListedT), mass.TrueT, 1.5))];
            return new TrueCut(new Cut(i + 1, 1 + (i * 3 % 8), [.. wagons.Select(wagon => wagon.Listed)]), wagons);
        })];
        desk.Rig.Plant.PlaceTrain(truth, 0);
        desk.Client.Ask(ConsoleLines.ZoneClear);
        desk.Client.Require(desk.Rig.Plant.ReadFreeLengthsM().Select((freeM, i) => ConsoleLines.FreeLength(i + 1, Math.Min(freeM, 600))));
        desk.Client.Require(ConsoleLines.Train(new Train([.. truth.Select(cut => cut.Listed)])));
    }
}
