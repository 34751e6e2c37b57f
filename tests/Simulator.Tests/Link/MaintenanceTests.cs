using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;
using YardController.Hal;

namespace YardController.Simulator.Tests.Link;

[TestClass]
public sealed class MaintenanceTests
{
    private static readonly string[] KeyedLines =
        ["lamps", "throw 1 right", "brake 1 4", "set learning 0", "forget", "yard begin 1 1 1 1 1", "restore begin 100", "bench start"];

    [TestMethod]
    public void MaintenanceNeedsTheKeyAndAYardAtRest()
    {
        using var desk = new Desk();
        Array.ForEach(KeyedLines, line => desk.Refuses(line, ErrorCode.NoKey, line));
        desk.Bring(Desk.TrainFor(1));
        desk.Do("release");
        desk.TurnKey(true);
        Array.ForEach(KeyedLines, line => desk.Refuses(line, ErrorCode.NotIdle));

        desk.WaitUntil(() => !desk.SignalClear);
        Array.ForEach([.. KeyedLines, "save", "backup", "record start"], line => desk.Refuses(line, ErrorCode.NotIdle));
        desk.WaitForRest();
        desk.Do("lamps");
        desk.Refuses("release", ErrorCode.Refused, "maintenance key is on");
    }

    [TestMethod]
    public void AKeyLeftOnTimesOut()
    {
        using var desk = new Desk();
        desk.TurnKey(true);
        for (int use = 0; use < 2; use++)
        {
            desk.Wait((SerialConsole.KeyTimeoutMs / 1000) - 5);
            desk.Do("throw 1 left");
        }

        desk.Wait((SerialConsole.KeyTimeoutMs / 1000) + 1);
        desk.Refuses("lamps", ErrorCode.NoKey);
        Assert.Contains("key=timed-out", desk.Text("status"));
        desk.TurnKey(false);
        desk.TurnKey(true);
        desk.Do("lamps");
    }

    [TestMethod]
    public void AThrowByHandShowsInInputsAndHealthAndPassesTheGate()
    {
        using var desk = new Desk();
        desk.TurnKey(true);
        desk.Client.Require(["watch on", "throw 2 right"]);
        Assert.Contains("input points=2 contact=1 level=1", string.Join('\n', desk.Wait(2)));
        Assert.Contains("points=2 left=0 right=1 locked=0", desk.Text("inputs"));
        Assert.AreEqual(600, desk.Do("health").Single(line => line.Name == "points" && line["points"] == 2)["last_throw_ms"], 200);

        desk.Rig.Plant.Inputs.Set(desk.Rig.Plant.Map.PointsInput(1, IoMap.LockContact), true);
        desk.Rig.Plant.Inputs.Set(IoMap.FirstDetectorInput + 99, true);
        desk.Refuses("throw 2 left", ErrorCode.Refused, "locked");
        Assert.EndsWith("detector=100 level=1", desk.Text("inputs"));
    }

    [TestMethod]
    public void AHeldRetarderOpensAfterItsTimeOrWithTheKey()
    {
        using var desk = new Desk();
        int Stage() => RetarderValves.ToStage(desk.Rig.Plant.Outputs[IoMap.RetarderOutput(0) / 8] & 0xF);
        desk.TurnKey(true);
        desk.Do("brake 1 3");
        desk.Wait((MaintenanceCommands.RetarderTestMs / 1000) - 1);
        Assert.AreEqual(3, Stage());
        desk.Wait(2);
        Assert.AreEqual(0, Stage());

        desk.Do("brake 1 4");
        desk.TurnKey(false);
        desk.Wait(0.2);
        Assert.AreEqual(0, Stage());
    }

    [TestMethod]
    public void TheLampTestLightsEverythingAndLeavesAllAsItWas()
    {
        using var desk = new Desk("thirty-two");
        var plant = desk.Rig.Plant;
        byte[] before = [.. plant.Outputs];
        desk.TurnKey(true);
        desk.Do("lamps");
        desk.Wait(2);
        Assert.IsTrue(Enumerable.Range(0, plant.Map.Indicators.LampEnd).Skip(plant.Map.FirstIndicatorOutput).All(plant.IsHigh));
        Assert.IsFalse(desk.SignalClear);
        desk.Wait(10);
        CollectionAssert.AreEqual(before, plant.Outputs.ToArray());
    }

    [TestMethod]
    public void TheEmergencyStopLatchesAndCannotBeClearedWhileItLasts()
    {
        using var desk = new Desk();
        desk.Bring(Desk.TrainFor(1));
        desk.Do("release");
        desk.Rig.EmergencyLoopClosed = false;
        Assert.AreEqual(AlarmCode.EmergencyStop, desk.Wait(1).Single(line => line.Raw.StartsWith('!')).Code);
        desk.Refuses("clear", ErrorCode.AlarmLasts, "emergency stop");
        desk.Rig.EmergencyLoopClosed = true;
        desk.Refuses("release", ErrorCode.Refused, "alarm");
        Assert.AreEqual(0, desk.Do("alarms").Single()["lasting"]);
        desk.Client.Require(["clear", "release"]);
        Assert.Contains("reason=alarm", desk.Text("log"));
    }

    [TestMethod]
    public void TheListedSettingsAreTheLinesThatSetThem()
    {
        using var desk = new Desk();
        desk.TurnKey(true);
        string listed = desk.Text("settings");
        desk.Do("SET aim_mm_per_s=900");
        desk.Refuses("set aim_mm_per_s 5000", ErrorCode.OutOfRange, "5000");
        desk.Refuses("set aim 900", ErrorCode.UnknownWord, "'aim'");
        desk.Rig.Restart();
        Assert.Contains("set aim_mm_per_s 900 ", desk.Text("settings"));
        desk.Client.Require(listed.Split('\n'));
        Assert.AreEqual(listed, desk.Text("settings"));
    }

    [TestMethod]
    public void HealthShowsQuotientsAndOverruns()
    {
        using var desk = new Desk();
        desk.Hump(Desk.TrainFor(1, 2));
        Assert.AreEqual("cycle overruns=0 longest_ms=0", desk.Do("health")[0].Raw);
        desk.Rig.CyclesToMiss = 3;
        var health = desk.Do("health");
        Assert.AreEqual("cycle overruns=1 longest_ms=40", health[0].Raw);
        Assert.AreEqual(1, double.Parse(health[1].Fields["quotient"], System.Globalization.CultureInfo.InvariantCulture), 0.5);
    }
}
