using YardController.Simulator.Faults;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Yards;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Evaluating;

/// <summary><c>[evaluators]</c> in the yard file, on the console and in the wiring list.</summary>
[TestClass]
public sealed class EvaluatorFileTests
{
    internal static readonly string SamplePath = Path.Combine(AppContext.BaseDirectory, "Yards", "Samples", "evaluators.toml");

    [TestMethod]
    public void TheSampleKeepsItsMeaning() => Assert.AreEqual(
        new Evaluators { Output = ContactKind.NormallyClosed, DelayMs = 10, StretchMs = 40, MinPulseMs = 16, FaultContact = ContactKind.NormallyClosed, Channels = 2 },
        YardFile.Load(SamplePath).Evaluators);

    [TestMethod]
    [DataRow("output = \"none\"", "output: \"none\" is unknown. Allowed: \"normally-open\", \"normally-closed\".")]
    [DataRow("fault_contact = true", "fault_contact: true is unknown. Allowed: \"normally-open\", \"normally-closed\", \"none\".")]
    [DataRow("delay_ms = 0.004", "delay_ms: 0.004 is out of range. Allowed: a whole number from 0 to 50 ms.")]
    [DataRow("stretch_ms = 101", "stretch_ms: 101 is out of range")]
    [DataRow("min_pulse_ms = 51", "min_pulse_ms: 51 is out of range")]
    [DataRow("channels = 0", "channels: 0 is out of range")]
    [DataRow("delay_s = 0.004", "Did you mean \"delay_ms\"?")]
    public void ABadKeyIsNamedWithWhatIsAllowed(string keys, string words) => Assert.Contains(words, YardText.Refusal(Text(keys)));

    [TestMethod]
    public void AFileOfFormat1IsToldWhatToChange() =>
        Assert.Contains("evaluators: this is newer than format 1. Write format = 2", YardText.Refusal(YardText.Eight() + "\n[evaluators]\ndelay_ms = 4"));

    [TestMethod]
    [DataRow("")]
    [DataRow("output = \"Normally Open\"\nfault_contact = \"none\"\nmin_pulse_ms = 16\nchannels = 2")]
    public void ATableThatAsksNothingOfTheBoardLeavesItsYardAsItWas(string keys) =>
        CollectionAssert.AreEqual(ConsoleLines.Yard(YardFile.Load("eight")).ToList(), ConsoleLines.Yard(Eight(keys)).ToList());

    [TestMethod]
    [DataRow("0 0 0 0 1", "evaluator has output 0, not within 1 to 2")]
    [DataRow("1 51 0 0 1", "evaluator has delay_ms 51")]
    [DataRow("1 0 -1 0 1", "evaluator has stretch_ms -1")]
    [DataRow("1 0 0 3 1", "evaluator has fault_contact 3")]
    [DataRow("1 0 0 2 0", "evaluator has channels 0")]
    public void TheBoardChecksATypedRow(string values, string words)
    {
        using var desk = new Desk();
        desk.TurnKey(true);
        desk.Client.Require([.. YardLoadingTests.TwoTracks[..^1], $"yard evaluators {values}"]);
        desk.Refuses("yard end", Firmware.Host.Terminal.ErrorCode.BadYard, words);
    }

    [TestMethod]
    public void FaultContactsComeLastAndMoveNoWire()
    {
        static (bool, Part, int, int, int?) Place(Terminal terminal) => (terminal.IsInput, terminal.Part, terminal.Chip, terminal.Bit, terminal.Number);
        Yard yard = YardFile.Load(SamplePath);
        Terminal[] before = [.. new WiringList(yard with { Evaluators = null }).Terminals.Where(terminal => terminal.Number is not null)];
        var list = new WiringList(yard);
        Terminal[] contacts = [.. list.Terminals.Where(terminal => terminal.Signal.EndsWith("fault contact", StringComparison.Ordinal))];

        Assert.IsEmpty(before.Select(Place).Except(list.Terminals.Select(Place)));
        Assert.HasCount((yard.Detectors.Count + 1) / 2, contacts);
        Assert.AreEqual(before.Where(terminal => terminal.IsInput).Max(terminal => terminal.Number) + 1, contacts[0].Number);
        Assert.AreEqual(("evaluator 2 (detectors 3-4), fault contact", "fault"), (contacts[1].Signal, contacts[1].WhenLow));
        Terminal fourth = list.Terminals.Single(terminal => terminal.Signal.StartsWith("detector 4 ", StringComparison.Ordinal));
        Assert.AreEqual(("detector 4 (hump at 24 m), from evaluator 2 channel 2", "wheel"), (fourth.Signal, fourth.WhenLow));
    }

    [TestMethod]
    public async Task TheWiringListNamesTheEvaluatorsAndTheSurgeProtection()
    {
        int detectors = YardFile.Load(SamplePath).Detectors.Count;
        string text = (await PortTests.Yard("wiring", "--yard", SamplePath)).Output;
        Assert.Contains($"Wheel sensors: {detectors}, each through a surge protector to one of {(detectors + 1) / 2} evaluators", text);
        Assert.Contains("output normally closed, 10 ms late, stretched by 40 ms", text);
    }

    [TestMethod]
    public void TheFaultNeedsAFaultContact() =>
        Assert.Contains("has no fault contacts", Assert.ThrowsExactly<BadInputException>(() => FaultPlan.Parse("evaluator-fault:3", Eight("delay_ms = 4"))).Message);

    internal static Yard Eight(string keys) => YardText.Parse(Text(keys));

    private static string Text(string keys) => $"{YardText.Eight("format = 1", "format = 2")}\n[evaluators]\n{keys}";
}
