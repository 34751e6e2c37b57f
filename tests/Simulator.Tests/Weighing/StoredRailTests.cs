using YardController.Firmware.Host.Storage;
using YardController.Simulator.Link;
using YardController.Simulator.Replay;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Yards;
using MemoryStorage = YardController.Simulator.Rig.MemoryStorage;

namespace YardController.Simulator.Tests.Weighing;

/// <summary>A yard with a weigh rail in storage, backups and recordings. The samples are of storage format 2, with learned values of layout 2.</summary>
[TestClass]
public sealed class StoredRailTests : IDisposable
{
    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    [TestMethod]
    public void OnlyAYardWithARailNeedsFormat2()
    {
        static int Format(string yard) => Enumerable.Range(0, 2).Select(Desk.StoredFor(yard).Storage.Read).Where(Envelope.IsWhole).Max(Envelope.FormatOf);

        Assert.AreEqual((1, 2), (Format("eight"), Format(WeighingTests.YardPath)));
    }

    [TestMethod]
    public void TheSampleBootsFromASlotWithAllThatItHeld()
    {
        var storage = new MemoryStorage();

        // A backup's data are the bytes of a slot.
        storage.Write(0, [.. File.ReadAllLines(Samples.Path("backup-format-2.txt"))[2..^1].SelectMany(line => Convert.FromHexString(line.Split(' ')[3]))]);
        using var desk = new Desk(WeighingTests.YardPath, storage);

        ExpectTheSample(desk);
    }

    [TestMethod]
    public void TheSampleBackupRestoresAllThatItHeld()
    {
        using var desk = new Desk(WeighingTests.YardPath, new MemoryStorage());
        desk.TurnKey(true);
        desk.Client.Require(BackupFile.Load(Samples.Path("backup-format-2.txt")).Lines);

        ExpectTheSample(desk);
    }

    [TestMethod]
    public async Task TheSampleRecordingListsTheRailsContacts()
    {
        var file = RecordingFile.Read(File.ReadAllBytes(Samples.Path("recording-weigh-rail.txt")));
        Assert.AreEqual((null, true), (file.Problem, file.Complete));
        Assert.Contains("level=1: weigh rail, worth 12 t", (await PortTests.Yard("replay", Samples.Path("recording-weigh-rail.txt"), "--inputs")).Output);
    }

    [TestMethod]
    public async Task ARunWithARailReplaysExactly()
    {
        Assert.AreEqual(0, (await PortTests.Yard("run", "--yard", WeighingTests.YardPath, "--fault", "weigh-rail-dead@200", "--record", path)).Status);
        Assert.Contains("alarm code=26", File.ReadAllText(path));
        Assert.AreEqual(0, (await PortTests.Yard("replay", path)).Status);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task TheRailIsUploadedBackedUpAndRestoredThroughAPort()
    {
        using var board = new PseudoTerminalBoard("--key", "--blank");
        Assert.AreEqual(0, (await PortTests.Yard("upload", "--yard", WeighingTests.YardPath, "--port", board.Port)).Status);
        Assert.AreEqual(0, (await PortTests.Yard("backup", path, "--port", board.Port)).Status);
        Assert.AreEqual(18_000, BackupFile.Load(path).Contents.Yard.WeighRailMm);
        string first = File.ReadAllText(path);

        Assert.AreEqual(0, (await PortTests.Yard("upload", "--yard", "eight", "--port", board.Port)).Status);
        Assert.AreEqual(0, (await PortTests.Yard("restore", path, "--port", board.Port)).Status);
        Assert.AreEqual(0, (await PortTests.Yard("backup", path, "--force", "--port", board.Port)).Status);
        Assert.AreEqual(first, File.ReadAllText(path));
    }

    public void Dispose() => File.Delete(path);

    private static void ExpectTheSample(Desk desk)
    {
        Firmware.Hump hump = desk.Firmware.Controller.Hump;
        Assert.AreEqual((18_000, YardChecksum.Of(YardFile.Load(WeighingTests.YardPath))), (hump.Yard.WeighRailMm, YardFormat.Checksum(hump.Yard)));
        Assert.Contains("set last_resort_margin_percent 12 ", desk.Text("settings"));

        // The words may change. What the values mean may not.
        static string[] Values(IEnumerable<string> lines) => [.. lines.Select(line => line.Split(':')[0])];
        Assert.IsEmpty(Values(File.ReadAllLines(Samples.Path("learned-layout-2.txt"))).Except(Values(desk.Do("learned").Select(line => line.Raw))));
    }
}
