using System.Text.Json.Nodes;
using YardController.Simulator.Input;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Yards;
using static YardController.Simulator.Tests.Office.Day;

namespace YardController.Simulator.Tests.Office;

/// <summary>Trains and cuts before the crest.</summary>
[TestClass]
public sealed class QueueTests
{
    [TestMethod]
    public async Task TrainsTakeTheirTurnsAndAGeneratedOneMakesWay()
    {
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        (await tower.Simulate("train")).EnsureSuccessStatusCode();
        long first = await day.Load("A", "1 2", queue: "usual");
        await day.Load("B", "1", queue: "usual");
        long held = await day.Load("C", "1", queue: "held");
        await tower.Post($"trains/{first}/hold");
        await tower.Post($"trains/{first}/send");
        await tower.Post($"trains/{held}/name", """{"name": "52114"}""");
        Assert.AreEqual("B 52114 A", string.Join(' ', (await tower.Get("trains"))["trains"]!.AsArray().Select(train => train!["name"])));

        await day.Hump("B");
        await day.Hump("A");
        await tower.Post($"trains/{held}/discard");
        Assert.AreEqual("C1 B1 A2 A1 / gone standing standing standing", $"{Each(await tower.Get("wagons"))} / {Each(await tower.Get("wagons"), "state")}");
        Assert.AreEqual("B1 A1", await day.InTrack(1));
        await day.AssertRecordIsTrue();
    }

    [TestMethod]
    public async Task ARepeatedListAFullTrackAndAClosedOneAreWarnedOf()
    {
        await using Day day = await Begin();
        int wagons = (int)(day.Station.Plant.Yard.Tracks[2].LengthM / 15 * 0.6);
        string list = List("A", string.Join(' ', Enumerable.Repeat("3", wagons)));
        async Task<string> Warnings(string text) => string.Join('|', (await day.Tower.Post("list?name=other.csv", text))["warnings"]!.AsArray());

        Assert.AreEqual("", await Warnings(list));
        string again = await Warnings(list.Replace("\n", "\r\n", StringComparison.Ordinal));
        Assert.Contains("already loaded", again);
        Assert.Contains($"Track 3 will be full at cut {(int)((day.Station.Plant.Yard.Tracks[2].LengthM - 2) / 15) - wagons + 1}", again);

        await day.Console("close 4");
        Assert.AreEqual("The record has \"A1\" in the yard already.|Track 4 is closed, so its cuts will be diverted, from cut 1 on.", await Warnings(List("A", "4")));
    }

    [TestMethod]
    [DataRow("last")]
    [DataRow("held")]
    public async Task CutsAreSplitJoinedAndReorderedAndRollSo(string queue)
    {
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        long train = await day.Load("A", "1:3 2 2:2 4", queue);
        await tower.Post($"trains/{train}/cuts/1/split", """{"wagons": 1}""");
        await tower.Post($"trains/{train}/cuts/5/track", """{"track": 4}""");
        await tower.Post($"trains/{train}/cuts/2/join");
        await tower.Post($"trains/{train}/cuts/2/swap");
        await tower.Post($"trains/{train}/cuts/5/swap");
        Assert.Contains("different tracks", $"{await tower.Post($"trains/{train}/cuts/1/join", status: 409)}");
        Assert.Contains("is the last", $"{await tower.Post($"trains/{train}/cuts/2/swap", status: 409)}");
        if (queue == "held")
        {
            await tower.Post($"trains/{train}/send");
        }

        await tower.Until(state => Listed(state) == "1>1:A1 4>4:A7 5>4:A2+A3 2>2:A4+A5+A6");
        await day.Hump("A");
        Assert.AreEqual("A7 A2 A3", await day.InTrack(4));
        Assert.AreEqual(7, await day.AssertRecordIsTrue());
        Assert.IsEmpty((await tower.Get("state"))["alarms"]!.AsArray());
    }

    [TestMethod]
    public async Task ACutThatCouldNotRollIsNotMade()
    {
        await using Day day = await Begin();
        long train = await day.Load("A", "1:4 1:5 1:1:no-hump");
        Assert.Contains("too long", $"{await day.Tower.Post($"trains/{train}/cuts/1/join", status: 409)}");
        Assert.Contains("must not roll", $"{await day.Tower.Post($"trains/{train}/cuts/2/join", status: 409)}");
        await day.Tower.Until(state => Listed(state) == "1>1:A1+A2+A3+A4 2>1:A5+A6+A7+A8+A9 3>1:A10");
    }

    [TestMethod]
    public async Task WagonsKeepTheirIdsThroughEditsOnTheConsole()
    {
        await using RunningTower tower = await RunningTower.On(new PlainBoard());
        await tower.Load(List("A", "1:3 2 3"));
        await tower.Load(List("B", "1 2"));
        async Task Edit(string expected, params string[] lines)
        {
            foreach (string line in lines)
            {
                Assert.IsTrue((bool)(await tower.Post("console", $$"""{"line": "{{line}}"}"""))["ok"]!, line);
            }

            await tower.Until(state => Listed(state) == expected);
        }

        await Edit("1>1:A1+A2+A3 2>2:A4 3>3:A5 1>1:B1 2>2:B2");
        await Edit("1>1:A1 7>5:A2+A3 2>2:A4 3>3:A5 1>1:B1 2>2:B2", "replace 1 1 1 4/15/46", "insert 2 7 5 4/15/47 4/15/48");
        await Edit("1>1:A1 7>5:A2+A3 2>2:A4 1>1:B1 2>2:B2", "remove 3");
        await Edit("1>1:A1 9>3:A5 7>5:A2+A3 2>2:A4 1>1:B1 2>2:B2", "insert 7 9 3 4/15/50");
        await Edit("1>1:A1 9>3:A5 7>5:A2+A3 2>2:A4 1>1:B1 2>2:B2", "replace 2 2 2 4/15/22");
        await tower.Until("wagons?q=A4", found => Each(found, "mass_t") == "22");

        // On a board, the trains behind one that is held move up.
        await tower.Post("trains/1/hold");
        await Edit("1>1:B1 2>2:B2");
        await Edit("1>1:B1 2>2:B2 1>6:unknown 3/2/1", "train begin 1", "cut 1 6 2/10/20", "train end");
        await tower.Post("trains/1/send");
        await tower.Until(state => state["cuts"]!.AsArray().Count == 7);
        await tower.Post("trains/3/hold");
        await Edit("1>1:B1 2>2:B2 1>1:A1 9>3:A5 7>5:A2+A3 2>2:A4");
        Assert.Contains("free_m", $"{await tower.Post("tracks/1/close-up", status: 400)}");
    }

    [TestMethod]
    public async Task AListOfBlocksIsReadByTheTableAndABlockSwingsAsItsTrackFills()
    {
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        string list = List("A", "Hamm Köln Hamm Bonn Hamm").Replace("track", "block", StringComparison.Ordinal);
        await tower.Post("blocks", """{"block": "Hamm", "track": 3}""");
        Assert.Contains("Köln", $"{(await tower.Post("list", list, 400))["errors"]![0]}");
        await tower.Post("blocks", """{"block": "Köln", "track": 5}""");
        await tower.Post("blocks", """{"block": "Bonn", "track": 5}""");
        await tower.Post("blocks", """{"block": "Aachen", "track": 5}""");
        await tower.Load(list);
        Assert.AreEqual("Hamm Bonn Hamm Köln Hamm", Each(await tower.Get("wagons"), "block"));

        await day.Console("free 3 40");
        await tower.Post("blocks", """{"block": "hamm", "track": 7, "when_full": true}""");
        await tower.Until(state => Listed(state) == "1>3:A1 2>5:A2 3>3:A3 4>5:A4 5>7:A5");
        await tower.Post("blocks", """{"block": "Köln", "track": 1}""");
        await tower.Until(state => Listed(state) == "1>3:A1 2>1:A2 3>3:A3 4>5:A4 5>7:A5");
        Assert.AreEqual("Köln 1, Aachen 5, Bonn 5, Hamm 7", string.Join(", ", (await tower.Get("blocks"))["blocks"]!.AsArray().Select(entry => $"{entry!["block"]} {entry["track"]}")));

        // A list that names its tracks is read as before there was a table.
        await tower.Load("wagon,track,block,axles,length_m,mass_t\nB1,2,Hamm,4,15,50\n");
        Assert.AreEqual("2", Each(await tower.Get("wagons?q=B1"), "listed_track"));
    }

    [TestMethod]
    public async Task AListTakesAProfileAnOrderAndAnEncodingAndATableOfBlocksLoadsFromAFile()
    {
        const string Profile = "format = 1\n[columns]\nwagon = \"Вагон\"\nblock = \"Куда\"\naxles = \"Оси\"\nlength = \"Длина\"\nmass = \"Вес\"\n[units]\nlength = \"dm\"\nmass = \"t\"\n";
        await using Day day = await Begin();
        RunningTower tower = day.Tower;
        await tower.Post("blocks", """{"block": "Hamm", "track": 3}""");
        Assert.Contains("line 3", $"{await tower.Post("blocks/table", "block,track\nOst,1\nWest,9\n", 400)}");
        Assert.Contains("now has track 4", $"{await tower.Post("blocks/table", "block,track\nOst,1\nHAMM,4\n")}");
        string[] kept = await new BlockOrders(day.Station.OrdersFor(tower.Session), null).Load(BlockTable.Load("block,track\nOst,2\nWest,8\n"u8.ToArray(), "start.csv"), replacing: false);
        Assert.Contains("keeps the track", kept.Single());

        byte[] list = InputFile.EncodingNamed("windows-1251")!.GetBytes("Вагон;Куда;Оси;Длина;Вес\nЖ1;Ost;4;150;50\nЖ2;Hamm;4;197;50\nЖ3;West;4;140;50\n");
        string padded = Uri.EscapeDataString($"{Profile}# {new string('é', 20_000)}\n");
        using var content = new ByteArrayContent(list);
        (await tower.Http.PostAsync($"api/list?order=reverse&encoding=windows-1251&profile={padded}", content)).EnsureSuccessStatusCode();
        await tower.Until(state => Listed(state) == "1>8:Ж3 2>4:Ж2 3>1:Ж1");
        Assert.AreEqual("19.7", Each(await tower.Get("wagons?q=2"), "length_m"));
        Assert.Contains("the profile, line 1", $"{await tower.Post("list?profile=colour%3D1", List("A", "1"), 400)}");
    }

    private static string Listed(JsonNode state) =>
        string.Join(' ', state["cuts"]!.AsArray().Select(cut => $"{cut!["number"]}>{cut["track"]}:{string.Join('+', cut["wagon_ids"]!.AsArray())}"));

    /// <summary>The simulator's firmware with nobody on the ground, which lists one train behind another as a board does.</summary>
    private sealed class PlainBoard : IStation
    {
        private readonly SimulatedStation station = new(new Site(YardFile.Load("eight"), 1), Weather.Calm) { Speed = 100 };

        public long NowMs => station.NowMs;

        public object SimulatorLayout => null;

        public object SimulatorState => null;

        public Orders OrdersFor(TowerSession session) => new(session);

        public Simulator.Link.ILink Connect() => station.Connect();

        public void Pass(Simulator.Link.ConsoleClient client) => station.Pass(client);
    }
}
