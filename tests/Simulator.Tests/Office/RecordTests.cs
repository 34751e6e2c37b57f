using System.IO.Compression;
using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tests.Office;

/// <summary>The record as a file: its search, its formats, its retention and its backup.</summary>
[TestClass]
public sealed class RecordTests
{
    [TestMethod]
    [DataRow("7", "W 7|31 80 4732 101-5")]
    [DataRow("W1", "xw12|W1")]
    [DataRow("47321015", "31 80 4732 101-5")]
    [DataRow("57321015", "")]
    [DataRow("32 10", "31 80 4732 101-5")]
    [DataRow("W7", "")]
    [DataRow("1-", "T1-1|31 80 4732 101-5")]
    [DataRow("-", "T1-1|31 80 4732 101-5")]
    [DataRow("%", "5% \"ö\"")]
    [DataRow("_", "")]
    [DataRow("\"Ö", "5% \"ö\"")]
    [DataRow("' OR 1=1 --", "")]
    public void AWagonIsFoundByAnyPartOfItsId(string text, string ids)
    {
        using var record = YardRecord.InMemory();
        Add(record, "31 80 4732 101-5", "W1", "xw12", "W 7", "T1-1", "5% \"ö\"");
        Assert.AreEqual(ids, string.Join('|', record.Wagons.Search(text, 10).Select(entry => entry.Wagon.Id)));
    }

    [TestMethod]
    public void WhatHasLeftIsForgottenInTimeAndWhatStandsNever()
    {
        var clock = new SetClock();
        using var record = YardRecord.InMemory(clock);
        foreach (string id in (string[])["left", "stands", "late"])
        {
            record.Wagons.Save(record.Wagons.OfTrain(Add(record, id)).Select(entry => entry with { State = WagonState.Standing, Track = id.Length }));
        }

        record.Pulls.Add(4, record.Wagons.Search("left", 1), null);
        record.Log.Order("old", null);
        clock.Now = clock.Now.AddDays(2);
        record.Pulls.Add(4, record.Wagons.Search("late", 1), null);
        record.Log.Order("young", null);
        clock.Now = clock.Now.AddDays(YardRecord.UsualKeepDays - 1);
        record.Prune();

        Assert.AreEqual("late stands", string.Join(' ', record.Wagons.Search("t", 10).Select(entry => entry.Wagon.Id)));
        Assert.AreEqual("young", record.Log.Before(long.MaxValue, null, 10).Single().Text);
        Assert.HasCount(1, record.Pulls.Latest(10));
    }

    [TestMethod]
    public void AMigrationKeepsTheRowsAndOneThatFailsChangesNothing()
    {
        using var data = new DataFolder();
        using (var record = YardRecord.Open(data.Path))
        {
            Add(record, "W1");
        }

        using (var database = new Database(data.File))
        {
            const string Next = "ALTER TABLE wagons ADD COLUMN colour TEXT;";
            Assert.Throws<RefusedException>(() => Schema.Migrate(database, "it", [.. Schema.Migrations, Next, "NOT SQL;"]));
            Assert.AreEqual(Schema.Migrations.Count, database.Number($"PRAGMA user_version"));
            Schema.Migrate(database, "it", [.. Schema.Migrations, Next]);
            Assert.AreEqual(1, database.Number($"SELECT count(*) FROM wagons WHERE id = 'W1' AND colour IS NULL"));
        }

        Assert.Contains("Update yard", Assert.Throws<BadInputException>(() => YardRecord.Open(data.Path)).Message);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public async Task ARecordOfEachFormatOpensWhole(int format)
    {
        using var data = new DataFolder();
        using (var sample = new GZipStream(File.OpenRead(Path.Combine(AppContext.BaseDirectory, "Office", "Samples", $"record-format-{format}.sqlite.gz")), CompressionMode.Decompress))
        using (FileStream file = File.Create(data.File))
        {
            sample.CopyTo(file);
        }

        using (var database = new Database(data.File))
        {
            Assert.AreEqual(format, database.Number($"PRAGMA user_version"));
        }

        await using RunningTower tower = await RunningTower.On(new SimulatedStation(new Site(Crest.Eight(), 1), Weather.Calm), data.Path);
        JsonNode wagons = await tower.Get("wagons");
        Assert.AreEqual("B3 B2 B1 A5 A4 A3 A2 A1", Day.Each(wagons));
        Assert.AreEqual("held held held standing standing standing standing pulled", Day.Each(wagons, "state"));
        Assert.AreEqual("A2 A4", Day.Each(await tower.Get("tracks/3/wagons")));
        Assert.AreEqual("care", Day.Each(await tower.Get("tracks/5/wagons"), "handling"));
        JsonNode stay = (await tower.Get($"wagons/{wagons["wagons"]![7]!["key"]}"))["stays"]![0];
        Assert.AreEqual("52114 46 2 3", $"{stay["train"]!["name"]} {stay["wagon"]!["mass_t"]} {stay["roll"]!["wagons"]} {stay["pull"]!["track"]}");
        Assert.AreEqual("Gang 2", (string)(await tower.Get("tracks"))["tracks"]![5]!["closures"]![0]!["owner"]);
        Assert.AreEqual("Hamm", (string)(await tower.Get("blocks"))["blocks"]![0]!["block"]);
        Assert.Contains("emergency stop", $"{await tower.Get("log?kind=alarm")}");
    }

    [TestMethod]
    public async Task AFolderThatCannotBeUsedIsRefusedAndLeftAsItWas()
    {
        using var data = new DataFolder();
        async Task Refused(string folder, string words)
        {
            using var messages = new StringWriter();
            Assert.AreEqual(YardProgram.BadInput, await YardProgram.RunAsync(["tower", "--no-browser", "--http-port", "0", "--data", folder], TextWriter.Null, messages));
            Assert.Contains(words, $"{messages}");
        }

        File.WriteAllText(data.File, new string('x', 2000));
        await Refused(data.Path, "Put a backup in its place");
        await Refused(data.File, "cannot be kept");
        Assert.AreEqual(new string('x', 2000), File.ReadAllText(data.File));

        File.Delete(data.File);
        using (var foreign = new Database(data.File))
        {
            foreign.Script("CREATE TABLE recipes (name)");
        }

        await Refused(data.Path, "another program");
        File.Delete(data.File);
        using (var record = YardRecord.Open(data.Path))
        {
            record.Board.Save(new BoardEntry("eight", Simulated: false));
            await Refused(data.Path, "Another tower");
        }

        await Refused(data.Path, "a real board");
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task ABackupOfARunningTowerOpensAsARecord(bool onDisk)
    {
        await using Day day = await Day.Begin(onDisk: onDisk);
        await day.Load("A", "3:2 5");
        await day.Hump("A");
        using var data = new DataFolder();
        File.WriteAllBytes(data.File, await day.Tower.Http.GetByteArrayAsync("api/record/backup"));

        using var copy = YardRecord.Open(data.Path);
        Assert.AreEqual("A1 A2", string.Join(' ', copy.Wagons.InTrack(3).Select(entry => entry.Wagon.Id)));
        Assert.AreEqual(5, copy.Wagons.Search("3", 10).Single().Track);
    }

    [TestMethod]
    public async Task TheShiftReportHasTheRateTheStopsAndWhatWentWrong()
    {
        await using Day day = await Day.Begin();
        await day.Load("A", "1 8 2 7 3 6 4 5");
        await day.Hump("A");
        JsonNode quiet = await day.Tower.Get("report");
        double trueRate = await day.OnTheGround(() => 8 * 3600 / (day.Station.Plant.Train.LastRearAtCrestS - day.Station.Plant.Train.FirstFrontAtCrestS).Value);
        Assert.IsInRange(0.6 * trueRate, trueRate, (double)quiet["wagons_per_hour"]!);

        await day.Load("B", "1 8 2 7 3 6 4 5", queue: "usual");
        int retarder = day.Station.Plant.Yard.Tracks[0].Retarder + 1;
        (await day.Tower.Simulate("fault", $"retarder-stuck-off:{retarder}")).EnsureSuccessStatusCode();
        await day.Station.OrdersFor(day.Tower.Session).Send("release", "a signaller");
        JsonNode report = await day.Tower.Until("report", report => report["hard_couplings"]!.AsArray().Any(coupling => (string)coupling!["train"] == "B") && report["stops"]!.AsArray().Count == 2);

        Assert.AreEqual("alarm: retarder N braked too little|train-end", string.Join('|', report["stops"]!.AsArray().Select(stop => $"{stop!["cause"]}").Order()));
        Assert.Contains($"Retarder {retarder} braked too little: 1 alarm.", $"{report["worsening_devices"]}");
        JsonNode order = (await day.Tower.Get("log?kind=order"))["entries"]![0];
        Assert.AreEqual("release a signaller", $"{order["text"]} {order["who"]}");
    }

    [TestMethod]
    public void DevicesAreHeldAgainstWhatTheyWereAWeekBefore()
    {
        var clock = new SetClock();
        using var record = YardRecord.InMemory(clock);
        foreach (var (strength, throwMs) in (ValueTuple<double, double>[])[(1.2, 400), (1.0, 600), (0.97, 610), (0.9, 800)])
        {
            clock.Now = clock.Now.AddDays(4);
            record.Health.Add([new("retarder", 1, strength), new("retarder", 2, 1), new("points", 3, throwMs)]);
        }

        Assert.AreEqual(
            "Points 3 throw in 0.80 s, and did in 0.60 s.|Retarder 1 has 90 % of its nominal force, and had 100 %.",
            string.Join('|', ShiftReport.Of(record, clock.Now.AddHours(-8), clock.Now).WorseningDevices));
    }

    private static long Add(YardRecord record, params string[] ids) =>
        record.Trains.Add("train", [.. ids.Select((id, index) => new Cut(index + 1, 1, [new Wagon(id, 4, 15, 50)]))], WagonState.Held, null);

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2026, 1, 5, 6, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
