using YardController.Simulator.Link;

namespace YardController.Simulator.Tests.Link;

[TestClass]
public sealed class ConsoleLineTests
{
    [TestMethod]
    public void EachKindOfLineIsTakenApart()
    {
        var rolling = ConsoleLine.Parse("# -20 rolling cut=3 track=8\r\n");
        Assert.AreEqual((LineKind.Event, -20, "rolling", 8), (rolling.Kind, rolling.TimeMs, rolling.Name, rolling["track"]));

        var alarm = ConsoleLine.Parse("! 50 alarm code=3 subject=2: points 2: a=b");
        Assert.AreEqual((LineKind.Alarm, 3, 2, "points 2: a=b"), (alarm.Kind, alarm.Code, alarm.Fields.Count, alarm.Message));

        var error = ConsoleLine.Parse("error 5: 9 is not within 1 to 8");
        Assert.AreEqual((LineKind.Error, 5, true), (error.Kind, error.Code, error.IsFinal));
        Assert.AreEqual(LineKind.Recording, ConsoleLine.Parse("#rec 00ff01").Kind);
        Assert.AreEqual(LineKind.Data, ConsoleLine.Parse("okay").Kind);
        Assert.AreEqual(LineKind.Data, ConsoleLine.Parse("").Kind);
    }

    [TestMethod]
    [DataRow(20, 92)]
    [DataRow(100, 393)]
    [DataRow(500, 1833)]
    public void TheAirLineHasFliegnersDelay(int lengthM, int delayMs) => Assert.AreEqual(delayMs, AirLine.DelayS(lengthM) * 1000, 1.0);
}
