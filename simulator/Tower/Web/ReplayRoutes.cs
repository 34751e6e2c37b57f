using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Records;
using static YardController.Simulator.Tower.Web.Bodies;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that read the black box. They give no order, and work without a link to the board.</summary>
internal sealed class ReplayRoutes(TowerSession session)
{
    private const string WhichMinute = "It is that of the time at, or else of the wagon with a key, or else the latest.";

    private YardRecord Record => session.Record;

    private Shelf Shelf => session.Recorder.Shelf;

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/api/replay", (string? at, long? wagon) => Answer(new ReplayJson(Record, Shelf).Of(Find(at, wagon), wagon is { } key ? WagonAt(key).Wagon.Id : null)))
            .WithSummary($"A past minute, as frames of the diagram. {WhichMinute}").Produces<ReplayJson.MinuteBody>().Produces<Refusal>(StatusCodes.Status409Conflict);
        app.MapGet("/api/replay/file", Save)
            .WithSummary($"A past minute as a recording for yard replay. {WhichMinute}").Produces<byte[]>(contentType: "text/plain").Produces<Refusal>(StatusCodes.Status409Conflict);
    }

    private IResult Save(string? at, long? wagon)
    {
        var file = new MinuteFile(Shelf, Find(at, wagon));
        return file.Objection is { } objection ? throw new RefusedException(objection) : Results.Stream(file.WriteTo, "text/plain", file.Name);
    }

    private Minute Find(string? at, long? wagon)
    {
        DateTimeOffset now = Record.Clock.GetLocalNow();
        WagonEntry? entry = at is null && wagon is { } key ? WagonAt(key) : null;
        DateTimeOffset time = Time(at, "at") ?? (entry is null ? now : TimeOf(entry));
        string? rolled = entry?.Roll is null ? null : entry.Wagon.Id;
        return time <= now
            ? new Minute(Shelf, time, session.Station.NowMs, rolled)
            : throw new BadInputException($"at is {time:yyyy-MM-dd HH:mm:ss}, which is still to come.");
    }

    private WagonEntry WagonAt(long key) => Record.Wagons.Find(key) ?? throw new BadInputException($"The record has no wagon with the key {key}.");

    /// <summary>When it entered its track, or else when the record last heard of it.</summary>
    private DateTimeOffset TimeOf(WagonEntry wagon) => (wagon.Roll is { } key ? Record.Rolls.Find(key) : null) switch
    {
        { Seen: false } => throw new RefusedException($"Wagon {wagon.Wagon.Id} entered its track while the tower was away, so the black box does not have that minute."),
        { } roll => roll.At,
        null => wagon.ChangedAt,
    };
}
