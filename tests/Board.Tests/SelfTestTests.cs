using System.Text.RegularExpressions;
using YardController.Board.Rig;
using YardController.Hal;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Yards;

namespace YardController.Board.Tests;

[TestClass]
public sealed class SelfTestTests
{
    [TestMethod]
    public void ABareModuleIsJudgedWithoutAYardARingOrTheKey()
    {
        var desk = new BoardOnDesk(stored: false, prepare: cabinet => cabinet.Registers.OpenLink = 0);
        Assert.AreEqual("heap pass, collection pass, speed pass, spi pass, flash pass, ring warn, ok", Verdicts(desk.Type("selftest")));
        Assert.IsTrue(desk.Rig.Board.Storage.IsEmpty);
    }

    [TestMethod]
    [DataRow(10_000, "collection pass, speed pass, spi pass")]
    [DataRow(30_000, "collection pass, speed pass, spi warn")]
    [DataRow(120_000, "collection warn, speed warn, spi fail")]
    [DataRow(300_000, "collection fail, speed fail, spi fail")]
    public void SlowWorkGetsAWorseVerdict(int eachTakesUs, string verdicts)
    {
        var desk = new BoardOnDesk();
        long spentUs = 0;
        desk.Cabinet.StopwatchUs = () => spentUs += eachTakesUs;
        string[] reply = desk.Type("selftest");
        Assert.AreEqual(verdicts, Verdicts(reply[1..4]));
        Assert.StartsWith($"collection us={eachTakesUs} ", reply[1]);
    }

    [TestMethod]
    public void AFlashThatKeepsAnEarlierTestsBytesFails()
    {
        var desk = new BoardOnDesk();
        desk.Type("selftest");
        desk.Cabinet.Scratch = new WornFlash(desk.Cabinet.Scratch);
        Assert.AreEqual("flash fail", Verdicts(desk.Type("selftest")[4..5]));
    }

    [TestMethod]
    [DataRow(0, true, null, false, "bits=312 chips=39 yard_chips=39 verdict=pass")]
    [DataRow(-1, true, null, false, "bits=304 chips=38 yard_chips=39 verdict=fail: the ring is sound, but has fewer")]
    [DataRow(2, true, null, false, "bits=328 chips=41 yard_chips=39 verdict=fail: the ring is sound, but has more")]
    [DataRow(0, false, null, false, "bits=311 chips=39 yard_chips=39 verdict=fail: one bit early")]
    [DataRow(0, true, 0, false, "bits=-1 chips=0 yard_chips=39 verdict=fail: nothing came back")]
    [DataRow(0, true, 25, false, "bits=-1 chips=0 yard_chips=39 verdict=fail: bits came back but not the pattern")]
    [DataRow(0, true, 25, true, "bits=-1 chips=0 yard_chips=39 verdict=fail: the return stays high")]
    public void TheRingsLineSaysWhereThePatternCameBackAndWhy(int extraChips, bool returnLatch, int? openLink, bool openLevel, string expected)
    {
        var desk = new BoardOnDesk(extraInputChips: extraChips);
        ShiftRegisters ring = desk.Cabinet.Registers;
        (ring.HasReturnLatch, ring.OpenLink, ring.OpenLinkLevel) = (returnLatch, openLink, openLevel);
        Assert.StartsWith($"ring {expected}", desk.Type("selftest")[^2]);
    }

    [TestMethod]
    public void ItChangesNoOutputAndInventsNoEdge()
    {
        var desk = new BoardOnDesk();
        Array.ForEach(["zone clear", "clear", "watch on"], line => desk.Type(line));
        byte[] before = desk.Rig.Plant.Outputs.ToArray();
        Assert.IsTrue(before.Any(outputs => outputs != 0));
        desk.Rig.Stepped += () => CollectionAssert.AreEqual(before, desk.Rig.Plant.Outputs.ToArray());
        Assert.AreEqual("ok", desk.Type("selftest")[^1]);
        Assert.DoesNotMatchRegex("[#!]", desk.Heard);
    }

    [TestMethod]
    public void ItIsRefusedDuringARecordingAndWorksAgainAfterIt()
    {
        var desk = new BoardOnDesk();
        desk.Type("record start");
        desk.Rig.Run(5);
        Assert.StartsWith("error 18: 'selftest' is refused: a recording", desk.Type("selftest").Single());
        desk.Type("record stop");
        Assert.AreEqual("ring pass, ok", Verdicts(desk.Type("selftest")[^2..]));
    }

    [TestMethod]
    public void TheSimulatorsBoardInventsNoFigures()
    {
        var rig = new HumpRig(new YardPlant(new Site(YardFile.Load("eight")), Weather.Calm));
        string? answer = null;
        rig.Terminal.Send("selftest", reply => answer = reply.Message);
        rig.Run(1);
        Assert.Contains("it measures real hardware", answer!);
    }

    [TestMethod]
    public void ABoardWithoutPsramSaysSoLoadsNoYardAndKeepsItsConsole()
    {
        var desk = new BoardOnDesk(prepare: cabinet => cabinet.Collector = () => 150 * 1024);
        Assert.Contains("only 150 KB of memory are free", desk.Heard);
        Assert.Contains(" yard=0 ", desk.Type("status")[0]);
        Assert.StartsWith("heap free_bytes=153600 verdict=fail: the PSRAM was not found", desk.Type("selftest")[0]);

        desk.Rig.MaintenanceKey = true;
        Assert.Contains("too little memory", desk.Type("restore begin 100").Single());
        Assert.Contains("too little memory", desk.Type(Simulator.Link.ConsoleLines.Yard(desk.Rig.Plant.Yard)[0]).Single());
        Assert.IsFalse(desk.Cabinet.OutputsLive);
    }

    private static string Verdicts(string[] reply) => string.Join(", ", reply.Select(line => Regex.Replace(line, @" .*verdict=(\w+): .+", " $1")));

    /// <summary>Takes every write, and keeps none.</summary>
    private sealed class WornFlash(IStorage flash) : IStorage
    {
        public byte[] Read(int slot) => flash.Read(slot);

        public bool Write(int slot, byte[] bytes) => true;
    }
}
