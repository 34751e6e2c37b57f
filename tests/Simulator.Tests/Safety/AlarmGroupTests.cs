using YardController.Firmware.Core;
using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Tests.Link;

namespace YardController.Simulator.Tests.Safety;

/// <summary>One cause gives one alarm, with its consequences under it. Alarms are written code/subject, and a bar parts the groups.</summary>
[TestClass]
public sealed class AlarmGroupTests : IDisposable
{
    private readonly Desk desk = new();

    private Alarms Alarms => desk.Firmware.Controller.Alarms;

    public void Dispose() => desk.Dispose();

    [TestMethod]
    [DataRow("18/3 15/1 6/3 18/4 6/4", "6/3 18/3 15/1 18/4 6/4", DisplayName = "A stall and its follower")]
    [DataRow("9/7 11/7 10/7", "11/7 9/7 10/7", DisplayName = "A dead detector")]
    [DataRow("10/2 20/4 2/12 18/12", "2/12 20/4 10/2 18/12", DisplayName = "A wrong list")]
    [DataRow("31/3 18/3 15/1", "31/3 18/3 15/1", DisplayName = "A consequence of a consequence")]
    [DataRow("28/5 14/1 17/6", "14/1 28/5 17/6", DisplayName = "Weak beams")]
    [DataRow("22/0 3/2 6/4", "22/0 3/2 6/4", DisplayName = "A broken chain")]
    [DataRow("6/3 11/9 3/2 26/0", "6/3 | 11/9 | 3/2 | 26/0", DisplayName = "Faults that a stall cannot cause")]
    [DataRow("9/7 9/30", "9/7 | 9/30", DisplayName = "Two detectors, seconds apart")]
    [DataRow("11/9 14/1 17/2 16/5", "14/1 16/5 17/2 | 11/9", DisplayName = "A danger lifts its group")]
    [DataRow("6/3 1/0", "1/0 | 6/3", DisplayName = "An emergency stop is never a consequence")]
    public void TheListAndTheSentLinesGiveTheSameGroups(string raised, string expected)
    {
        Raise(raised);
        ConsoleLine[] sent = [.. desk.Heard.Where(line => line.Kind == LineKind.Alarm)];
        Assert.AreEqual(raised, Written(sent));
        Assert.AreEqual(expected, Listed());
        Assert.AreEqual(expected, string.Join(" | ", AlarmGroup.Of(sent).Select(group => Written([group.Cause, .. group.Consequences]))));
    }

    [TestMethod]
    public void AConsequenceThatOutlastsItsCauseStandsAloneAndNoLongerAsADanger()
    {
        Alarms.Raise(AlarmCode.DetectorFailed, 9, lasting: true);
        Raise("14/1 16/5");
        Alarms.Raise(AlarmCode.CutStalled, 2, lasting: true);
        desk.Client.Ask("clear");
        Assert.AreEqual("11/9 | 6/2", Listed());
    }

    [TestMethod]
    [DataRow("6/3", "18/4", false)]
    [DataRow("6/3", "16/2", true)]
    [DataRow("6/3", "11/9", true)]
    [DataRow("31/3", "18/3", true)]
    public void ASilencedHornSoundsAgainOnlyForNews(string first, string second, bool sounds)
    {
        Raise(first);
        desk.Do("silence");
        Raise(second);
        Assert.AreEqual(sounds, desk.Rig.Plant.IsHigh(IoMap.AlarmHornOutput));
    }

    [TestMethod]
    public void ARetarderThatIsProvedToDragTakesTheLeadAndKeepsItInARecording()
    {
        Raise("18/4 15/1");
        Alarms.Prove(AlarmCode.RetarderDrags, 1, cut: 5);
        Assert.AreEqual("18/4 15/1", Listed());

        Alarms.Prove(AlarmCode.RetarderDrags, 1, cut: 4);
        Assert.AreEqual(1, desk.Wait(1).Single(line => line.Kind == LineKind.Alarm)["cause"]);
        desk.Do("record start");
        desk.Wait(1);
        Assert.AreEqual("15/1 18/4", Listed());
    }

    [TestMethod]
    public void TheSampleOfTheGroupsFormat1StillStartsARecording()
    {
        var storage = new MemoryStorage();
        storage.Write(0, File.ReadAllBytes(Samples.Path("state-groups-format-1.bin")));
        using var booted = new Desk(storage: storage);
        Assert.AreEqual("12/3 | 15/1 18/4", Listed(booted));
    }

    [TestMethod]
    public void LinesFromBeforeARestartOrFromAnOlderBoardShareNoGroup()
    {
        string[] lines =
        [
            "! 10 alarm code=9 subject=7 group=2 cause=1 danger=0: a", "! 0 alarm code=8 subject=0 group=1 cause=1 danger=0: b",
            "! 20 alarm code=3 subject=1 group=2 cause=1 danger=0: c", "! 30 alarm code=6 subject=1: d", "! 40 alarm code=6 subject=2: e",
        ];
        Assert.AreEqual("abcde", string.Concat(AlarmGroup.Of(lines.Select(ConsoleLine.Parse)).Select(group => group.Cause.Message)));
    }

    private static string Written(IEnumerable<ConsoleLine> alarms) => string.Join(' ', alarms.Select(alarm => $"{alarm.Code}/{alarm["subject"]}"));

    private static string Listed(Desk at) =>
        string.Join(' ', at.Do("alarms").Select((alarm, place) => (place > 0 && alarm["cause"] == 1 ? "| " : "") + Written([alarm])));

    private string Listed() => Listed(desk);

    private void Raise(string alarms)
    {
        foreach (int[] alarm in alarms.Split(' ').Select(alarm => alarm.Split('/').Select(int.Parse).ToArray()))
        {
            Alarms.Raise(alarm[0], alarm[1]);
            desk.Wait(3);
        }
    }
}
