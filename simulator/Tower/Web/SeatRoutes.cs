using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Input;
using YardController.Simulator.Tower.Seats;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes for signing in and out, and for taking control.</summary>
internal sealed class SeatRoutes(TowerSession session, Roster roster, SignIns signIns, Attempts attempts, ControlDesk desk)
{
    public const string SignOut = "/api/sign-out";
    public const string Control = "/api/control";

    private const string Tag = "Seats";

    /// <summary>Without accounts there is one seat, which always has control.</summary>
    public static void MapSingleSeat(IEndpointRouteBuilder app) => MapSeat(app, _ => new SeatState(Accounts: false, null, null, InControl: true, null, ControllerAway: false));

    public void Map(IEndpointRouteBuilder app)
    {
        MapSeat(app, context => StateOf(SeatOf(context)));
        app.MapPost("/api/sign-in", (Func<HttpContext, Task<IResult>>)SignIn).AllowAnonymous()
            .WithTags(Tag).WithName("SignIn").WithSummary("Sign in. The answer sets the cookie that every other route needs.")
            .AcceptsJson<Credentials>().Produces<SeatState>()
            .Produces<Refusal>(StatusCodes.Status401Unauthorized).Produces<Refusal>(StatusCodes.Status429TooManyRequests);
        app.MapPost(SignOut, (Func<HttpContext, Task<IResult>>)EndSeat)
            .WithTags(Tag).WithName("SignOut").WithSummary("Sign out, and give up control.").Produces(StatusCodes.Status204NoContent);
        app.MapPost(Control, (Func<HttpContext, Task<IResult>>)PassControl)
            .WithTags(Tag).WithName("PassControl").WithSummary("For a signaller: the action take, take-over or leave.")
            .AcceptsJson<ControlOrder>().Produces<SeatState>();
    }

    private static void MapSeat(IEndpointRouteBuilder app, Func<HttpContext, SeatState> stateOf) =>
        app.MapGet("/api/seat", (HttpRequest request) => Results.Json(stateOf(request.HttpContext), Json))
            .WithTags(Tag).WithName("GetSeat").WithSummary("Who is signed in here, and who has control.").Produces<SeatState>();

    private static Seat SeatOf(HttpContext context) => context.Features.GetRequiredFeature<Seat>();

    private SeatState StateOf(Seat seat) => new(Accounts: true, seat.Name, seat.Role, desk.IsHeldBy(seat), desk.Holder?.Name, desk.HolderIsAway);

    private async Task<IResult> SignIn(HttpContext context)
    {
        var given = await ReadOrder<Credentials>(context.Request, """{"name": "NAME", "password": "PASSWORD"}""");
        string name = given.Name.Trim();
        IPAddress computer = context.Connection.RemoteIpAddress ?? IPAddress.None;
        if (attempts.Begin(name, computer) is { } wait)
        {
            context.Response.Headers.RetryAfter = $"{Math.Ceiling(wait.TotalSeconds)}";
            return Refusal.With(StatusCodes.Status429TooManyRequests, $"Too many wrong attempts. Try again in {Math.Ceiling(wait.TotalMinutes)} min.");
        }

        Account? account = roster.Find(name);
        if (!Passwords.Opens(account, given.Password))
        {
            return Refusal.With(StatusCodes.Status401Unauthorized, "The name or the password is wrong.");
        }

        attempts.Succeed(name, computer);
        if (context.Features.Get<Seat>() is { } before)
        {
            // The new cookie takes the place of the old, whose seat nobody could then work.
            Leave(before);
        }

        var seat = Seat.For(account!);
        await SignIns.Begin(context, seat);
        return Results.Json(StateOf(seat), Json);
    }

    private async Task<IResult> EndSeat(HttpContext context)
    {
        Leave(SeatOf(context));
        await signIns.End(context, SeatOf(context));
        return Results.NoContent();
    }

    private async Task<IResult> PassControl(HttpContext context)
    {
        Seat seat = SeatOf(context);
        string action = (await ReadOrder<ControlOrder>(context.Request, """{"action": "take"}""")).Action;
        switch (action)
        {
            case "take" or "take-over":
                Take(seat, overriding: action == "take-over");
                break;
            case "leave":
                Leave(seat);
                break;
            default:
                throw new BadInputException($"There is no action {Problems.Quote(action)}. Give take, take-over or leave.");
        }

        return Results.Json(StateOf(seat), Json);
    }

    private void Take(Seat seat, bool overriding)
    {
        Seat? before = desk.Take(seat, overriding);
        if (before?.Id != seat.Id)
        {
            Record(before is null ? "Take control" : $"Take control over from {before.Name}", seat);
        }
    }

    private void Leave(Seat seat)
    {
        if (desk.Leave(seat))
        {
            Record("Give up control", seat);
        }
    }

    private void Record(string order, Seat seat)
    {
        try
        {
            session.Record.Log.Order(order, seat.Name);
        }
        catch (RefusedException error)
        {
            // The hump must be workable with a full disk.
            session.Journal.Add("error", error.Message);
        }
    }

    private sealed record Credentials(string Name, string Password);

    private sealed record ControlOrder(string Action);

    private sealed record SeatState(bool Accounts, string? Name, Role? Role, bool InControl, string? Controller, bool ControllerAway);
}
