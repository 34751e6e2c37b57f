using YardController.Firmware.Host.Terminal;

namespace YardController.Simulator.Tests.Safety;

/// <summary>The gate's rules hold on every frame, whatever is typed, switched or restarted. YARD_GATE_SEEDS asks for more seeds.</summary>
[TestClass]
public sealed class GatePropertyTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("YARD_GATE_SEEDS"), out int seeds) ? seeds : 8;

    [TestMethod]
    public void TheFramesKeepTheirRulesAtAndPastEveryCapacity() => ExpectMet(
        shift => shift.RunWild(150),
        "Event signal", "Event thrown", "Event protected", "Event lost", "Event override", "Event automatic", "alarms full", $"error {ErrorCode.ListFull}", $"error {ErrorCode.LineTooLong}");

    [TestMethod]
    public void UnderAnHonestTowerNoWagonOrPersonComesToHarmByTheGate() => ExpectMet(
        shift => shift.RunHonest(3),
        "Event arrived", "Event diverted", "Event inbound", "Event protected", "Event override", "sent elsewhere");

    private static void ExpectMet(Action<RandomShift> work, params string[] states)
    {
        HashSet<string> met = [];
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var shift = new RandomShift(seed);
            work(shift);
            met.UnionWith(shift.Met);
        }

        Assert.AreEqual("", string.Join(", ", states.Except(met)), "The runs never met these.");
    }
}
