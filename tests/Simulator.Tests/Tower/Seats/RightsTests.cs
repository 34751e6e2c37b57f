using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YardController.Simulator.Tower.Seats;
using static System.Net.HttpStatusCode;

namespace YardController.Simulator.Tests.Tower.Seats;

/// <summary>Who may do what on a tower with accounts.</summary>
[TestClass]
public sealed partial class RightsTests
{
    private static readonly string[] OpenToAll = ["/api/sign-in", "/api/sign-out"];
    private static readonly string[] OpenToSignallers = ["/api/control"];

    [TestMethod]
    public async Task EveryPublishedRouteNeedsASignInAndEveryOrderControl()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer[] seats = [await tower.SignIn("crest"), await tower.SignIn("workshop"), await tower.SignIn("late")];
        Computer stranger = tower.Connect();
        JsonNode document = await seats[0].Get("openapi.json");
        var routes = document["paths"].AsObject().SelectMany(path => path.Value.AsObject().Select(operation => (Method: operation.Key, Path: path.Key))).ToList();
        static async Task<HttpStatusCode> Ask(Computer computer, string method, string path)
        {
            using var request = new HttpRequestMessage(new HttpMethod(method.ToUpperInvariant()), Parameter().Replace(path, "1")) { Content = JsonContent.Create(new { line = "release" }) };
            return (await computer.Http.SendAsync(request)).StatusCode;
        }

        Assert.Contains(("post", "/api/list"), routes);
        foreach (var (method, path) in routes.Where(route => !OpenToAll.Contains(route.Path)).Concat([("get", "/api/openapi.json"), ("delete", "/api/unheard-of"), ("post", "/API/Console/")]))
        {
            Assert.AreEqual(Unauthorized, await Ask(stranger, method, path), path);
            foreach (Computer seat in OpenToSignallers.Contains(path) ? seats[..2] : seats)
            {
                Assert.AreEqual(method != "get", await Ask(seat, method, path) == Forbidden, $"{method} {path}");
            }
        }

        Assert.DoesNotContain("release", $"{(await seats[0].Get("state"))["journal"]}");
        Assert.AreEqual("/sign-in.html?next=%2Fcrest.html", (await stranger.Http.GetAsync("crest.html")).Headers.Location.OriginalString);
    }

    [TestMethod]
    public async Task AnyoneSignedInStopsTheHumpAndNothingRidesOnAStop()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer signaller = await tower.SignIn("early");
        await signaller.Control("take");
        await signaller.Http.PostAsJsonAsync("api/simulator", new { action = "pause", value = "on" });
        (await signaller.Http.PostAsync("api/list", new StringContent(RunningTower.List(1, 2, 3)))).EnsureSuccessStatusCode();
        async Task<bool> IsClear() => (bool)(await signaller.Get("state"))["signal"]["clear"];

        foreach (var (name, line) in new[] { ("late", "stop"), ("workshop", " STOP ; people on the line"), ("crest", "emergency") })
        {
            Computer seat = await tower.SignIn(name);
            await signaller.Type("release");
            Assert.AreEqual(Unauthorized, await tower.Connect().Type("stop"));
            Assert.IsTrue(await IsClear());
            Assert.AreEqual(OK, await seat.Type(line));
            Assert.IsFalse(await IsClear());
            Assert.Contains($"{name} asks for a stop", $"{(await signaller.Get("state"))["journal"]}");
            foreach (string other in new[] { "release ; stop", "stop\rrelease", "stop\b\b\b\brelease", "clear", ";stop", "" })
            {
                Assert.AreEqual(Forbidden, await seat.Type(other), other);
            }
        }
    }

    [TestMethod]
    public async Task ATechnicianReadsAndMaintainsButDoesNotWorkTheHump()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer technician = await tower.SignIn("workshop");
        async Task<string> Answer(string line) => await (await technician.Http.PostAsJsonAsync("api/console", new { line })).Content.ReadAsStringAsync();

        Assert.Contains("overruns=", await Answer("health"));
        Assert.Contains("needs the maintenance key", await Answer("throw 1 right"));
        Assert.AreEqual(Forbidden, await (await tower.SignIn("crest")).Type("health"));
        foreach (string line in "zone clear,open 3,events off,train drop,free 1 500".Split(','))
        {
            Assert.AreEqual(Forbidden, await technician.Type(line), line);
        }

        // What is left to the firmware's own checks must keep having them.
        string[] help = [.. JsonNode.Parse(await Answer("help"))["lines"].AsArray().GetValues<string>()];
        string[] Usages(string command) => [.. help.Where(line => line.StartsWith($"{command} ", StringComparison.Ordinal))];
        Assert.IsEmpty(ConsoleRights.Readings.Where(command => Usages(command).Length != 1));
        Assert.IsEmpty(ConsoleRights.Maintenance.Where(command => Usages(command) is not [var usage] || !usage.EndsWith("(idle)", StringComparison.Ordinal)));
    }

    [TestMethod]
    public async Task OneSeatHasControlUntilItLeavesOrIsOverridden()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer[] seats = [await tower.SignIn("early"), await tower.SignIn("early"), await tower.SignIn("late")];
        async Task<int[]> Obeyed() => [.. (await Task.WhenAll(seats.Select(seat => seat.Type("silence")))).Index().Where(answer => answer.Item == OK).Select(answer => answer.Index)];
        Assert.IsEmpty(await Obeyed());

        HttpStatusCode[] race = await Task.WhenAll(seats.Select(seat => seat.Control("take")));
        Assert.AreEqual(2, race.Count(status => status == Conflict));
        Assert.AreEqual(Array.IndexOf(race, OK), (await Obeyed()).Single());

        await seats[0].Control("take-over");
        await seats[1].Control("leave");
        Assert.AreEqual(0, (await Obeyed()).Single());
        Assert.IsFalse((bool)(await seats[2].Get("seat"))["controller_away"]);
        tower.Clock.Skip(TimeSpan.FromMinutes(2));
        Assert.IsTrue((bool)(await seats[2].Get("seat"))["controller_away"]);
        Assert.AreEqual(Conflict, await seats[2].Control("take"));
        Assert.AreEqual(BadRequest, await seats[2].Control("seize"));

        await seats[2].Control("take-over");
        Assert.AreEqual(2, (await Obeyed()).Single());
        await seats[2].Http.PostAsync("api/sign-out", null);
        Assert.AreEqual(OK, await seats[1].Control("take"));
        tower.Accounts.Change("early", account => account with { Role = Role.Viewer });
        Assert.IsEmpty(await Obeyed());
    }

    [TestMethod]
    public async Task APlanningSystemHandsInAHeldTrainWithoutControlAndTheRecordSaysWho()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        var (signaller, planning, viewer) = (await tower.SignIn("early"), await tower.SignIn("late"), await tower.SignIn("crest"));
        static async Task<HttpStatusCode> Offer(Computer seat, string query) => (await seat.Http.PostAsync($"api/list?{query}", new StringContent(RunningTower.List(4)))).StatusCode;
        await signaller.Control("take");

        Assert.AreEqual(Forbidden, await Offer(viewer, "queue=held"));
        Assert.AreEqual(Forbidden, await Offer(planning, "queue=last"));
        Assert.AreEqual(Forbidden, await Offer(planning, "queue=held&QUEUE=last"));
        Assert.AreEqual(OK, await Offer(planning, "queue=held&train=52114"));
        Assert.AreEqual("held", (string)(await viewer.Get("wagons?q=W1"))["wagons"][0]["state"]);

        await viewer.Type("stop");
        await planning.Control("take-over");
        await planning.Http.PostAsync("api/sign-out", null);
        Assert.AreEqual(
            "early: Take control, late: Load \"52114\", crest: stop, late: Take control over from early, late: Give up control",
            string.Join(", ", (await viewer.Get("log?kind=order"))["entries"].AsArray().Reverse().Select(entry => $"{entry["who"]}: {entry["text"]}")));
    }

    [TestMethod]
    public async Task AnotherSitesPageCannotUseASignIn()
    {
        await using ListeningTower tower = await ListeningTower.Start();
        Computer seat = await tower.SignIn("early");
        foreach (var (origin, status) in new[] { ("https://other.example", Forbidden), ($"http://{tower.Address.Authority}", Forbidden), ($"https://{tower.Address.Authority}", OK) })
        {
            seat.Http.DefaultRequestHeaders.Remove("Origin");
            seat.Http.DefaultRequestHeaders.Add("Origin", origin);
            Assert.AreEqual(status, await seat.Type("stop"), origin);
        }
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
