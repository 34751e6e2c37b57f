using YardController.Firmware.Control.Pushing;
using YardController.Firmware.Core;

namespace YardController.Simulator.Tests.Safety;

[TestClass]
public sealed class PaceTests
{
    private readonly CycleClock clock = new(int.MaxValue - 30_000);
    private readonly Alarms alarms;
    private readonly Pace pace;

    public PaceTests()
    {
        alarms = new Alarms(clock);
        pace = new Pace(clock, alarms);
    }

    [TestMethod]
    public void ABoardThatLosesCyclesPushesSlowerUntilItKeepsUpAgain()
    {
        Run(60, [10, 10, 10, 10, 10, 10, 10, 10, 10, 20]);
        Assert.IsGreaterThanOrEqualTo(2200, pace.LimitMmPerS);
        Run(60, [10, 20]);
        Assert.IsLessThan(1300, pace.LimitMmPerS);
        Run(60, [10]);
        Assert.IsGreaterThanOrEqualTo(2200, pace.LimitMmPerS);
        Assert.AreEqual(0, alarms.Count);
    }

    [TestMethod]
    public void ABoardThatMayMissWheelsStaysRefusedAtRest()
    {
        Run(5, [.. Enumerable.Repeat(10, 30), 40]);
        alarms.ClearEnded();
        Assert.IsTrue(alarms.StopsPush);
        Assert.AreEqual(AlarmCode.BoardTooSlow, alarms.Code[0]);
        Run(30, [10]);
        alarms.ClearEnded();
        Assert.IsTrue(alarms.StopsPush);
    }

    [TestMethod]
    public void OneStallIsNoSignOfASlowBoard()
    {
        Run(1, [10, 6000]);
        Run(1, [10]);
        Assert.IsGreaterThanOrEqualTo(2200, pace.LimitMmPerS);
        Assert.AreEqual(0, alarms.Count);
    }

    private void Run(int seconds, int[] cyclesMs)
    {
        for (int passedMs = 0, cycle = 0; passedMs < seconds * 1000; cycle++)
        {
            int cycleMs = cyclesMs[cycle % cyclesMs.Length];
            passedMs += cycleMs;
            clock.Set(unchecked(clock.NowMs + cycleMs));
            clock.Lose(cycleMs - 10);
            if (pace.IsDue(clock.NowMs))
            {
                pace.Review(clock.NowMs);
            }
        }
    }
}
