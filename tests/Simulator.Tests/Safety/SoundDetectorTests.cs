using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Safety;

/// <summary>A detector is not blamed for what the wagons do.</summary>
[TestClass]
public sealed class SoundDetectorTests
{
    [TestMethod]
    [DataRow(false, 103)]
    [DataRow(false, 107)]
    [DataRow(true, 103)]
    [DataRow(true, 107)]
    [DataRow(true, 113)]
    public void ALongTrainBlamesNoDetectorInATrackAndTheBootIsNotItsAlarm(bool field, int seed)
    {
        var site = new Site(YardFile.Load("thirty-two"), seed, field ? Variations.Field : Variations.None);
        Train train = CutListFile.Load(Path.Combine(AppContext.BaseDirectory, "Lists", "Samples", "long-train.csv"), site.Yard);
        TrainResult result = Shift.WithFirmware(new YardPlant(site, Weather.Calm)).Hump(site.Fleet.AsListed(train, site.Yard), 0);
        Assert.IsNull(result.Failure);
        double tracksFromM = site.Yard.Retarders[site.Yard.Tracks[0].Retarder].EndM;
        Assert.IsEmpty(result.Opinion.Alarms.Where(alarm => alarm.TimeMs == 0
            || (alarm.Message.StartsWith("detector", StringComparison.Ordinal) && site.Yard.Detectors[alarm["subject"] - 1].PositionM > tracksFromM)));
    }

    [TestMethod]
    public void AWheelThatHasStoodOnADetectorSinceTheBootMayBeShovedOffIt()
    {
        using var desk = new Desk();
        int input = IoMap.FirstDetectorInput + Scenario.Detector(568) - 1;
        desk.Rig.Plant.Inputs.Force(input, true);
        desk.Wait(5);
        desk.Rig.Plant.Inputs.Force(input, false);
        desk.Wait(0.02);
        desk.Rig.Plant.Inputs.Force(input, true);
        desk.Wait(5);
        desk.Rig.Plant.Inputs.Force(input, null);
        desk.Wait(1);
        Assert.IsEmpty(desk.Do("alarms"));
    }

    [TestMethod]
    public void ACutThatIsCheckedOnTheZonesLastDetectorIsNotHeldAgainstIt()
    {
        var yard = new Scenario(Scenario.TrainOf((1, [Scenario.Loaded]), (8, [Scenario.Loaded]), (1, [Scenario.Loaded])));
        double detectorM = yard.Plant.Yard.Detectors[Scenario.Detector(276) - 1].PositionM;
        TrueCut cut = yard.Cut(1);
        void BrakeFrom(Func<bool> due, double nPerKN)
        {
            yard.RunUntil(due);
            cut.Defects.BrakeNPerKN = nPerKN;
            cut.Body!.Refresh();
        }

        BrakeFrom(() => cut.RearM > detectorM - 6, 200);
        BrakeFrom(() => cut.Body!.SpeedMPerS < 0.5, 0);
        yard.Finish();
        Assert.IsEmpty(yard.Alarms.Where(alarm => alarm.StartsWith("detector", StringComparison.Ordinal)));
    }
}
