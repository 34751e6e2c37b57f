using YardController.Firmware.Host.Storage;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Yards;
using MemoryStorage = YardController.Simulator.Rig.MemoryStorage;

namespace YardController.Simulator.Tests.Evaluating;

/// <summary>A yard with evaluators in storage, backups and recordings. The sample is of storage format 3.</summary>
[TestClass]
public sealed class StoredEvaluatorTests : IDisposable
{
    private static readonly string Backup = Samples.Path("backup-format-3.txt");

    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    public void Dispose() => File.Delete(path);

    [TestMethod]
    public void TheSampleBootsFromASlot()
    {
        // A backup's data are the bytes of a slot.
        byte[] slot = [.. File.ReadAllLines(Backup)[2..^1].SelectMany(line => Convert.FromHexString(line.Split(' ')[3]))];
        var storage = new MemoryStorage();
        storage.Write(0, slot);
        using var desk = new Desk(EvaluatorFileTests.SamplePath, storage);

        Assert.AreEqual(3, Envelope.FormatOf(slot));
        ExpectTheSample(desk);
    }

    [TestMethod]
    public void TheSampleRestores()
    {
        using var desk = new Desk(EvaluatorFileTests.SamplePath, new MemoryStorage());
        desk.TurnKey(true);
        desk.Client.Require(BackupFile.Load(Backup).Lines);

        ExpectTheSample(desk);
    }

    [TestMethod]
    public async Task ARunWithAFaultReplaysExactlyAndNamesTheContact()
    {
        Assert.AreEqual(0, (await PortTests.Yard("run", "--yard", EvaluatorFileTests.SamplePath, "--fault", "evaluator-fault:7@60", "--record", path)).Status);
        Assert.Contains("evaluator 4 reports a fault", File.ReadAllText(path));
        Assert.AreEqual(0, (await PortTests.Yard("replay", path)).Status);
        Assert.Contains("level=0: evaluator 4, fault contact", (await PortTests.Yard("replay", path, "--inputs")).Output);
    }

    private static void ExpectTheSample(Desk desk)
    {
        Firmware.Model.Yard yard = desk.Firmware.Controller.Hump.Yard;
        Firmware.Model.Evaluators type = yard.Evaluators;
        Assert.AreEqual((2, 10, 40, 2, 2, 18_000), (type.Output, type.DelayMs, type.StretchMs, type.FaultContact, type.Channels, yard.WeighRailMm));
        Assert.AreEqual(YardChecksum.Of(YardFile.Load(EvaluatorFileTests.SamplePath)), YardFormat.Checksum(yard));
        Assert.Contains("set aim_mm_per_s 1000 ", desk.Text("settings"));
    }
}
