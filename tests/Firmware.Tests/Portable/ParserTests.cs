using YardController.Firmware.Core;
using YardController.Firmware.Host.Terminal;

namespace YardController.Firmware.Tests.Portable;

[TestClass]
public sealed class ParserTests
{
    [TestMethod]
    [DataRow("x 14.04", 14040)]
    [DataRow("x -0.5", -500)]
    [DataRow("x=+7", 7000)]
    [DataRow("x   1.23456 ; remark", 1234)]
    [DataRow("x -2000000", -2000000000)]
    public void NumbersAreReadInThousandths(string line, int thousandths)
    {
        Request request = Split(line);
        Assert.AreEqual(thousandths, request.Thousandths(1, int.MinValue, int.MaxValue));
        Assert.AreEqual(2, request.Count);
        Assert.IsFalse(request.Failed);
    }

    [TestMethod]
    [DataRow("x 99999999999999999999999")]
    [DataRow("x 4294967301")]
    [DataRow("x -1")]
    [DataRow("x 1.5")]
    [DataRow("x 1e3")]
    [DataRow("x -")]
    public void WhatIsNoNumberInRangeFailsAndGivesTheLeast(string line)
    {
        Request request = Split(line);
        Assert.AreEqual(1, request.Number(1, 1, 48));
        Assert.IsTrue(request.Failed);
    }

    [TestMethod]
    public void LetterCaseDoesNotMatterEvenInAWordWhoseKeyOverflows() =>
        Assert.AreEqual(Request.KeyOf("classification"), Split("ClassiFICATION").Key(0));

    [TestMethod]
    public void BackspaceTakesALetterBack() => Assert.AreEqual("ok", new DeskBoard().Ask("verx\bsion"));

    [TestMethod]
    public void AnErrorQuotesTheOffendingValue()
    {
        DeskBoard board = DeskBoard.WithYard();
        Expect.Within("frobnicate", board.Ask("frobnicate"));
        Expect.Within("-77", board.Ask("free -77 100"));
        Assert.AreEqual("ok", board.Ask("free 2 100"));
    }

    [TestMethod]
    public void AnOverlongLineGetsOneErrorAndTheNextLineWorks()
    {
        var board = new DeskBoard();
        Expect.Within($"error {ErrorCode.LineTooLong}:", board.Ask(new string('a', 400)));
        Assert.AreEqual("ok", board.Ask("status"));
    }

    private static Request Split(string line)
    {
        var typed = new BytePipe();
        typed.Write(Expect.Ascii(line + "\n"), 0, line.Length + 1);
        var budget = new CycleBudget { Left = 1_000_000 };
        var reader = new LineReader(typed, budget);
        var request = new Request(reader.Line, new LineWriter(new BytePipe(), budget), budget);
        Assert.IsTrue(reader.Receive() && reader.Assemble() && request.Begin(reader) && request.Split());
        return request;
    }
}
