using System.Text.Json.Nodes;
using YardController.Firmware.Host.Recording;
using YardController.Simulator.Link;
using YardController.Simulator.Replay;
using YardController.Simulator.Rig;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Released;

/// <summary>The second promise: what users stored with release 0.1.0 opens whole.</summary>
[TestClass]
public sealed class StoredTests
{
    [TestMethod]
    [DataRow("yard.toml", "wiring.csv")]
    [DataRow("../../../Yards/Samples/format-1.toml", "wiring-of-every-key.csv")]
    public async Task AYardFileKeepsItsWiring(string yard, string wiring)
    {
        var (_, output, messages) = await PortTests.Yard("wiring", "--yard", Sample.Path(yard), "--csv");
        string[] released = File.ReadAllLines(Sample.Path(wiring));
        string[] present = output.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        Assert.HasCount(released.Length, present, messages);

        // Columns may be added at the end.
        Sample.ExpectNone(released.Where((row, index) => !$"{present[index]},".StartsWith($"{row},", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void AYardFileGivesTheSameYard()
    {
        using var desk = new Desk(Sample.Path("yard.toml"));
        ExpectStoredValues(desk, "yard", "layout");
    }

    [TestMethod]
    public void AStorageSlotBootsWithItsSettingsAndLearnedValuesAndKeepsThemWhenSavedAgain()
    {
        var storage = new MemoryStorage();
        storage.Write(0, File.ReadAllBytes(Sample.Path("slot.bin")));
        using var desk = new Desk(Sample.Path("yard.toml"), storage);
        ExpectStoredValues(desk);

        desk.Do("save");
        Assert.IsNotEmpty(desk.Rig.Board.Storage.Read(1));
        desk.Rig.Board.Storage.Write(0, []);
        desk.Rig.Restart();
        ExpectStoredValues(desk);
    }

    [TestMethod]
    public void ABackupRestoresItsSettingsAndLearnedValues()
    {
        using var desk = new Desk(Sample.Path("yard.toml"), new MemoryStorage());
        desk.TurnKey(true);
        desk.Client.Require(BackupFile.Load(Sample.Path("backup.txt")).Lines);
        ExpectStoredValues(desk);
    }

    /// <summary>The control is tuned from release to release, so the outputs need not be today's. All that the release compared must be read.</summary>
    [TestMethod]
    public void ARecordingHoldsAllThatItsOwnReleaseReplayed()
    {
        JsonNode then = JsonNode.Parse(Sample.Text("json/replay.json"));
        var file = RecordingFile.Read(File.ReadAllBytes(Sample.Path("recording.txt")));
        Assert.IsTrue((bool)then["same"]);
        Assert.AreEqual((null, true, "0.1.0", (int)then["cycles"]), (file.Problem, file.Complete, file.FirmwareVersion, file.Cycles));
        Assert.AreEqual((int)then["frames_compared"], BoardRecord.ReadAll(file.Records).Count(record => record.Kind == RecordKind.Frame));
        Assert.AreEqual((int)then["lines_compared"], file.Transcript.Count(letter => letter == '\n'));
    }

    [TestMethod]
    public async Task ARecordingsEventsAndInputsAreListedThoughItsOutputsDiffer()
    {
        string path = Path.GetTempFileName();
        try
        {
            // No firmware gives this line, so the replay differs whatever the control does today.
            string[] lines = [.. File.ReadAllLines(Sample.Path("recording.txt")).Select(line => line.Replace("# 340 zone state=clear", "# 340 zone state=other"))];
            await File.WriteAllLinesAsync(path, lines);
            var (status, output, _) = await PortTests.Yard("replay", path, "--events", "--inputs", "--json");
            JsonNode json = JsonNode.Parse(output);
            Assert.AreEqual((1, false, "0.1.0"), (status, (bool)json["same"], (string)json["firmware"]));
            Assert.AreSequenceEqual(lines.Where(line => line[..2] is "# " or "! "), json["events"].AsArray().Select(line => (string)line));

            // The train has 30 axles, and detector 5 was made to miss one.
            JsonNode[] inputs = [.. json["inputs"].AsArray()];
            int Pulses(string detector) => inputs.Count(input => (string)input["text"] == detector && (bool)input["high"]);
            Assert.AreEqual((30, 29), (Pulses("detector 4"), Pulses("detector 5")));
            Assert.AreEqual(lines.Count(line => line == "ok"), inputs.Count(input => (string)input["kind"] == "console"));

            string text = (await PortTests.Yard("replay", path, "--inputs")).Output;
            Assert.Contains("1890 edge input=141 level=1: points 2, right contact", text);
            Assert.Contains(" console: cut 2 7 4/19.74/20 4/19.74/20", text);
            Assert.Contains("It was recorded by firmware 0.1.0", text);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The sample has what the release answered after it had booted from the same slot.</summary>
    private static void ExpectStoredValues(Desk desk, params string[] only) => Sample.ExpectNone(
        from exchange in Sample.Exchanges("stored.txt")
        where only.Length == 0 || only.Contains(exchange.Sent)
        let released = exchange.Heard.Where(line => ConsoleLine.Parse(line).Kind == LineKind.Data)
        from line in LineForm.Lost(released, desk.Text(exchange.Sent).Split('\n'), withValues: true)
        select $"{exchange.Sent}: {line}");
}
