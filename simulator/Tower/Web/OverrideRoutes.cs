using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Tower.Overriding;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes by which the signaller takes over the push, a retarder or a rolling cut, and gives it back.</summary>
internal sealed class OverrideRoutes(Orders orders, IEndpointRouteBuilder app)
{
    public void Map()
    {
        app.MapGet("/api/overrides", List).WithSummary("The overrides in force, and those that a restart has ended. Trust them only while live is true.").Produces<Listed>();
        Post("push/override", "Push no faster than a speed.", async (HttpRequest request) =>
            await Give(request, async given => await given.SlowPush((await Read<Slowing>(request, """{"speed_m_per_s": 1.2}""")).SpeedMPerS))).AcceptsJson<Slowing>();
        Post("retarders/{retarder:int}/override", "Set a retarder's exit speed, or hold it at a stage.", (HttpRequest request, int retarder) => Give(request, async given =>
        {
            Braking order = await Read<Braking>(request, """{"exit_m_per_s": 2.5} or {"stage": 2}""");
            await given.SetRetarder(retarder, order.ExitMPerS, order.Stage);
        })).AcceptsJson<Braking>();
        Post("cuts/{serial:int}/override", "Send a rolling cut to another track, if there is still time.", (HttpRequest request, int serial) =>
            Give(request, async given => await given.SendCut(serial, (await Read<Sending>(request, """{"track": 3}""")).Track))).AcceptsJson<Sending>();
        Post("push/automatic", "End the override of the push.", (HttpRequest request) => Give(request, given => given.EndPush()));
        Post("retarders/{retarder:int}/automatic", "End a retarder's override.", (HttpRequest request, int retarder) => Give(request, given => given.EndRetarder(retarder)));
        Post("cuts/{serial:int}/automatic", "Give a rolling cut its listed track back, if there is still time.", (HttpRequest request, int serial) =>
            Give(request, given => given.EndCut(serial)));
        Post("overrides/end", "End the overrides of the push and of every retarder.", (HttpRequest request) => Give(request, given => given.EndAll()));
    }

    private static Task<T> Read<T>(HttpRequest request, string example) => ReadOrder<T>(request, example, strictly: true);

    private RouteHandlerBuilder Post(string route, string summary, Delegate handler) => app.MapPost($"/api/{route}", handler).WithSummary(summary).Produces<Done>();

    private IResult List()
    {
        TowerSession session = orders.Session;
        lock (session.Gate)
        {
            return Answer(new Listed(session.Live, OverrideJson.InForce(session.View), OverrideJson.Lost(session.View)));
        }
    }

    private async Task<IResult> Give(HttpRequest request, Func<OverrideOrders, Task> give)
    {
        await give(new OverrideOrders(orders, WhoSent(request)));
        return Answer(new Done(Ok: true));
    }

    private sealed record Listed(bool Live, IReadOnlyList<OverrideJson> Overrides, IReadOnlyList<OverrideJson> Lost);

    private sealed record Done(bool Ok);

    private sealed record Slowing(double SpeedMPerS);

    private sealed record Braking(double? ExitMPerS = null, int? Stage = null);

    private sealed record Sending(int Track);
}
