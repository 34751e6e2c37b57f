using YardController.Simulator.Studies;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class RetarderScenarios
{
    private readonly Scenario yard = new();

    [TestMethod]
    [DataRow("retarder-weak:1")]
    [DataRow("retarder-stuck-off:1")]
    [DataRow("air-lost:1")]
    public void TheTrackRetarderMakesUpForTheMaster(string fault)
    {
        yard.Inject(fault);
        yard.RunUntilAlarm("retarder 1 braked too little");
        yard.AssertStopped();

        TrainResult train = yard.Recover("clear");
        var passes = train.Cuts[0].Truth.Passes;
        Assert.IsGreaterThan(2, passes[1].EntryMPerS - passes[1].ExitMPerS!.Value);
        Assert.IsFalse(train.Cuts[0].Misrouted);
        Assert.AreEqual(1_000_000, yard.Hump.Site.Brakes.LevelPpm(0), 150_000);
    }

    [TestMethod]
    public void AFailedTrackRetarderGivesAnOverspeedAlarmThatNamesItsTrack()
    {
        int retarder = yard.Plant.Yard.Tracks[0].Retarder + 1;
        yard.Inject($"retarder-stuck-off:{retarder}");
        yard.RunUntilAlarm("overspeed into track 1");
        Assert.Contains($"retarder {retarder} braked too little", yard.Alarms);
        yard.AssertStopped();
        yard.Recover("clear");
    }

    [TestMethod]
    public void ARetarderThatWillNotOpenIsNamed()
    {
        yard.Inject("retarder-stuck-on:1");
        yard.RunUntilAlarm("retarder 1 braked too much");
        yard.AssertStopped();
        yard.Recover("clear");
    }

    [TestMethod]
    public void GreasyWheelsStopThePushAndTeachNothing()
    {
        yard.Inject("greasy-wheels:3");
        yard.RunUntilCutAt(3, 30);
        int strengthPpm = yard.Hump.Site.Brakes.LevelPpm(0);
        yard.RunUntilAlarm("cut 3 took too little braking");
        yard.AssertStopped();
        yard.RunUntilAlarm("overspeed into track 3");
        Assert.AreEqual(strengthPpm, yard.Hump.Site.Brakes.LevelPpm(0));
        yard.Recover("clear");
    }
}
