using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that show and work the hump.</summary>
internal sealed class HumpRoutes(TowerSession session)
{
    private const int MostNameLength = 80;

    public void Map(IEndpointRouteBuilder app)
    {
        var state = new StateJson(session);
        Orders orders = session.Station.OrdersFor(session);
        app.MapGet("/api/layout", () => Snapshot(state.Layout));
        app.MapGet("/api/state", (long after = 0) => Snapshot(() => state.State(after)));
        app.MapGet("/api/cuts/{serial}", (int serial) => Snapshot(() => state.Speeds(serial)));
        app.MapPost("/api/console", async (HttpRequest request) =>
        {
            Reply reply = await orders.Send((await ReadOrder<ConsoleOrder>(request, """{"line": "status"}""")).Line);
            return Results.Json(new { Ok = reply.IsOk, reply.Final.Message, Lines = reply.Data.Append(reply.Final).Select(line => line.Raw) }, Json);
        });
        app.MapPost("/api/list", async (HttpRequest request, string name = "list") =>
        {
            Train train = await orders.Load(await ReadBody(request, CutListFile.MaxBytes), Problems.OneLine(name, MostNameLength));
            return Results.Json(new { Cuts = train.Cuts.Count, Wagons = train.Cuts.Sum(cut => cut.Wagons.Count), train.Warnings }, Json);
        });
        app.MapPost("/api/simulator", async (HttpRequest request) =>
        {
            var order = await ReadOrder<SimulatorOrder>(request, """{"action": "speed", "value": "10"}""");
            await orders.Simulate(order.Action, order.Value);
            return Results.Json(new { Ok = true }, Json);
        });
    }

    private IResult Snapshot(Func<object?> take)
    {
        lock (session.Gate)
        {
            return take() is { } value ? Results.Bytes(JsonSerializer.SerializeToUtf8Bytes(value, Json), "application/json") : Results.NotFound();
        }
    }

    private sealed record ConsoleOrder(string Line);

    private sealed record SimulatorOrder(string Action, string Value = "");
}
