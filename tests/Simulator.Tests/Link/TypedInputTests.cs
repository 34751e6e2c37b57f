using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Yards;
using MemoryStorage = YardController.Simulator.Rig.MemoryStorage;

namespace YardController.Simulator.Tests.Link;

/// <summary>What is typed at a board meets the checks that a file meets, and no line undoes another unseen.</summary>
[TestClass]
public sealed class TypedInputTests : IDisposable
{
    private const string TooMuchTogether = "4/14/60 2/9/6 4/14/60";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [TestMethod]
    [DataRow("yard forces", "30000 31000 32000 33000", "stage 1 has force_n 30000, not within 500 to 4000")]
    [DataRow("yard forces", "100 9000 16000 25000", "stage 1 has force_n 100")]
    [DataRow("yard points 1", "0 70000 6300 20000 7000 6000 0 600", "points 1 has clearance_mm 0")]
    [DataRow("yard retarder 1", "0 1000 25000 92 500 300", "retarder 1 has start_mm 1000")]
    [DataRow("yard track 2", "2 3 600000 20000 130000 4000", "track 2 has curve_start_mm 20000")]
    [DataRow("yard track 2", "2 3 600000 95000 168000 4000", "track 2 has curve_end_mm 168000, not within 96000 to 167999")]
    [DataRow("yard track 2", "2 3 600000 95000 95500 4000", "track 2 has curve_end_mm 95500")]
    [DataRow("yard detectors 1", "0 -10000 20000 70000", "detector 3 has position_mm 70000")]
    [DataRow("yard detectors 4", "1 70000 160000 176000", "detector 4 has position_mm 70000")]
    [DataRow("yard detectors 1", "0 -10000 20000 20100", "detector 3 has position_mm 20100")]
    [DataRow("yard detectors 4", "1 70100 160000 176000", "detector 4 has position_mm 70100", "yard detectors 1 0 -10000 20000 69900")]
    public void AYardThatNoFileCouldGiveIsRefused(string row, string values, string words, string lead = "yard detectors 1 0 -10000 20000 60000")
    {
        desk.TurnKey(true);
        desk.Client.Require(YardLoadingTests.TwoTracks[..^1].Select(line =>
            line.StartsWith(row, StringComparison.Ordinal) ? $"{row} {values}" : line.StartsWith("yard detectors 1", StringComparison.Ordinal) ? lead : line));
        desk.Refuses("yard end", ErrorCode.BadYard, words);
    }

    [TestMethod]
    [DataRow(1, 1, 3, "leg 0 has detectors 2, not within 3 to 13")]
    [DataRow(1, 13, 3, "leg 0 has detectors 14, not within 3 to 13")]
    [DataRow(5, 2, 3, "hump has detectors before the crest 5, not within 1 to 4")]
    [DataRow(1, 2, 2, "leg 1 has detectors 2, not within 3 to 17")]
    [DataRow(1, 2, 18, "leg 1 has detectors 18, not within 3 to 17")]
    public void AYardWithTooFewOrTooManyDetectorsIsRefused(int beforeCrest, int onLead, int inTrack, string words)
    {
        static string Places(int firstMm, int count) => string.Join(' ', Enumerable.Range(0, count).Select(i => firstMm + (1000 * i)));
        int lead = beforeCrest + onLead;
        desk.TurnKey(true);
        desk.Client.Require(
        [
            $"yard begin 1 2 2 3 {lead + inTrack + 3}",
            .. YardLoadingTests.TwoTracks[1..^4],
            $"yard detectors 1 0 {Places(-10_000, beforeCrest)} {Places(30_000, onLead)}",
            $"yard detectors {lead + 1} 1 {Places(150_000, inTrack)}",
            $"yard detectors {lead + inTrack + 1} 2 {Places(150_000, 3)}",
        ]);
        desk.Refuses("yard end", ErrorCode.BadYard, words);
    }

    [TestMethod]
    public void AStoredYardWithAStrongStageOneStillBootsAndWarns()
    {
        var snapshot = Snapshot.Read(new Slots(Desk.StoredFor("eight").Storage).Read()!)!;
        snapshot.Yard.StageForceN[1] = 8000;
        var storage = new MemoryStorage();
        new Slots(storage).Write(snapshot.Write());
        using var old = new Desk(storage: storage);
        Assert.HasCount(8, old.Do("tracks"));
        Assert.Contains("stage 1", old.Do("alarms").Single().Message);
    }

    [TestMethod]
    [DataRow("cut 2 3 " + TooMuchTogether, 0)]
    [DataRow("cut 2 3 4/14/160", 1)]
    [DataRow("cut 2 3 care 4/14/20 4/14/160", 2)]
    [DataRow("insert 1 2 3 " + TooMuchTogether, 0)]
    [DataRow("replace 1 2 3 " + TooMuchTogether, 0)]
    public void ACutThatTheRetardersCannotHoldDoesNotRollUnlessItIsWaived(string line, int wagon)
    {
        desk.TurnKey(true);
        desk.Client.Require(YardLoadingTests.TwoTracks.Select(row => row.Replace("30000 2000", "30000 16000")));
        line = line.Replace(" 2 3 ", " 2 1 ");
        string[] lines = line.StartsWith("cut", StringComparison.Ordinal) ? ["train begin 1", line, "train end"] : ["train begin 1", "cut 1 1 4/14/20", "train end", line];
        bool Rolls() => desk.Do("cuts").Single(cut => cut["cut"] == 2).Fields["handling"] != "no-hump";

        desk.Client.Require(["train drop", .. lines.SelectMany(each => each == line ? ["waive 2", line] : new[] { each })]);
        Assert.IsTrue(Rolls());
        Assert.AreEqual(0, desk.Do("reroute 2 2").Single()["no_hump"]);
        desk.Client.Require(["train drop", .. lines]);
        Assert.IsFalse(Rolls());
        ConsoleLine warning = desk.Heard.Last(heard => heard.Name == "unheld");
        Assert.AreEqual((2, wagon, 1), (warning["cut"], warning["wagon"], warning["no_hump"]));
    }

    [TestMethod]
    [DataRow("12/90/200")]
    [DataRow("4/14/60 12/90/200")]
    public void AWagonThatIsTooLongForTheYardIsSetAsideAndItsTrainIsTaken(string wagons)
    {
        desk.TurnKey(true);
        desk.Client.Require(YardLoadingTests.TwoTracks.Select(row => row.Replace(" 1500 110000", " 1500 60000")));
        desk.Client.Require(["train begin 3", "cut 1 1 4/14/60", $"cut 2 2 {wagons}", "cut 3 1 8/60/120", "train end"]);

        Assert.AreSequenceEqual([false, true, false], desk.Do("cuts").Select(cut => cut.Fields["handling"] == "no-hump"));
        ConsoleLine warning = desk.Heard.Single(heard => heard.Name == "overlong");
        Assert.AreEqual((2, 90_000), (warning["cut"], warning["wagon_mm"]));
    }

    [TestMethod]
    [DataRow("eight")]
    [DataRow("thirty-two")]
    public void TheBoardAndTheListReaderAgreeOnWhatCanBeHeld(string name)
    {
        using var board = new Desk(name);
        Yard yard = board.Rig.Plant.Yard;
        var random = new Random(1);
        int refused = 0;
        int disputed = 0;
        for (int round = 0; round < 300; round++)
        {
            Wagon[] wagons = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(1, 3) * 2)
                .Select(axles => new Wagon("w", axles, 9 + (random.NextDouble() * 12), axles * (random.Next(3) == 0 ? 3 : 5 + (random.NextDouble() * 25))))];
            var cut = new Cut(1, random.Next(yard.Tracks.Count) + 1, wagons);
            var power = new HoldingPower(yard, yard.Tracks[cut.Track - 1]);
            bool fileTakes = power.Allows(wagons) && wagons.All(power.Holds);
            board.Do("train begin 1");
            bool boardTakes = board.Do(ConsoleLines.Train(new Train([cut]))[1]).Count == 0;
            Assert.IsTrue(boardTakes || !fileTakes, $"round {round}");
            refused += boardTakes ? 0 : 1;
            disputed += boardTakes == fileTakes ? 0 : 1;
        }

        Assert.IsGreaterThan(15, refused);
        Assert.IsLessThan(6, disputed);
    }

    [TestMethod]
    public void ToppingUpAFullListSparesTheCutsThatStillCoast()
    {
        desk.Bring(Desk.TrainFor(1));
        desk.Client.Require(ConsoleLines.Train(Desk.TrainFor([.. Enumerable.Repeat(2, 255)])));
        desk.Do("release");
        desk.WaitUntil(() => desk.Firmware.Controller.Hump!.Tracks.Coasting == 1);
        desk.Refuses("train extend 1", ErrorCode.ListFull);
        desk.Refuses("insert 9 999 4 4/14/60", ErrorCode.ListFull);
        desk.WaitUntil(() => desk.Heard.Any(line => line.Name == "arrived"));
        Assert.AreEqual(1, desk.Heard.Single(line => line.Name == "arrived")["cut"]);
        desk.Client.Require(["train extend 1", "cut 999 4 4/14/60", "train end"]);
    }

    [TestMethod]
    public void ClosingATrackKeepsItsRedirection()
    {
        desk.Client.Require(["redirect 3 7", "close 3"]);
        Assert.AreEqual((1, 7), (desk.Do("tracks")[2]["closed"], desk.Do("tracks")[2]["cuts_to"]));
        desk.Hump(Desk.TrainFor(3));
        Assert.AreEqual(7, desk.Do("cuts all").Single()["routed"]);
    }
}
