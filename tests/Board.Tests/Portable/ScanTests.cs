using YardController.Hal;

namespace YardController.Board.Tests.Portable;

/// <summary>The board's bit work, which also runs on the nanoFramework runtime.</summary>
[TestClass]
public sealed class ScanTests
{
    private const int FirstInput = 14;

    [TestMethod]
    [DataRow(1)]
    [DataRow(64)]
    [DataRow(768)]
    [DataRow(1301)]
    public void EachInputGivesItsOwnTwoEdges(int inputs)
    {
        var stream = new StampedEdges();
        var scanned = new ScannedInputs(stream, FirstInput, inputs);
        byte[] scan = new byte[(inputs + 7) / 8];
        for (int bit = 0; bit < inputs; bit++)
        {
            scan[bit / 8] = (byte)(1 << (bit % 8));
            scanned.Compare(scan, 10, 0);
            scanned.Compare(scan, 20, 10);
            scan[bit / 8] = 0;
            scanned.Compare(scan, 30, 20);
            Assert.AreEqual($"{FirstInput + bit}+@10 {FirstInput + bit}-@30 ", Drain(stream));
        }
    }

    [TestMethod]
    public void ABurstIsSpreadOverScansAndSpareTerminalsAreIgnored()
    {
        var stream = new StampedEdges();
        var scanned = new ScannedInputs(stream, 0, 9);
        scanned.Compare([0xFF, 0xFF], 10, 0);
        scanned.Compare([0xFF, 0xFF], 20, 10);
        scanned.Compare([0xFF, 0xFF], 30, 20);
        Assert.AreEqual("0+@10 1+@10 2+@10 3+@10 4+@20 5+@20 6+@20 7+@20 8+@30 ", Drain(stream));
    }

    [TestMethod]
    public void AfterABlindTimeAFallIsDatedToItsStartAndARiseToItsEnd()
    {
        var stream = new StampedEdges();
        var scanned = new ScannedInputs(stream, 0, 2);
        scanned.Compare([1], 10, 0);
        scanned.Compare([2], 220, 10);
        scanned.Compare([0], 250, 220);
        Assert.AreEqual("0+@10 0-@20 1+@220 1-@250 ", Drain(stream));
    }

    [TestMethod]
    public void AFullStreamIsAFaultAndTheLevelStillArrives()
    {
        var stream = new StampedEdges();
        var scanned = new ScannedInputs(stream, 0, 1);
        for (int edge = 0; edge <= StampedEdges.Capacity; edge++)
        {
            scanned.Compare([(byte)(1 - (edge % 2))], edge, edge - 1);
        }

        Assert.AreEqual(BoardFaults.EdgesLost, stream.Faults);
        Drain(stream);
        scanned.Compare([1], 99, 89);
        Assert.AreEqual("0+@99 ", Drain(stream));
    }

    [TestMethod]
    public void InterruptStampsAreBroughtToTheBoardsClockAcrossItsWrap()
    {
        const int StartMs = int.MaxValue - 15;
        var stream = new StampedEdges();
        var levels = new PinLevels(stream, [16, 17, 5]);
        var edges = new PinEdges();
        int nowMs = StartMs;
        edges.Note(5, true, 7000, nowMs);
        edges.MoveTo(levels, nowMs);
        Assert.AreEqual("", Drain(stream));

        // This one is delivered 30 ms late.
        edges.Note(5, false, 7020, nowMs + 50);
        edges.MoveTo(levels, nowMs + 50);
        Assert.AreEqual($"2+@{nowMs + 10} 2-@{nowMs + 30} ", Drain(stream));
    }

    [TestMethod]
    public void TwoEdgesTheSameWayShowThatOneWasLost()
    {
        var stream = new StampedEdges();
        var levels = new PinLevels(stream, [16]);
        levels.Change(16, true, 10);
        levels.Change(16, true, 50);
        Assert.AreEqual("0+@10 ", Drain(stream));
        Assert.AreEqual(BoardFaults.EdgesLost, stream.Faults);
    }

    private static string Drain(StampedEdges stream)
    {
        int[] edges = new int[4];
        int[] timesMs = new int[4];
        string text = "";
        while (stream.Count > 0)
        {
            int count = stream.Take(edges, timesMs);
            for (int i = 0; i < count; i++)
            {
                text += $"{edges[i] / 2}{(edges[i] % 2 == 1 ? "+" : "-")}@{timesMs[i]} ";
            }
        }

        return text;
    }
}
