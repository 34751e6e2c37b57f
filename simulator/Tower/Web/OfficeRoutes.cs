using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Tower.Office;
using static YardController.Simulator.Tower.Web.Bodies;
using static YardController.Simulator.Tower.Web.OfficeJson;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that do the day's work. Each takes a JSON object, and refuses a key that it does not know: a misspelt count must not pull a whole track.</summary>
internal sealed class OfficeRoutes(Orders orders, IEndpointRouteBuilder app)
{
    private readonly OfficeJson json = new(orders.Session);

    public void Map()
    {
        MapTrains();
        MapCuts();
        MapTracks();
        MapWagons();
        Post<Blocked>("blocks", "Give a block its track. Its waiting cuts follow, or only those for which the old track has no room.", """{"block": "Hamm", "track": 3, "when_full": true}""", (call, order) =>
            new BlockOrders(orders, call.Who).Set(order.Block, order.Track, order.WhenFull));
        Post<Unblocked>("blocks/remove", "Take a block out of the table.", """{"block": "Hamm"}""", (call, order) => new BlockOrders(orders, call.Who).Remove(order.Block));
        Post<Restoring>("restart/confirm", "Give a board that has restarted its closures, free lengths, weather and list.", """{"free_m": {"3": 410}, "rolled_cuts": 0}""", (call, order) =>
            new RestartOrders(orders, call.Who).Confirm(order.FreeM ?? [], order.RolledCuts));
        Post<Nothing>("restart/decline", "Give it nothing. Its trains stay in the queue, held.", "{}", (call, _) => new RestartOrders(orders, call.Who).Decline());
        Post<Nothing>("notices/{key:long}/read", "Say that a notice has been read.", "{}", (call, _) => Task.Run(() => new RestartOrders(orders, call.Who).MarkRead(call.Key)));
    }

    private void MapTrains()
    {
        TrainOrders Trains(Call call) => new(orders, call.Who);
        Post<Nothing>("trains/{key:long}/send", "Put a held train at the end of the queue.", "{}", (call, _) => Trains(call).Send(call.Key));
        Post<Nothing>("trains/{key:long}/hold", "Take what has not rolled of a train off the board's list.", "{}", (call, _) => Trains(call).Hold(call.Key));
        Post<Nothing>("trains/{key:long}/discard", "Take a held train out of the queue.", "{}", (call, _) => Trains(call).Discard(call.Key));
        Post<Naming>("trains/{key:long}/name", "Rename a train.", """{"name": "52114"}""", (call, order) => Trains(call).Rename(call.Key, order.Name));
        Post<Nothing, LoadedBody>("pulls/{key:long}/hump", "Make a held train of a pull's wagons.", "{}", async (call, _) => Of(await Trains(call).HumpAgain(call.Key)));
    }

    private void MapCuts()
    {
        const string Cut = "trains/{key:long}/cuts/{cut:int}";
        CutOrders Cuts(Call call) => new(orders, call.Who);
        Post<Splitting>($"{Cut}/split", "Split a waiting cut behind so many wagons.", """{"wagons": 1}""", (call, order) => Cuts(call).Split(call.Key, call.Cut, order.Wagons));
        Post<Nothing>($"{Cut}/join", "Join a waiting cut with the next.", "{}", (call, _) => Cuts(call).Join(call.Key, call.Cut));
        Post<Nothing>($"{Cut}/swap", "Have a waiting cut and the next change places.", "{}", (call, _) => Cuts(call).Swap(call.Key, call.Cut));
        Post<Rerouting>($"{Cut}/track", "Send a waiting cut to another track.", """{"track": 3}""", (call, order) => Cuts(call).Reroute(call.Key, call.Cut, order.Track));
    }

    private void MapTracks()
    {
        int Track(Call call) => TrackOf(call.Value("track"), orders.Session.View.Yard);
        Post<Pulling, PullBody>("tracks/{track}/pull", "Pull so many wagons from a track's far end, or all. Answers with those that left.", """{"wagons": 5}, or {} for all""", async (call, order) =>
            json.Pull(await new TrackOrders(orders, call.Who).Pull(Track(call), order.Wagons) is { } key ? orders.Session.Record.Pulls.Find(key) : null));
        Post<Measuring>("tracks/{track}/close-up", "A track's wagons have been pushed together at its far end.", """{"free_m": 410}""", (call, order) =>
            new TrackOrders(orders, call.Who).CloseUp(Track(call), order.FreeM));
        Post<Closing, ClosedBody>("tracks/{track}/close", "Close a track for somebody.", """{"owner": "Track gang 2", "reason": "Changing a rail"}""", async (call, order) =>
        {
            var (key, warnings) = await new ClosureOrders(orders, call.Who).Close(Track(call), order.Owner, order.Reason);
            return new ClosedBody(true, key, warnings);
        });
        Post<Lifting, DoneBody>("closures/{key:long}/lift", "Lift a closure, on its owner's word.", """{"confirmed": true, "owner": "Track gang 2"}""", async (call, order) =>
            new DoneBody(true, await new ClosureOrders(orders, call.Who).Lift(call.Key, order.Confirmed, order.Owner) ? [] : ["The track stays closed, since it has another closure."]));
    }

    private void MapWagons()
    {
        TrackOrders Tracks(Call call) => new(orders, call.Who);
        Post<Moving>("wagons/{key:long}/move", "A wagon has been put into a track, or found there.", """{"track": 3, "place": 1, "free_m": 410}""", (call, order) =>
            Tracks(call).Move(call.Key, order.Track, order.Place, order.FreeM));
        Post<Nothing>("wagons/{key:long}/remove", "A wagon has left the yard without a pull, or was never there.", "{}", (call, _) => Tracks(call).Remove(call.Key));
        Post<Nothing>("wagons/{key:long}/accept", "A diverted wagon may stay where it is.", "{}", (call, _) => Tracks(call).Accept(call.Key));
        Post<Identifying>("wagons/{key:long}/id", "Correct a wagon's id.", """{"id": "31 80 4732 101-5"}""", (call, order) => Tracks(call).Rename(call.Key, order.Id));
    }

    private void Post<TOrder>(string route, string summary, string example, Func<Call, TOrder, Task> work)
        where TOrder : notnull => Post<TOrder, DoneBody>(route, summary, example, async (call, order) =>
        {
            Task done = work(call, order);
            await done;
            return new DoneBody(true, done is Task<string[]> remarked ? remarked.Result : []);
        });

    private void Post<TOrder, TAnswer>(string route, string summary, string example, Func<Call, TOrder, Task<TAnswer>> work)
        where TOrder : notnull
    {
        async Task<IResult> Handle(HttpRequest request) => Answer(await work(new Call(request), await ReadOrder<TOrder>(request, example, strictly: true)));

        // The handlers name the route's values so that they are described.
        Delegate handler = route.Contains("{cut", StringComparison.Ordinal) ? (HttpRequest request, long key, int cut) => Handle(request)
            : route.Contains("{key", StringComparison.Ordinal) ? (HttpRequest request, long key) => Handle(request)
            : route.Contains("{track", StringComparison.Ordinal) ? (HttpRequest request, string track) => Handle(request)
            : Handle;
        app.MapPost($"/api/{route}", handler).WithSummary(summary).AcceptsJson<TOrder>().Produces<TAnswer>();
    }

    private sealed record Call(HttpRequest Request)
    {
        public string? Who => WhoSent(Request);

        public long Key => long.Parse(Value("key"), null);

        public int Cut => int.Parse(Value("cut"), null);

        public string Value(string name) => $"{Request.RouteValues[name]}";
    }

    private sealed record Nothing;

    private sealed record Naming(string Name);

    private sealed record Splitting(int Wagons);

    private sealed record Rerouting(int Track);

    private sealed record Pulling(int? Wagons = null);

    private sealed record Measuring(double? FreeM = null);

    private sealed record Closing(string Owner, string Reason);

    private sealed record Lifting(bool Confirmed, string? Owner = null);

    private sealed record Moving(int Track, int? Place = null, double? FreeM = null);

    private sealed record Identifying(string Id);

    private sealed record Blocked(string Block, int Track, bool WhenFull = false);

    private sealed record Unblocked(string Block);

    private sealed record Restoring(Dictionary<int, double>? FreeM = null, int RolledCuts = 0);
}
