using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Link;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that show and work the hump.</summary>
internal sealed class HumpRoutes(TowerSession session)
{
    public void Map(IEndpointRouteBuilder app)
    {
        var state = new StateJson(session, session);
        Orders orders = session.Station.OrdersFor(session);
        app.MapGet("/api/layout", () => Snapshot(state.Layout))
            .WithSummary("The points, retarders and tracks. It holds as long as view stays the same.").Produces<JsonObject>();
        app.MapGet("/api/state", (long after = 0) => Snapshot(() => state.State(after)))
            .WithSummary("Everything that changes, with the console's lines after a number. Trust it only while live is true.").Produces<JsonObject>();
        app.MapGet("/api/cuts/{serial}", (int serial) => Snapshot(() => state.Speeds(serial)))
            .WithSummary("A cut's predicted and measured speeds.").Produces<JsonObject>().Produces(StatusCodes.Status404NotFound);
        app.MapPost("/api/console", async (HttpRequest request) =>
        {
            Reply reply = await orders.Send((await ReadOrder<ConsoleOrder>(request, """{"line": "status"}""")).Line, WhoSent(request));
            return Answer(new ConsoleAnswer(reply.IsOk, reply.Final.Message, [.. reply.Data.Append(reply.Final).Select(line => line.Raw)]));
        }).WithSummary("Send one line to the board's console.").AcceptsJson<ConsoleOrder>().Produces<ConsoleAnswer>();
        app.MapPost("/api/simulator", async (HttpRequest request) =>
        {
            var order = await ReadOrder<SimulatorOrder>(request, """{"action": "speed", "value": "10"}""");
            await orders.Simulate(order.Action, order.Value, WhoSent(request));
            return Answer(new SimulatorAnswer(Ok: true));
        }).WithSummary("Work the simulator: pause, step, speed, weather, train, fault, repair, key or signallers.").AcceptsJson<SimulatorOrder>().Produces<SimulatorAnswer>();
        new ListRoutes(orders).Map(app);
        new RecordRoutes(session).Map(app);
        new OfficeRoutes(orders, app).Map();
        new OverrideRoutes(orders, app).Map();
    }

    private IResult Snapshot(Func<object?> take)
    {
        lock (session.Gate)
        {
            return take() is { } value ? Results.Bytes(JsonSerializer.SerializeToUtf8Bytes(value, Json), "application/json") : Results.NotFound();
        }
    }

    private sealed record ConsoleOrder(string Line);

    private sealed record ConsoleAnswer(bool Ok, string Message, IReadOnlyList<string> Lines);

    private sealed record SimulatorOrder(string Action, string Value = "");

    private sealed record SimulatorAnswer(bool Ok);
}
