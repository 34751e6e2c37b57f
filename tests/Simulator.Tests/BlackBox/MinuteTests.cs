using System.Text.Json.Nodes;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tests.Office;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Stations;
using static YardController.Simulator.Tests.BlackBox.Replays;

namespace YardController.Simulator.Tests.BlackBox;

/// <summary>What the black box keeps, and how a minute of it is found, shown and saved.</summary>
[TestClass]
public sealed class MinuteTests
{
    private const string SampleReel = "00000002-20250301T060000.000Z.reel";

    [TestMethod]
    public async Task AfterReelsHaveRolledAWagonsMinuteShowsWhereItTrulyWasAndTheOldestAreGone()
    {
        await using Day day = await Day.Begin(onDisk: true, blackBox: new BlackBoxSettings(MostMegabytes: 2));
        Shelf shelf = day.Tower.Session.Recorder.Shelf;
        string foreign = Path.Combine(shelf.Folder!, "notes.reel");
        File.WriteAllText(foreign, "Not the tower's");
        await day.Tower.Until("seat", _ => shelf.Reels[0].Number > 2);

        // At full speed the whole black box turns over in seconds.
        await day.OnTheGround(() => day.Station.Speed = 200);

        List<(double TimeS, double FrontM)> truth = [];
        await day.Load("A", "1 8:2 3");
        await day.Tower.Until("wagons?q=A1", found => Day.Each(found, "state") == "waiting");
        await day.OnTheGround(() =>
        {
            day.Station.Rig.Stepped += () => truth.AddRange(day.Station.Plant.Train.Cuts[1] is { LeftTrainS: not null } cut && truth.Count < 30_000 ? [(day.Station.Plant.TimeS, cut.FrontM)] : []);
            return true;
        });
        await day.Hump("A");
        await day.Pass(100);
        await day.Tower.Simulate("pause", "on");
        string query = $"wagon={await day.KeyOf("A3")}";
        JsonNode minute = await day.Tower.Get($"replay?{query}");
        Assert.Contains("rolling cut=2 track=8", await day.Tower.AssertReplays(query));

        // The replay's times count from its moment, so the two are laid together where the cut passes 50 m.
        (long TimeMs, double FrontM)[] shown = [.. from frame in Frames(minute)
                                                   from cut in frame.State["cuts"]!.AsArray()
                                                   where $"{cut["wagon_ids"]}".Contains("A3", StringComparison.Ordinal) && cut["place"] is not null && (double)cut["place"]["front_m"] > 50
                                                   select (frame.TimeMs, (double)cut["place"]["front_m"])];
        double offsetS = truth.First(point => point.FrontM >= shown[0].FrontM).TimeS - (shown[0].TimeMs / 1000.0);
        Assert.IsLessThan(55, shown[0].FrontM);
        Assert.IsGreaterThan(150, shown[^1].FrontM - shown[0].FrontM);
        Assert.IsLessThan(4, shown.Max(point => Math.Abs(truth.First(each => each.TimeS >= offsetS + (point.TimeMs / 1000.0)).FrontM - point.FrontM)));
        Assert.AreEqual("waiting", (string)Frames(minute)[0].State["cuts"]![1]!["progress"]);
        Assert.IsInRange(14_000, 15_000, Frames(minute)[^1].TimeMs);
        Assert.IsTrue(Frames(minute).All(frame => !(bool)frame.State["live"]));

        Assert.IsLessThanOrEqualTo(2_000_000, Directory.GetFiles(shelf.Folder).Sum(file => new FileInfo(file).Length));
        Assert.AreEqual("Not the tower's", File.ReadAllText(foreign));
        await day.Tower.AssertRefuses("replay?at=2020-01-01", 409, "goes back only to");
        await day.Tower.AssertRefuses("replay?at=noon", 400, "Give a time such as");
        await day.Tower.AssertRefuses("replay?at=2999-01-01", 400, "still to come");
        await day.Tower.AssertRefuses("replay/file?wagon=99", 400, "no wagon with the key 99");
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task AnAlarmOfABoardOnAPortIsShownAndSaved()
    {
        using var board = new PseudoTerminalBoard();
        await using RunningTower tower = await RunningTower.On(new BoardStation(() => BoardPort.Open(board.Port)));
        await tower.UntilInputs(null);
        await tower.Send("emergency");
        string query = At(await tower.Alarm("emergency"));
        JsonNode minute = await tower.Until($"replay?{query}", found => (long?)found["inputs"]!["to_ms"] > 3000);

        Assert.Contains("emergency", $"{Frames(minute)[^1].State["alarms"]}");
        Assert.AreEqual("alarm order", string.Join(' ', minute["happenings"]!.AsArray().Where(each => $"{each!["text"]}".Contains("emergency", StringComparison.Ordinal)).Select(each => $"{each!["kind"]}").Except(["event"]).Order()));
        Assert.Contains("alarm code=1 ", await tower.AssertReplays(query));
    }

    [TestMethod]
    public async Task ABlackBoxThatCannotBeWrittenSaysSoAndStopsNoTrain()
    {
        using var data = new DataFolder();
        File.WriteAllText(Path.Combine(data.Path, FolderShelf.FolderName), "In the folder's way");
        await using RunningTower tower = await RunningTower.On(new SimulatedStation(new Site(Crest.Eight(), 1), Weather.Calm) { Speed = Day.FullSpeed }, data.Path);
        await tower.Load(RunningTower.List(3));
        await tower.Send("release");

        await tower.Until("tracks/3/wagons", found => Day.Each(found) == "W1");
        Assert.Contains("cannot be written", (string)(await tower.Get("office"))["black_box"]!["problem"]);
        await tower.AssertRefuses("replay", 409, "is empty");
    }

    [TestMethod]
    public async Task AReelOfFormat1OpensEvenWithATornEndAndALaterFormatIsRefused()
    {
        const string Query = "at=2025-03-01T06:00:33Z";
        using var data = new DataFolder();
        string reel = Path.Combine(Directory.CreateDirectory(Path.Combine(data.Path, FolderShelf.FolderName)).FullName, SampleReel);
        string sample = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "BlackBox", "Samples", "reel-format-1.txt")).ReplaceLineEndings("\n");
        File.WriteAllText(reel, sample + "= alarms [{\"co\n@ 1 x\n\0\0\0\n< #t T1");
        await using RunningTower tower = await RunningTower.On(new SimulatedStation(new Site(Crest.Eight(), 1), Weather.Calm), data.Path);

        JsonObject last = Frames(await tower.Get($"replay?{Query}"))[^1].State;
        Assert.AreEqual("1 [6] A1 A2", $"{last["alarms"]![0]!["code"]} {last["protected_tracks"]!.ToJsonString()} {string.Join(' ', last["cuts"]![0]!["wagon_ids"]!.AsArray())}");
        Assert.Contains("rolling cut=1 track=3", await tower.Http.GetStringAsync($"api/replay/file?{Query}"));
        Assert.IsNotEmpty(Frames(await tower.Get("replay?at=2025-03-01T05:59:50Z")), "A minute that ends after the tower's start has a part.");
        await tower.AssertRefuses("replay?at=2025-03-01T07:00Z", 409, "the tower was not running");

        File.WriteAllText(reel, sample.Replace("yard-black-box 1", "yard-black-box 2", StringComparison.Ordinal));
        await tower.AssertRefuses($"replay?{Query}", 409, "Update yard");
    }
}
