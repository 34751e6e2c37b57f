using System.Collections.Concurrent;
using System.Text;
using YardController.Firmware;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.StandIn;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Link;

/// <summary>A technician's desk: a simulated board with a stored yard, and a terminal on its line.</summary>
internal sealed class Desk : IDisposable
{
    private static readonly ConcurrentDictionary<string, Lazy<StoredYard>> Stored = new();

    private readonly SimulatedLink link;

    /// <param name="storage">What the board boots from; the yard by default.</param>
    /// <param name="between">Puts another board between the firmware and the simulated one.</param>
    public Desk(string yard = "eight", MemoryStorage? storage = null, Func<Hal.IBoard, Hal.IBoard>? between = null)
    {
        Rig = new HumpRig(
            new YardPlant(new Site(YardFile.Load(yard), 1), Weather.Calm),
            board => (Firmware = new Supervisor(between?.Invoke(board) ?? board)).RunCycle,
            storage ?? StoredFor(yard).Storage.Copy());
        link = new SimulatedLink(Rig);
        Client = new ConsoleClient(link);
        Client.Received += Heard.Add;
        Wait(1);
        if (Firmware.Controller.Hump is not null)
        {
            Do(ConsoleLines.ZoneClear);
            Wait(0.1);
            Heard.Clear();
        }
    }

    public HumpRig Rig { get; }

    public Supervisor Firmware { get; private set; } = null!;

    public ConsoleClient Client { get; }

    public List<ConsoleLine> Heard { get; } = [];

    public bool SignalClear => Rig.Plant.IsHigh(Hal.IoMap.SignalClearOutput);

    public static StoredYard StoredFor(string yard) => Stored.GetOrAdd(yard, name => new(() => StoredYard.Of(YardFile.Load(name)))).Value;

    /// <summary>One loaded four-axle wagon for each track named.</summary>
    public static Train TrainFor(params int[] tracks) =>
        new([.. tracks.Select((track, i) => new Cut(i + 1, track, [new Wagon($"w{i + 1}", 4, 14.04, 60)]))]);

    public IReadOnlyList<ConsoleLine> Do(string line) => Client.Require(line);

    public string Text(string line) => string.Join('\n', Do(line));

    /// <summary>What was entered for each track, without the free length that the firmware forecasts.</summary>
    public string TrackEntries() => string.Join('\n', Do("tracks").Select(track => (track["standing_free_mm"], track["closed"], track["cuts_to"])));

    public void Refuses(string line, int code, string words = "")
    {
        var final = Client.Ask(line).Final;
        Assert.AreEqual(code, final.Code, $"{line} -> {final}");
        Assert.Contains(words, final.Message);
    }

    public void TurnKey(bool on)
    {
        Rig.MaintenanceKey = on;
        Wait(0.1);
    }

    /// <summary>Sends bytes as they are, as fast as the line carries them.</summary>
    public void Paste(string text) => Rig.Board.Serial.HostSend(Encoding.Latin1.GetBytes(text));

    /// <returns>The lines that came meanwhile.</returns>
    public List<ConsoleLine> Wait(double seconds)
    {
        int before = Heard.Count;
        Rig.Run(seconds);
        while (Client.Listen(TimeSpan.Zero) is not null)
        {
        }

        return Heard[before..];
    }

    public void Bring(Train train)
    {
        Rig.Plant.PlaceTrain(train, 0);
        Client.Ask(ConsoleLines.ZoneClear);
        Client.Require(Rig.Plant.ReadFreeLengthsM().Select((freeM, i) => ConsoleLines.FreeLength(i + 1, Math.Min(freeM, 600))));
        Client.Require(ConsoleLines.Train(train));
    }

    public void WaitUntil(Func<bool> condition)
    {
        for (int seconds = 0; !condition(); seconds++)
        {
            Assert.IsLessThan(3600, seconds, "It never happened.");
            Wait(1);
        }
    }

    public void Hump(Train train)
    {
        Bring(train);
        Do("release");
        WaitForRest();
    }

    public void WaitForRest() => WaitUntil(() => Rig.Plant.Train.IsEmpty && Firmware.Controller.Hump!.IsAtRest());

    public void Dispose() => link.Dispose();
}
