using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using YardController.Simulator.Link;

namespace YardController.Simulator.Tower.Web;

/// <summary>Serves the page and its few routes, on the loopback address only.</summary>
public sealed class TowerServer : IAsyncDisposable
{
    private readonly WebApplication app;

    private TowerServer(TowerSession session, int port)
    {
        // The empty builder reads no settings file and no environment, so nothing can widen the binding.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        app = builder.Build();

        var page = new EmbeddedFileProvider(typeof(TowerServer).Assembly, "tower");
        app.Use(RequestGuard.Check);
        app.Use(ExplainRefusals);
        app.UseFileServer(new FileServerOptions { FileProvider = page });
        new HumpRoutes(session).Map(app);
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
            await Results.Json(new { Errors = error.Message.Split(Environment.NewLine) }, Bodies.Json, statusCode: status).ExecuteAsync(context);
        }
    }
}
