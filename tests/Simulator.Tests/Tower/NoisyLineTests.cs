using System.Text.Json.Nodes;
using YardController.Simulator.Link;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tests.Link;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Stations;

namespace YardController.Simulator.Tests.Tower;

/// <summary>The tower, on a line that loses and damages what it carries.</summary>
[TestClass]
public sealed class NoisyLineTests
{
    [TestMethod]
    [DataRow(0, DisplayName = "A whole line")]
    [DataRow(10, DisplayName = "One record, which leaves a line that makes sense")]
    public async Task LostTelemetryIsAskedForAgainAndThePageKeepsItsPicture(int lostLetters)
    {
        // Nothing but a new start repeats an entry so far down the list.
        const string LastEntry = "L;0<00";
        int losses = 0;
        string Lose(string line) =>
            line.IndexOf(LastEntry, StringComparison.Ordinal) is > 0 and var at && losses++ == 0 ? lostLetters == 0 ? null : line.Remove(at, lostLetters) : line;
        await using RunningTower tower = await RunningTower.On(new NoisyStation(link => new NoisyLink(link) { Receiving = Lose }));
        string view = (string)(await tower.Get("state"))["view"];
        await tower.Load(RunningTower.List(1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4));

        JsonNode state = await tower.Until(state => state["cuts"]!.AsArray().Count == 12);
        Assert.Contains("telemetry was lost", $"{state["journal"]}");
        Assert.AreEqual(view, (string)state["view"]);
    }

    [TestMethod]
    public async Task ADamagedCutIsListedAgainAsItWasMeant()
    {
        int damages = 0;
        string Damage(string line) => line.StartsWith("=cut 2 5", StringComparison.Ordinal) && damages++ < 2 ? line.Replace("cut 2 5", "cut 2 7") : line;
        await using RunningTower tower = await RunningTower.On(new NoisyStation(link => new NoisyLink(link) { Sending = Damage }));
        await tower.Load(RunningTower.List(1, 5, 3));

        JsonNode state = await tower.Until(state => state["cuts"]!.AsArray().Count == 3);
        Assert.AreEqual("1 5 3", string.Join(' ', state["cuts"]!.AsArray().Select(cut => cut!["track"])));
        Assert.AreEqual(3, damages);
    }

    [TestMethod]
    public async Task ALineThatDamagesEveryListIsReported()
    {
        await using RunningTower tower = await RunningTower.On(new NoisyStation(link => new NoisyLink(link) { Sending = line => line.Replace("cut 2 5", "cut 2 7") }));
        await tower.Load(RunningTower.List(1, 5, 3));

        JsonNode state = await tower.Until(state => $"{state}".Contains("does not match its checksum", StringComparison.Ordinal));
        Assert.IsEmpty(state["cuts"]!.AsArray());
    }

    [TestMethod]
    public async Task AFirmwareThatCannotCountItsStreamIsStillShown()
    {
        await using RunningTower tower = await RunningTower.On(new NoisyStation(link => new NoisyLink(link) { Sending = line => line.Replace("counted", "unknown") }));
        await tower.Load(RunningTower.List(1, 5, 3));

        JsonNode state = await tower.Until(state => (bool)state["live"]! && state["cuts"]!.AsArray().Count == 3);
        Assert.DoesNotContain("telemetry was lost", $"{state["journal"]}");
    }

    /// <summary>The simulator, taken for a board.</summary>
    private sealed class NoisyStation(Func<ILink, ILink> spoil) : IStation
    {
        private readonly SimulatedStation station = new(new Site(Crest.Eight(), 1), Weather.Calm) { Speed = 5 };

        public long NowMs => station.NowMs;

        public object SimulatorLayout => null;

        public object SimulatorState => null;

        public Orders OrdersFor(TowerSession session) => new(session);

        public ILink Connect() => spoil(station.Connect());

        public void Pass(ConsoleClient client) => station.Pass(client);
    }
}
