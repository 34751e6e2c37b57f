using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Tower.Seats;

namespace YardController.Simulator.Tower.Web;

/// <summary>
/// Stands before every route of a tower with accounts, and denies by default. Whoever is signed in may read,
/// and only the seat in control may do more, but for the exceptions here.
/// </summary>
internal sealed class SeatGuard(ControlDesk desk, Journal journal)
{
    private const string SignInPage = "/sign-in.html";

    private static readonly string[] ForSigningIn = [SignInPage, "/sign-in.js", "/sign-in.css", "/api.js", "/dom.js", "/base.css", "/icon.svg"];

    public async Task Check(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        Seat? seat = context.Features.Get<Seat>();
        bool reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null || (reads && ForSigningIn.Contains(request.Path.Value)))
        {
            await next(context);
        }
        else if (seat is null && reads && RequestGuard.IsPage(request.Path))
        {
            context.Response.Redirect(SignInPage + QueryString.Create("next", request.Path + request.QueryString));
        }
        else if (seat is null)
        {
            await Refusal.With(StatusCodes.Status401Unauthorized, "Sign in first.").ExecuteAsync(context);
        }
        else
        {
            desk.Hear(seat);
            await (reads || desk.IsHeldBy(seat) || await IsExcepted(context, seat)
                ? next(context)
                : Refusal.With(StatusCodes.Status403Forbidden, Objection(seat)).ExecuteAsync(context));
        }
    }

    /// <summary>Reads the line as the route will, and leaves the body for it.</summary>
    private static async Task<string> PeekAtLine(HttpRequest request)
    {
        request.EnableBuffering();
        string line = (await Bodies.ReadOrder<Typed>(request, """{"line": "stop"}""")).Line;
        request.Body.Position = 0;
        return line;
    }

    /// <summary>It goes by the route that was matched, so that no other spelling of a path is judged differently.</summary>
    private async Task<bool> IsExcepted(HttpContext context, Seat seat) => (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText switch
    {
        SeatRoutes.SignOut => true,
        SeatRoutes.Control => seat.Role == Role.Signaller,

        // A planning system must not take control to hand in a list. A held train stays off the board until the seat in control sends it.
        "/api/list" => seat.Role == Role.Signaller && context.Request.Query["queue"] is ["held"],
        "/api/console" => MayType(seat, await PeekAtLine(context.Request)),
        _ => false,
    };

    private bool MayType(Seat seat, string line)
    {
        bool stops = ConsoleRights.IsStop(line);
        if (stops)
        {
            // The signaller must know whom to ask before releasing again.
            journal.Add("event", $"{seat.Name} asks for a stop.");
        }

        return stops || (seat.Role == Role.Technician && ConsoleRights.IsTechnicians(line));
    }

    private string Objection(Seat seat) => seat.Role switch
    {
        Role.Viewer => "A viewer may stop the hump, and give no other order.",
        Role.Technician => "A technician may stop the hump, and type the console's readings and maintenance commands. This needs the signaller in control.",
        _ => desk.Holder is { } holder ? $"{holder.Name} has control at another seat. Without it you may only stop the hump, and load a list as held." : "Take control first.",
    };

    private sealed record Typed(string Line);
}
