using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using YardController.Simulator.Commands;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Web;
using YardController.Simulator.Yards;

namespace YardController.Benchmarks;

/// <summary>Fills a record through its own classes, starts a tower on it, and times the answers over HTTP.</summary>
public sealed class RecordBenchmark
{
    private const int TrainsPerDay = 60;
    private const int WagonsPerTrain = 50;
    private const int WagonsPerPull = 30;
    private const int Requests = 200;
    private const double TargetMs = 100;

    private readonly Option<long> days = CommonOptions.Bounded("--days", "Days of 3,000 wagons.", 365, 1, 2000);
    private readonly Option<string?> data = new("--data") { HelpName = "FOLDER", Description = "Keep the record there, and use it as it is if it has trains." };
    private readonly Random random = new(1);

    public Command Build()
    {
        var command = new Command("record", "Time a search and a track's list in a year's record of the tower.") { days, data };
        command.SetAction(Run);
        return command;
    }

    private static async Task Time(TextWriter output, HttpClient http, string name, Func<string> route)
    {
        List<double> timesMs = [];
        List<double> processorMs = [];
        long wagons = 0;
        for (int i = 0; i < Requests; i++)
        {
            string asked = route();
            TimeSpan used = Environment.CpuUsage.TotalTime;
            var watch = Stopwatch.StartNew();
            byte[] answer = await http.GetByteArrayAsync(asked);
            timesMs.Add(watch.Elapsed.TotalMilliseconds);
            processorMs.Add((Environment.CpuUsage.TotalTime - used).TotalMilliseconds);
            wagons += JsonNode.Parse(answer)!["wagons"]!.AsArray().Count;
        }

        timesMs.Sort();
        processorMs.Sort();
        output.WriteLine($"| {name} | {wagons / (double)Requests:0.#} | {timesMs[Requests / 2]:0.0} | {timesMs[Requests * 99 / 100 - 1]:0.0} | {timesMs[^1]:0.0} | {timesMs.Count(ms => ms > TargetMs)} | {processorMs[Requests / 2]:0.0} | {processorMs[^1]:0.0} |");
    }

    private async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        string folder = parsed.GetValue(data) ?? Directory.CreateTempSubdirectory("yard-year-").FullName;
        Yard yard = YardFile.Load("thirty-two");
        try
        {
            Fill(folder, yard, (int)parsed.GetValue(days));
            using var session = new TowerSession(new SimulatedStation(new Site(yard, 1), Weather.Calm), _ => YardRecord.Open(folder));
            session.Start();
            long count = session.Record.Database.Number($"SELECT max(key) FROM wagons");
            string Part(int letters) => session.Record.Wagons.Find(random.NextInt64(count) + 1)!.Wagon.Id.Substring(random.Next(13 - letters), letters);
            await using TowerServer server = await TowerServer.StartAsync(session, 0);
            using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(server.Address, "api/") };

            // The first answer is for the JIT.
            await http.GetByteArrayAsync("wagons?q=123", cancellation);
            output.WriteLine($"{count:N0} wagons in {new FileInfo(session.Record.Path!).Length / 1e6:0} MB, {Requests} requests of each kind");
            output.WriteLine($"| Request | Wagons in the answer | Median, ms | 99 %, ms | Longest, ms | Over {TargetMs} ms | Processor, median ms | Processor, longest ms |");
            foreach (int letters in (int[])[12, 7, 4, 3, 2, 1])
            {
                await Time(output, http, $"A search for {letters} of the 12 digits", () => $"wagons?q={Part(letters)}");
            }

            await Time(output, http, "A search for a letter that no id has", () => "wagons?q=x");
            await Time(output, http, "A search for a hyphen, which no id has", () => "wagons?q=-");
            await Time(output, http, "A track's list", () => $"tracks/{random.Next(yard.Tracks.Count) + 1}/wagons");
            return 0;
        }
        finally
        {
            if (parsed.GetValue(data) is null)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    /// <summary>No wagon comes twice, which is the most that the search can have to look through.</summary>
    private void Fill(string folder, Yard yard, int dayCount)
    {
        var clock = new SetClock { Now = DateTimeOffset.UtcNow.AddDays(-dayCount) };
        using var record = YardRecord.Open(folder, clock);
        List<WagonEntry>[] tracks = [.. yard.Tracks.Select(_ => new List<WagonEntry>())];
        for (int day = record.Trains.LastKey() > 0 ? dayCount : 0; day < dayCount; day++)
        {
            record.Database.Write(() =>
            {
                for (int train = 0; train < TrainsPerDay; train++)
                {
                    clock.Now += TimeSpan.FromDays(1) / TrainsPerDay;
                    Hump(record, tracks);
                }
            });
        }

        record.Wagons.Save(tracks.SelectMany(wagons => wagons));
    }

    private void Hump(YardRecord record, List<WagonEntry>[] tracks)
    {
        Wagon Draw() => new($"{(random.Next(2) == 0 ? 31 : 33)}{(random.Next(3) == 0 ? 51 : 80)}{random.Next(100_000_000):D8}", 4, 15, 50);
        Cut[] cuts = [.. Enumerable.Range(1, WagonsPerTrain / 2).Select(number => new Cut(number, random.Next(tracks.Length) + 1, [Draw(), Draw()]))];
        long key = record.Trains.Add($"{random.Next(40_000, 60_000)}", cuts, WagonState.Queued, "signaller");
        record.Log.Order("release", "signaller");
        record.Log.Stop(record.Clock.GetLocalNow(), "train-end");
        foreach (List<WagonEntry> cut in WagonEntry.Cuts(record.Wagons.OfTrain(key)))
        {
            int track = cut[0].ListedTrack;
            long roll = record.Rolls.Add(new RollEntry(record.Clock.GetLocalNow(), true, key, cut[0].Cut, cut.Count, track, track, 20_000, null, 1));
            if (tracks[track - 1].Count >= WagonsPerPull)
            {
                record.Pulls.Add(track, tracks[track - 1], "signaller");
                tracks[track - 1].Clear();
            }

            tracks[track - 1].AddRange(cut.Select(entry => entry with { State = WagonState.Standing, Track = track, TrackPlace = entry.Key, Roll = roll }));
        }
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
