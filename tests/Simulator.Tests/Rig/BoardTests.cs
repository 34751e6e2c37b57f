using YardController.Hal;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Plant;

namespace YardController.Simulator.Tests.Rig;

[TestClass]
public sealed class BoardTests
{
    private readonly HumpRig rig = new(new YardPlant(new Site(TestPlant.Eight), Weather.Calm), _ => () => { });

    [TestMethod]
    public void OnlyTheLoopAndTheKeyExistUntilTheBoardIsWired()
    {
        rig.MaintenanceKey = true;
        rig.Step();
        CollectionAssert.AreEqual(new[] { (1, 0), (3, 10) }.ToList(), ReadEdges());

        IoMap map = rig.Plant.Map;
        rig.Board.Wire(map);
        int[] high = [IoMap.EmergencyLoopInput, IoMap.MaintenanceKeyInput, .. Enumerable.Range(0, 7).Select(points => map.PointsInput(points, 0))];
        CollectionAssert.AreEqual(high.Select(input => ((2 * input) + 1, 10)).ToList(), ReadEdges());
    }

    [TestMethod]
    public void AStalledBoardIsBlindOnTheRingAndStillStampsItsDirectPins()
    {
        int direct = IoMap.FirstDetectorInput;
        int scanned = direct + rig.Plant.Map.DirectPins.Length;
        rig.Plant.Inputs.Force(scanned + 2, true);
        rig.Board.Wire(rig.Plant.Map);
        ReadEdges();
        rig.CyclesToMiss = 20;
        Array.ForEach([direct, scanned, scanned + 1], input => rig.Plant.Inputs.Force(input, true));
        rig.Run(0.05);
        Array.ForEach([direct, scanned, scanned + 2], input => rig.Plant.Inputs.Force(input, false));
        rig.Run(0.2);
        CollectionAssert.AreEqual(new[] { ((2 * direct) + 1, 10), (2 * direct, 60), ((2 * (scanned + 1)) + 1, 210), (2 * (scanned + 2), 10) }.ToList(), ReadEdges());
    }

    [TestMethod]
    public void TheWatchdogDropsTheOutputsOfABoardThatStallsForAQuarterOfASecond()
    {
        rig.Board.Write([100, 1], changed: true);
        rig.CyclesToMiss = 50;
        rig.Run(0.24);
        Assert.IsTrue(rig.Plant.Locomotive.SignalClear);
        rig.Step();
        Assert.IsFalse(rig.Plant.Locomotive.SignalClear);
    }

    [TestMethod]
    public void TheLineCarries11520BytesASecondAndBacksUp()
    {
        SimulatedSerialLine line = rig.Board.Serial;
        byte[] buffer = new byte[1000];
        int arrived = 0;
        int read = 0;
        line.HostReceived += _ => arrived++;
        line.HostSend(new byte[20_000]);
        for (int step = 0; step < 100; step++)
        {
            line.Write(buffer, 0, buffer.Length);
            rig.Step();
            read += line.Read(buffer, 0, buffer.Length);
        }

        Assert.AreEqual((11_520, 11_520), (arrived, read));

        line.HostStalled = true;
        line.Write(buffer, 0, buffer.Length);
        rig.Run(1);
        Assert.AreEqual(0, line.Write(buffer, 0, 1));
        Assert.AreEqual(20_000 - 11_520 - SimulatedSerialLine.ReceiveBufferBytes, line.LostBytes);
    }

    [TestMethod]
    public void ARestartDropsTheOutputsAndKeepsTheStorage()
    {
        rig.Board.Storage.Write(1, [4, 2]);
        rig.Board.Write([100, 1], changed: true);
        Assert.IsTrue(rig.Plant.Locomotive.SignalClear);

        rig.Restart();
        Assert.IsFalse(rig.Plant.Locomotive.SignalClear);
        Assert.IsEmpty(rig.Board.Storage.Read(0));
        Assert.AreEqual("0402", Convert.ToHexString(rig.Board.Storage.Copy().Read(1)));
    }

    [TestMethod]
    public void AFirmwareThatNeverAnswersEndsTheTrainWithAMessage()
    {
        var shift = new Shift(rig, new ConsoleOperator(rig));
        StringAssert.StartsWith(
            shift.Hump(Traffic.Generate(rig.Plant.Site, 0), 0).Failure,
            "The hump stayed at stop before cut 1. It did not answer 'yard begin");
    }

    [TestMethod]
    public void TheOperatorLoadsTheYardOnABlankBoard()
    {
        var blank = new HumpRig(new YardPlant(new Site(TestPlant.Eight, 1), Weather.Calm));
        TrainResult train = new Shift(blank, new ConsoleOperator(blank)).Hump(new Train([TestPlant.Cut(track: 6).Listed]), 0);
        Assert.AreEqual(6, train.Cuts.Single().Place?.Track);
        Assert.IsEmpty(train.Opinion.Alarms);
        Assert.IsFalse(blank.MaintenanceKey || blank.Board.Storage.IsEmpty);
    }

    [TestMethod]
    public void AStepInWhichCutsOnlyRollAllocatesNothing()
    {
        rig.Board.Wire(rig.Plant.Map);
        rig.Plant.Launch(TestPlant.Cut(drag: 1), 290, 3);
        rig.Plant.Launch(TestPlant.Cut(track: 2), 170, 2);
        rig.Run(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.Run(20);
        Assert.AreEqual(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.IsTrue(ReadEdges().Any(edge => edge.TimeMs > 1000), "No detector was passed.");
    }

    private List<(int Edge, int TimeMs)> ReadEdges()
    {
        int[] edges = new int[100];
        int[] timesMs = new int[100];
        int count = rig.Board.ReadEdges(edges, timesMs);
        return [.. edges.Zip(timesMs).Take(count)];
    }
}
