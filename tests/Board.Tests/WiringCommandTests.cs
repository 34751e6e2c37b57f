using System.Text.Json.Nodes;
using YardController.Hal;
using YardController.Simulator.Commands;
using YardController.Simulator.Wiring;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class WiringCommandTests
{
    [TestMethod]
    [DataRow("eight")]
    [DataRow("thirty-two")]
    public void EveryInputHasOneTerminalAndNoTerminalIsUsedTwice(string name)
    {
        Yard yard = YardFile.Load(name);
        IReadOnlyList<Terminal> terminals = new WiringList(yard).Terminals;
        CollectionAssert.AreEqual(
            Enumerable.Range(0, yard.IoMap().InputCount).ToArray(),
            terminals.Where(terminal => terminal.IsInput).Select(terminal => terminal.Number).OfType<int>().Order().ToArray());
        CollectionAssert.AllItemsAreUnique(terminals.Select(terminal => (terminal.ChipName, terminal.Pin)).ToArray());
        Assert.IsTrue(terminals.All(terminal => terminal.Number is null || terminal.WhenLow != ""));
    }

    [TestMethod]
    public void TheYardDecidesTheMap()
    {
        var list = new WiringList(YardFile.Load("eight") with { DirectPins = [14], Indicators = 0 });
        Assert.AreEqual("GPIO14", list.Terminals.Single(terminal => terminal.Signal.StartsWith("detector 1 ", StringComparison.Ordinal)).Label);
        Terminal second = list.Terminals.Single(terminal => terminal.Signal.StartsWith("detector 2 ", StringComparison.Ordinal));
        Assert.AreEqual(("IN1", "A", 11), (second.ChipName, second.Label, second.Pin));
        Assert.IsFalse(list.HasDigits);
    }

    [TestMethod]
    public async Task TextCsvAndJsonGiveTheSameTerminal()
    {
        Assert.MatchesRegex(@"OUT2 +QA +15 +out +hump signal, clear +stop", await Wiring());

        string[] rows = (await Wiring("--csv")).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.AreEqual("direction,chip,terminal,bit,pin,number,signal,when_low", rows[0]);
        Assert.Contains("output,OUT2,QA,0,15,8,\"hump signal, clear\",stop", rows);

        JsonArray terminals = JsonNode.Parse(await Wiring("--json"))!["terminals"]!.AsArray();
        Assert.HasCount(rows.Length - 1, terminals);
        Assert.AreEqual(IoMap.SignalClearOutput, (int)terminals.Single(terminal => (string)terminal!["signal"]! == "hump signal, clear")!["number"]!);
    }

    [TestMethod]
    public async Task TwoFormatsAtOnceAreRefused() =>
        Assert.AreEqual(YardProgram.BadInput, await YardProgram.RunAsync(["wiring", "--csv", "--json"], TextWriter.Null, TextWriter.Null));

    private static async Task<string> Wiring(params string[] options)
    {
        using var output = new StringWriter();
        Assert.AreEqual(0, await YardProgram.RunAsync(["wiring", .. options], output, TextWriter.Null));
        return output.ToString();
    }
}
