using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YardController.Simulator.Plant;
using YardController.Simulator.StandIn;
using YardController.Simulator.Tower;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Records;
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

    public TowerSession Session => session;

    public static string List(params int[] tracks) =>
        "cut,wagon,track,axles,length_m,mass_t\n" + string.Concat(tracks.Select((track, i) => $"{i + 1},W{i + 1},{track},4,15,50\n"));

    public static Task<RunningTower> Simulating(Yard yard) => On(new SimulatedStation(new Site(yard, 1), Weather.Calm));

    /// <param name="data">The record's folder. Without one, the record is in memory.</param>
    public static async Task<RunningTower> On(IStation station, string data = null, BlackBoxSettings blackBox = null)
    {
        var session = new TowerSession(station, data is null ? null : _ => YardRecord.Open(data)) { BlackBox = blackBox ?? new() };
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

    public Task<JsonNode> Until(Func<JsonNode, bool> condition) => Until("state", condition);

    /// <summary>Gives an order, which must get this status.</summary>
    public async Task<JsonNode> Post(string route, string body = "{}", int status = 200)
    {
        using HttpResponseMessage response = await Http.PostAsync($"api/{route}", new StringContent(body));
        string answer = await response.Content.ReadAsStringAsync();
        Assert.AreEqual(status, (int)response.StatusCode, $"{route}: {answer}");
        return JsonNode.Parse(answer)!;
    }

    public async Task<JsonNode> Until(string route, Func<JsonNode, bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            JsonNode answer = await Get(route);
            if (condition(answer))
            {
                return answer;
            }

            if (waited.Elapsed > Patience)
            {
                JsonNode state = await Get("state");
                Assert.Fail($"It never came to pass. Alarms: {state["alarms"]} Problem: {state["problem"]} {state["listing"]} {(route == "state" ? "" : answer.ToJsonString())}");
            }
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
