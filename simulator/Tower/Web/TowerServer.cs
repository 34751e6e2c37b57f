using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using YardController.Simulator.Input;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tower.Web;

/// <summary>Serves the page and its few routes, on the loopback address only.</summary>
public sealed class TowerServer : IAsyncDisposable
{
    private const int MostOrderBytes = 4096;
    private const int MostNameLength = 80;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly WebApplication app;
    private readonly TowerSession session;

    private TowerServer(TowerSession session, int port)
    {
        this.session = session;

        // The empty builder reads no settings file and no environment, so nothing can widen the binding.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        app = builder.Build();

        var page = new EmbeddedFileProvider(typeof(TowerServer).Assembly, "tower");
        app.Use(RequestGuard.Check);
        app.Use(ExplainRefusals);
        app.UseFileServer(new FileServerOptions { FileProvider = page });
        MapRoutes(new StateJson(session), session.Station.OrdersFor(session));
    }

    public Uri Address => new(app.Urls.Single());

    /// <param name="port">0 for any that is free.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<TowerServer> StartAsync(TowerSession session, int port)
    {
        var server = new TowerServer(session, port);
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch
        {
            await server.app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Until the user interrupts the program, or the token is cancelled.</summary>
    public Task WaitAsync(CancellationToken cancellation) => app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static async Task ExplainRefusals(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            int status = error switch
            {
                BadInputException or BadHttpRequestException => StatusCodes.Status400BadRequest,
                RefusedException or LinkException => StatusCodes.Status409Conflict,
                _ => StatusCodes.Status500InternalServerError,
            };
            await Results.Json(new { Errors = error.Message.Split(Environment.NewLine) }, Json, statusCode: status).ExecuteAsync(context);
        }
    }

    /// <summary>Stops reading one byte past the limit, which is enough for the size to be refused.</summary>
    private static async Task<byte[]> ReadBody(HttpRequest request, int mostBytes)
    {
        byte[] buffer = new byte[Math.Min(request.ContentLength ?? mostBytes, mostBytes) + 1];
        return buffer[..await request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false)];
    }

    private static async Task<T> ReadOrder<T>(HttpRequest request, string example)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(await ReadBody(request, MostOrderBytes), Json) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException($"The request must be JSON of at most {MostOrderBytes} bytes, such as {example}.");
        }
    }

    private void MapRoutes(StateJson state, Orders orders)
    {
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
