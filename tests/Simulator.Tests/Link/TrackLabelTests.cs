using System.Text.Json.Nodes;
using YardController.Firmware.Core;
using YardController.Firmware.Host.Storage;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Yards;
using MemoryStorage = YardController.Simulator.Rig.MemoryStorage;

namespace YardController.Simulator.Tests.Link;

/// <summary>Track names and indicator numbers on the board. The sample backup is of storage format 4.</summary>
[TestClass]
public sealed class TrackLabelTests
{
    private static readonly string[] Names = ["A12", "B-07", "501", "2", "Süd 3", "1-12", "11-2", "C/4"];
    private static readonly int[] Numbers = [12, 7, 41, 2, 3, 48, 11, 4];

    internal static Yard Named()
    {
        Yard plain = YardFile.Load("eight");
        return plain with { Tracks = [.. plain.Tracks.Select((track, index) => track with { Name = Names[index], IndicatorNumber = Numbers[index] })] };
    }

    [TestMethod]
    [DataRow("a12", 1, "A12")]
    [DataRow("b7", 2, "B-07")]
    [DataRow("501", 3, "501")]
    [DataRow("2", 2, "B-07")]
    [DataRow("@2", 4, "2")]
    [DataRow("sued3", 5, "Sued-3")]
    [DataRow("1-12", 6, "1-12")]
    [DataRow("11.02", 7, "11-2")]
    [DataRow("c4", 8, "C-4")]
    public void ATrackIsTypedByNameOrPositionAndShownWithBoth(string word, int track, string name)
    {
        using Desk desk = NamedDesk();
        ConsoleLine closed = desk.Do($"close {word}").Single();
        Assert.AreEqual((track, name), (closed["track"], closed.Fields["track_name"]));
        Assert.AreEqual(name, desk.Do("tracks").Single(line => line["closed"] == 1).Fields["track_name"]);
    }

    [TestMethod]
    public void AnUnknownNameIsRefusedAndAnAlarmGivesTheName()
    {
        using Desk desk = NamedDesk();
        foreach (string word in new[] { "A13", "9", "-", "112" })
        {
            desk.Refuses($"close {word}", ErrorCode.NoSuchTrack, $"'{word}'");
        }

        desk.Firmware.Controller.Alarms.Raise(AlarmCode.Overspeed, 2);
        Assert.AreEqual("B-07", desk.Wait(1).Single(line => line.Kind == LineKind.Alarm).Fields["track_name"]);
        ConsoleLine listed = desk.Do("alarms").Single();
        Assert.AreEqual(("B-07", "overspeed into track 2"), (listed.Fields["track_name"], listed.Message));
    }

    [TestMethod]
    public async Task TheIndicatorsShowTheYardFilesNumberAndHattemersFieldStaysInItsPlace()
    {
        await using RunningTower tower = await RunningTower.Simulating(Named());
        await tower.Load("wagon,track,axles,length_m,mass_t\nW1,501,4,15,50\nW2,A12,4,15,50\n");
        JsonNode state = await tower.Until(state => (int?)state["indicators"]!["call"]!["track"] == 41 && (bool)state["indicators"]!["totz"]!["red"]!);
        JsonNode shown = state["indicators"]!;
        Assert.AreEqual("4 1 12", $"{shown["drum"]!["tens"]} {shown["drum"]!["units"]} {shown["call"]!["next_track"]}");
        Assert.AreEqual(4, shown["totz"]!["green"]!.AsArray().Count(lamp => (bool)lamp!));
        Assert.IsTrue((bool)shown["hattemer"]!["fields"]![2]!);
        JsonNode track = (await tower.Get("layout"))["tracks"]![4]!;
        Assert.AreEqual("Süd 3 3", $"{track["name"]} {track["indicator_number"]}");
    }

    [TestMethod]
    public void NamingAndRenamingKeepTheChecksumAndWhatWasLearned()
    {
        using var desk = new Desk();
        desk.Hump(Desk.TrainFor(1, 8));
        desk.Do("save");
        desk.Rig.Restart();
        desk.Wait(1);
        int[] learned = desk.Firmware.Controller.Hump!.Site.Export();
        int checksum = YardChecksum.On(desk.Client);
        desk.TurnKey(true);
        desk.Client.Require(ConsoleLines.Yard(Named()));
        desk.Rig.Restart();
        desk.Wait(1);

        Assert.AreEqual("A12", desk.Do("tracks")[0].Fields["track_name"]);
        Assert.AreEqual(checksum, YardChecksum.On(desk.Client));
        Assert.IsTrue(learned.Any(value => value != 0));
        CollectionAssert.AreEqual(learned, desk.Firmware.Controller.Hump!.Site.Export());
        Assert.AreEqual("B-07", BoardLayoutOf(desk).Tracks[1].Name);
    }

    [TestMethod]
    [DataRow("yard label 8 4 C-4", "yard label 8 4 a-012", "label 8")]
    [DataRow("yard label 8 4 C-4", "yard label 8 12 C-4", "label 8")]
    [DataRow("yard label 8 4 C-4", "yard label 8 4 C%", "label 8")]
    [DataRow("yard label 8 4 C-4", "yard label 8 4", "label 8")]
    [DataRow("yard label 8 4 C-4", "status", "label 8 is missing")]
    public void BadLabelsLeaveTheYardAsItWas(string line, string instead, string words)
    {
        using var desk = new Desk();
        desk.TurnKey(true);
        desk.Client.Require(ConsoleLines.Yard(Named()).SkipLast(1).Select(each => each == line ? instead : each));
        desk.Refuses("yard end", ErrorCode.BadYard, words);
        Assert.IsFalse(desk.Do("tracks")[0].Fields.ContainsKey("track_name"));
    }

    [TestMethod]
    public void TheSampleBootsFromASlotAndRestores()
    {
        // A backup's data are the bytes of a slot.
        string backup = Samples.Path("backup-format-4.txt");
        byte[] slot = [.. File.ReadAllLines(backup)[2..^1].SelectMany(line => Convert.FromHexString(line.Split(' ')[3]))];
        var storage = new MemoryStorage();
        storage.Write(0, slot);
        using var booted = new Desk(storage: storage);
        using var restored = new Desk(storage: new MemoryStorage());
        restored.TurnKey(true);
        restored.Client.Require(BackupFile.Load(backup).Lines);

        Assert.AreEqual(4, Envelope.FormatOf(slot));
        foreach (Yard yard in new[] { BoardLayoutOf(booted), BoardLayoutOf(restored) })
        {
            Assert.AreEqual("A12 12, B-07 7, 501 41", string.Join(", ", yard.Tracks.Take(3).Select(track => $"{track.Name} {track.IndicatorNumber}")));
        }
    }

    [TestMethod]
    [DataRow("[12, 7]", null)]
    [DataRow("[7, 7]", "7 stands for 2 tracks")]
    [DataRow("[12, 49]", "1 to 48")]
    [DataRow("[12]", "indicator_numbers")]
    public void AYardFileGivesEachTrackANumberOfItsOwn(string numbers, string? words)
    {
        string text = StarterYard.Text(2).Replace("\n[fan]", $"\n[fan]\nindicator_numbers = {numbers}", StringComparison.Ordinal);
        if (words is null)
        {
            Assert.AreEqual(7, YardFile.Parse(text, "two.toml").Tracks[1].IndicatorNumber);
        }
        else
        {
            Assert.Contains(words, Assert.ThrowsExactly<BadInputException>(() => YardFile.Parse(text, "two.toml")).Message);
        }
    }

    private static Yard BoardLayoutOf(Desk desk) => Simulator.Tower.Belief.BoardLayout.Read(desk.Client, RunningTower.Patience);

    private static Desk NamedDesk() => new(storage: Simulator.Rig.StoredYard.Of(Named()).Storage);
}
