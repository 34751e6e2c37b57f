using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using YardController.Simulator.Link;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tower.Web;

/// <summary>Serves the pages and their routes: to this computer alone, or over HTTPS to whoever has an account.</summary>
public sealed class TowerServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly Listening? listening;

    private TowerServer(TowerSession session, int port, Listening? listening)
    {
        this.listening = listening;
        SharedTower? shared = listening is null ? null : new SharedTower(listening, session);

        // The empty builder reads no settings file and no environment, so nothing can widen the binding.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestLineSize = ListRoutes.MostAddressBytes;
            kestrel.Listen(listening?.Address ?? IPAddress.Loopback, port, socket => shared?.Secure(socket));
        });
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        shared?.SignIns.AddTo(builder.Services);
        ApiDescription.AddTo(builder.Services, shared?.SignIns.CookieName);
        app = builder.Build();

        var page = new EmbeddedFileProvider(typeof(TowerServer).Assembly, "tower");
        app.Use(RequestGuard.Check);
        app.Use(ExplainRefusals);
        if (shared is null)
        {
            SeatRoutes.MapSingleSeat(app);
        }
        else
        {
            shared.Guard(app);
        }

        app.UseFileServer(new FileServerOptions { FileProvider = page });
        ApiDescription.Map(app);
        new HumpRoutes(session).Map(app);
        new ReplayRoutes(session).Map(app);
    }

    public Uri Address => listening is null ? new(app.Urls.Single()) : new UriBuilder(app.Urls.Single()) { Host = listening.HostName }.Uri;

    /// <summary>Serves this computer alone, with no accounts.</summary>
    /// <param name="port">0 for any that is free.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static Task<TowerServer> StartAsync(TowerSession session, int port) => StartAsync(session, port, null);

    /// <exception cref="IOException">The port is taken.</exception>
    /// <exception cref="BadInputException">The accounts cannot be read, or their keys not be kept.</exception>
    public static async Task<TowerServer> StartAsync(TowerSession session, int port, Listening? listening)
    {
        var server = new TowerServer(session, port, listening);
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
            await Refusal.With(status, error.Message.Split(Environment.NewLine)).ExecuteAsync(context);
        }
    }
}
