using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Tower.Web;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tests.Tower;

/// <summary>A tower's server in this process, on a free port of the loopback address.</summary>
internal sealed class RunningTower(TowerSession session, TowerServer server) : IAsyncDisposable
{
    /// <summary>Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    private bool ended;

    public HttpClient Http { get; } = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = server.Address };

    public Uri Address { get; } = server.Address;

    public static string List(params int[] tracks) =>
        "cut,wagon,track,axles,length_m,mass_t\n" + string.Concat(tracks.Select((track, i) => $"{i + 1},W{i + 1},{track},4,15,50\n"));

    public static Task<RunningTower> Simulating(Yard yard) => On(new SimulatedStation(new Site(yard, 1), Weather.Calm));

    public static async Task<RunningTower> On(IStation station)
    {
        var session = new TowerSession(station);
        session.Start();
        return new RunningTower(session, await TowerServer.StartAsync(session, 0));
    }

    public async Task<JsonNode> Get(string route) => JsonNode.Parse(await Http.GetStringAsync($"api/{route}"))!;

    public async Task Load(string list)
    {
        using HttpResponseMessage response = await Offer(list);
        Assert.IsTrue(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    public Task<HttpResponseMessage> Offer(string list) => Http.PostAsync("api/list?name=train.csv", new StringContent(list));

    public Task<HttpResponseMessage> Send(string line) => Http.PostAsJsonAsync("api/console", new { line });

    public Task<HttpResponseMessage> Simulate(string action, string value = "") => Http.PostAsJsonAsync("api/simulator", new { action, value });

    public async Task<JsonNode> Until(Func<JsonNode, bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            JsonNode state = await Get("state");
            if (condition(state))
            {
                return state;
            }

            Assert.IsLessThan(Patience, waited.Elapsed, $"It never came to pass. Alarms: {state["alarms"]} Problem: {state["problem"]}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!ended)
        {
            ended = true;
            Http.Dispose();
            await server.DisposeAsync();
            session.Dispose();
        }
    }
}
