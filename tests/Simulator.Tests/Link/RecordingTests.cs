using System.Text;
using YardController.Firmware.Host.Recording;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.Replay;

namespace YardController.Simulator.Tests.Link;

[TestClass]
public sealed class RecordingTests
{
    private static readonly Lazy<string[]> ShortRecording = new(() =>
    {
        using var desk = new Desk();
        return Record(desk, () => desk.Hump(Desk.TrainFor(1, 8, 4)));
    });

    [TestMethod]
    public void ATrainOnThirtyTwoReplaysExactlyWithinATenthOfTheLine()
    {
        using var desk = new Desk("thirty-two");
        string[] lines = Record(desk, () => desk.Hump(Traffic.Generate(desk.Rig.Plant.Site, 0)));
        var (file, replay) = Replay(lines);
        Assert.IsTrue(file.Complete);
        Assert.IsNull(replay.Difference);
        Assert.IsGreaterThan(500, replay.FramesCompared);
        Assert.IsGreaterThan(200, replay.LinesCompared);
        Assert.IsLessThan(1152, lines.Sum(line => line.Length + 2) / (file.Cycles / 100.0));
    }

    [TestMethod]
    public void TypingLateCyclesAWrappingClockAndABackedUpLineAllReplay()
    {
        using var desk = new Desk();
        desk.Rig.Board.ClockOffsetMs = int.MaxValue - 40_000;
        desk.Rig.Restart();
        var (file, replay) = Replay(Record(desk, () =>
        {
            desk.TurnKey(true);
            desk.Do("set aim_mm_per_s 900");
            desk.Refuses("record start", ErrorCode.Refused, "under way");
            desk.TurnKey(false);
            desk.Bring(Desk.TrainFor(1, 8, 4));
            desk.Rig.Board.Serial.HostStalled = true;
            desk.Paste("help\r\nreroute 3 5\r\nrelease\r\n");
            desk.Wait(2);
            desk.Rig.Board.Serial.HostStalled = false;
            desk.Wait(40);
            desk.Rig.CyclesToMiss = 1;
            desk.Wait(100);
        }));
        Assert.IsTrue(file.Complete);
        Assert.IsNull(replay.Difference);
        desk.Rig.Restart();
        Assert.Contains("set aim_mm_per_s 900 ", desk.Text("settings"));
    }

    [TestMethod]
    public void StartingARecordingLosesNoWorkInHand()
    {
        using var desk = new Desk();
        desk.Bring(Desk.TrainFor(1, 8, 4));
        desk.Client.Require(["close 2", "redirect 3 4", "emergency"]);
        string Work() => string.Join('\n', desk.Text("cuts"), desk.Text("wagons 3"), desk.TrackEntries(), desk.Text("alarms"));
        string before = Work();
        desk.Paste("record start\r\nversion\r\n");
        Assert.AreEqual(2, desk.Wait(1).Count(line => line.IsFinal));
        Assert.AreEqual(before, Work());
    }

    [TestMethod]
    public void AChangedSettingIsCaughtInTheFirstCycleThatDiffers()
    {
        const string Name = "push_limit_mm_per_s";
        var file = Read(ShortRecording.Value);
        var snapshot = Snapshot.Read(Envelope.ContentsOf(file.State))!;
        snapshot.SettingValues[Array.IndexOf(snapshot.SettingNames, Name)] = 400;
        Envelope.Seal(snapshot.Write(), 0).CopyTo(file.State, 0);

        // The setting cannot show before the release, and must have by the time that the first cut rolls.
        var replay = Replayer.Run(file);
        int TimeOf(string name) => ShortRecording.Value.Select(ConsoleLine.Parse).First(line => line.Name == name).TimeMs;
        Assert.IsNotNull(replay.Difference);
        Assert.IsInRange(TimeOf("signal"), TimeOf("rolling"), replay.TimeMs);
    }

    [TestMethod]
    public void OneWrongFrameIsNamedByItsCycle()
    {
        var file = Read(ShortRecording.Value);
        var records = new Archive(file.Records);
        int cycle = 0;
        int valueAt = 0;
        for (int frames = 0; frames < 30;)
        {
            int kind = records.Number(0);
            cycle += records.Number(0);
            records.Number(0);
            valueAt = records.At;
            int value = records.Number(0);
            records.Numbers(new int[kind == RecordKind.Edges ? 2 * value : 0]);
            records.At += kind == RecordKind.SerialRead ? value : 0;
            frames += kind == RecordKind.Frame ? 1 : 0;
        }

        file.Records[valueAt] ^= 2;
        var replay = Replayer.Run(file);
        Assert.AreEqual(("the output frame", cycle), (replay.Difference, replay.Cycle));
    }

    [TestMethod]
    public void AChangedConsoleLineIsCaught()
    {
        var (_, replay) = Replay([.. ShortRecording.Value.Select(line => line.Replace("rolling cut=2", "rolling cut=7"))]);
        Assert.AreEqual("a console line", replay.Difference);
    }

    [TestMethod]
    public void ARecordingCutAnywhereReplaysAsFarAsItGoes()
    {
        byte[] whole = Bytes(ShortRecording.Value);
        int cycles = 0;
        for (int length = 0; length < whole.Length - 200; length += 397)
        {
            var file = RecordingFile.Read(whole[..length]);
            Assert.IsFalse(file.Complete);
            Assert.IsGreaterThanOrEqualTo(cycles, file.Cycles);
            cycles = file.Cycles;
            if (file.Problem is null)
            {
                var replay = Replayer.Run(file);
                Assert.AreEqual((null, cycles), (replay.Difference, replay.Cycle));
            }
        }

        Assert.IsGreaterThan(Read(ShortRecording.Value).Cycles * 0.9, cycles);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ALostOrDamagedLineEndsTheReplayThere(bool lost)
    {
        List<string> lines = [.. ShortRecording.Value];
        int at = lines.FindIndex(lines.Count / 2, line => line.StartsWith(RecordSender.Prefix, StringComparison.Ordinal));
        lines[at] = lost ? "" : lines[at][..^1] + (lines[at][^1] == '0' ? '1' : '0');
        var (file, replay) = Replay([.. lines.Where(line => line.Length > 0)]);
        Assert.IsGreaterThan(at, file.DamagedLine);
        Assert.IsFalse(file.Complete);
        Assert.IsNull(replay.Difference);
    }

    [TestMethod]
    public void AHostThatStopsReadingEndsTheRecordingAndNotTheHumping()
    {
        using var desk = new Desk();
        var (file, replay) = Replay(Record(desk, () =>
        {
            desk.Bring(Desk.TrainFor(1, 8, 4, 5, 2));
            desk.Do("release");
            desk.Rig.Board.Serial.HostStalled = true;
            desk.WaitForRest();
            desk.Rig.Board.Serial.HostStalled = false;
            desk.Wait(20);
        }));
        Assert.IsTrue(file.Overflowed);
        Assert.IsNull(replay.Difference);
        Assert.AreEqual(5, desk.Do("cuts all").Count(cut => cut.Fields["state"] == "arrived"));
        desk.Do("record start");
    }

    [TestMethod]
    public void ABoardThatKeepsLosingCyclesGivesUpItsRecording()
    {
        using var desk = new Desk();
        var (file, replay) = Replay(Record(desk, () =>
        {
            desk.Rig.Stepped += () => desk.Rig.CyclesToMiss = desk.Rig.Plant.StepCount % 4 == 0 ? 1 : 0;
            desk.Wait(20);
        }));
        Assert.IsTrue(file.Overflowed);
        Assert.IsNull(replay.Difference);
    }

    private static string[] Record(Desk desk, Action work)
    {
        string path = Path.GetTempFileName();
        try
        {
            using (var writer = new RecordingWriter(path))
            {
                writer.StartOn(desk.Client);
                work();
                writer.StopOn(desk.Client);
            }

            return File.ReadAllLines(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static byte[] Bytes(string[] lines) => Encoding.ASCII.GetBytes(string.Join('\n', [.. lines, ""]));

    private static RecordingFile Read(string[] lines) => RecordingFile.Read(Bytes(lines));

    private static (RecordingFile File, Replayer Replay) Replay(string[] lines)
    {
        var file = Read(lines);
        Assert.IsNull(file.Problem);
        return (file, Replayer.Run(file));
    }
}
