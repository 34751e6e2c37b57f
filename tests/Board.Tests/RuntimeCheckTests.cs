using YardController.Image;
using YardController.Runtime;
using YardController.Runtime.Player;
using YardController.Simulator.Plant;

namespace YardController.Board.Tests;

/// <summary>The runtime check's own judgement. None of these runs a nanoCLR.</summary>
[TestClass]
public sealed class RuntimeCheckTests
{
    private static readonly Lazy<RecordedTrain> Train = new(() => RecordedTrain.Record("eight", Weather.Calm, 1));

    [TestMethod]
    public void WithoutANanoClrItSaysThatItDidNotRun()
    {
        using var text = new StringWriter();
        Assert.AreEqual(ToolException.BadInput, ToolOptions.Invoke(new RuntimeCommand().Build(), ["--nanoclr", "no-such-runtime"], text, text));
        Assert.Contains("did not run", text.ToString());
        Assert.DoesNotContain("pass", text.ToString(), StringComparison.OrdinalIgnoreCase);
    }

    [TestMethod]
    public void OnlyAFullCountOfTestsPasses()
    {
        const string Passed = "Test passed,A.B.0,12";
        Assert.IsTrue(UnitTestResult.Of(2, ["Ready.", Passed, Passed, "Done."]).AllPassed);
        Assert.IsFalse(UnitTestResult.Of(2, [Passed, "Done."]).AllPassed);
        Assert.IsFalse(UnitTestResult.Of(1, [Passed, "Test failed,A.C.0,why"]).AllPassed);
        Assert.IsFalse(UnitTestResult.Of(0, []).AllPassed);
    }

    [TestMethod]
    public void ATapeGivesTheSameOutputsAgainOnTheDesktop()
    {
        List<string> printed = ["Ready."];
        new TapePlayer(Train.Value.Tape, printed.Add).Play();
        Assert.AreEqual(Traffic.WagonsPerTrain, Train.Value.Wagons);
        Assert.IsNull(Train.Value.FirstDifference(printed));
    }

    [TestMethod]
    public void ATapeCarriesWrongUncouplingsAndARestart()
    {
        RecordedTrain train = RecordedTrain.Record("eight", Weather.Calm, 1, mishaps: true);
        List<string> printed = [];
        new TapePlayer(train.Tape, printed.Add).Play();
        Assert.IsNull(train.FirstDifference(printed));

        string console = string.Concat(printed.Select(line => line.Split(' ')).Where(words => words[2] == "console")
            .Select(words => System.Text.Encoding.ASCII.GetString(Convert.FromHexString(words[3].Replace("-", "")))));
        Assert.Contains("alarm code=38 ", console);
        Assert.Contains("alarm code=31 ", console);
        Assert.Contains("alarm code=8 ", console[console.IndexOf("alarm code=31 ", StringComparison.Ordinal)..]);
    }

    [TestMethod]
    public void SilenceAnEarlyEndAndOneChangedOutputAreAllDifferences()
    {
        IReadOnlyList<string> outputs = Train.Value.Outputs;
        Assert.StartsWith("output 1 of", Train.Value.FirstDifference([]));
        Assert.StartsWith($"output {outputs.Count} of", Train.Value.FirstDifference(outputs.SkipLast(1)));
        Assert.StartsWith("output 501 of", Train.Value.FirstDifference(outputs.Select((line, index) => index == 500 ? line + "1" : line)));
    }
}
