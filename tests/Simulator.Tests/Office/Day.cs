using System.Text.Json.Nodes;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tests.Tower;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Office;

/// <summary>A tower on a simulated yard that runs as fast as it can. The yard outlives the tower, as a real one does.</summary>
internal sealed class Day : IAsyncDisposable
{
    public const int FullSpeed = 5000;

    private readonly List<DataFolder> folders = [];

    private Day(Site site) => Station = new SimulatedStation(site, Weather.Calm) { Speed = FullSpeed };

    public SimulatedStation Station { get; }

    public RunningTower Tower { get; private set; }

    /// <param name="onDisk">Otherwise the record is in memory.</param>
    public static async Task<Day> Begin(Site site = null, bool onDisk = false, BlackBoxSettings blackBox = null)
    {
        var day = new Day(site ?? new Site(YardFile.Load("eight"), 1));
        day.Tower = await RunningTower.On(day.Station, onDisk ? day.NewFolder().Path : null, blackBox);
        return day;
    }

    /// <summary>A cut list. Each cut is its track, and after a colon its number of wagons. The wagons are named by a letter and their place.</summary>
    public static string List(string letter, string cuts)
    {
        int place = 0;
        return "cut,wagon,track,axles,length_m,mass_t,handling\n" + string.Concat(cuts.Split(' ').Select(cut => cut.Split(':')).SelectMany((cut, index) =>
            Enumerable.Range(0, cut.Length > 1 ? int.Parse(cut[1], null) : 1).Select(_ => $"{index + 1},{letter}{++place},{cut[0]},4,15,{45 + (place % 20)},{cut.ElementAtOrDefault(2)}\n")));
    }

    public static string Each(JsonNode answer, string key = "id") => string.Join(' ', answer["wagons"]!.AsArray().Select(wagon => wagon![key]?.ToString() ?? "null"));

    /// <returns>The train's key.</returns>
    public async Task<long> Load(string letter, string cuts, string queue = "last") => (long)(await Tower.Post($"list?name={letter}.csv&queue={queue}", List(letter, cuts)))["train"]!;

    public async Task<JsonNode> Console(string line)
    {
        JsonNode reply = await Tower.Post("console", new JsonObject { ["line"] = line }.ToJsonString());
        Assert.IsTrue((bool)reply["ok"]!, $"{line}: {reply["message"]}");
        return reply;
    }

    /// <summary>Releases the train at the hump, and waits until none of a letter's wagons waits or rolls.</summary>
    public async Task Hump(string letter)
    {
        await Tower.Until($"wagons?q={letter}", found => Each(found, "state").Contains("waiting", StringComparison.Ordinal));
        await Console("release");
        await Gone(letter);
    }

    public Task Gone(string letter) => Tower.Until($"wagons?q={letter}", found => !Each(found, "state").Split(' ').Any(state => state is "queued" or "waiting" or "rolling"));

    public async Task AtRest()
    {
        await Tower.Until(state => state["cuts"]!.AsArray().All(cut => cut!["place"] is null || (string)cut["progress"] == "waiting"));
        while (!await OnTheGround(() => Station.Plant.Rails.Bodies.All(body => body.SpeedMPerS == 0)))
        {
            await Task.Delay(20);
        }
    }

    /// <summary>Does what the staff do after alarms, until the train has gone: waits, clears them, and if need be draws the train back.</summary>
    public async Task Recover()
    {
        for (int rounds = 0; rounds < 5; rounds++)
        {
            await Tower.Until(state => !(bool)state["signal"]!["clear"]!);
            await AtRest();
            JsonNode[] cuts = [.. (await Console("cuts"))["lines"]!.AsArray().Where(line => $"{line}".Contains("state=waiting", StringComparison.Ordinal))];
            int[] head = await OnTheGround(() => Station.Plant.Train.Head is { } cut ? new[] { cut.Listed.Number } : []);
            await Console("zone clear");
            if (cuts.Length == 0 || head.Length == 0)
            {
                await Console("train drop");
                await Console("clear");
                return;
            }

            await Console($"resume {head[0]}");
            await Console("clear");
            int gone = await OnTheGround(CutsGone);
            await Console("release");
            while (await OnTheGround(CutsGone) == gone)
            {
                await Task.Delay(20);
            }
        }
    }

    public async Task<string> InTrack(int track) => Each(await Tower.Get($"tracks/{track}/wagons"));

    public async Task<long> KeyOf(string id) => (long)(await Tower.Get($"wagons?q={id}"))["wagons"]!.AsArray().Single(wagon => (string)wagon!["id"] == id)!["key"]!;

    /// <summary>Only the session's thread may touch the plant.</summary>
    public Task<T> OnTheGround<T>(Func<T> look) => Tower.Session.Do(_ => look());

    /// <returns>How many wagons stand in the tracks.</returns>
    public async Task<int> AssertRecordIsTrue()
    {
        await AtRest();
        string[][] truth = await OnTheGround(() => Station.Ground.Tracks.Select(track => track.Wagons.Select(wagon => wagon.Id).ToArray()).ToArray());
        foreach (var (index, wagons) in truth.Index())
        {
            Assert.AreEqual(string.Join(' ', wagons), await InTrack(index + 1), $"Track {index + 1}");
        }

        return truth.Sum(wagons => wagons.Length);
    }

    /// <summary>Ends the tower as a kill would, as soon as something is true of the plant, and starts another on the files as they were at that moment.</summary>
    /// <param name="meanwhile">What the yard does without a tower.</param>
    public async Task KillTower(Func<bool> moment, Action meanwhile)
    {
        DataFolder old = folders[^1];
        DataFolder fresh = NewFolder();
        var killed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Watch()
        {
            if (moment())
            {
                Station.Rig.Stepped -= Watch;
                Station.Paused = true;
                Directory.CreateDirectory(Path.Combine(fresh.Path, FolderShelf.FolderName));
                foreach (string file in Directory.GetFiles(old.Path, "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) is ".sqlite" or ".sqlite-wal" or ".reel"))
                {
                    File.Copy(file, Path.Combine(fresh.Path, Path.GetRelativePath(old.Path, file)));
                }

                killed.SetResult();
            }
        }

        await OnTheGround(() =>
        {
            Station.Rig.Stepped += Watch;
            return Station.Paused = false;
        });
        await killed.Task.WaitAsync(RunningTower.Patience);
        await Tower.DisposeAsync();
        meanwhile();
        Station.Paused = false;
        Tower = await RunningTower.On(Station, fresh.Path);
    }

    /// <summary>Cuts the board's power as soon as something is true of the plant.</summary>
    public Task RestartBoard(Func<bool> moment) => OnTheGround(() =>
    {
        void Watch()
        {
            if (moment())
            {
                Station.Rig.Stepped -= Watch;
                Station.Rig.Restart();
            }
        }

        Station.Rig.Stepped += Watch;
        return true;
    });

    /// <summary>How many cuts have left the train at the hump.</summary>
    public int CutsGone() => Station.Plant.Train.Cuts.Count(cut => cut.LeftTrainS is not null);

    public async ValueTask DisposeAsync()
    {
        await Tower.DisposeAsync();
        folders.ForEach(folder => folder.Dispose());
    }

    private DataFolder NewFolder()
    {
        folders.Add(new DataFolder());
        return folders[^1];
    }
}
