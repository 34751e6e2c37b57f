using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using YardController.Simulator.Input;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;
using static YardController.Simulator.Tower.Web.Bodies;
using static YardController.Simulator.Tower.Web.OfficeJson;

namespace YardController.Simulator.Tower.Web;

/// <summary>The routes that read the yard's record. They work without a link to the board.</summary>
internal sealed class RecordRoutes(TowerSession session)
{
    /// <summary>More than the largest yard holds.</summary>
    private const int MostFound = 2000;
    private const int MostTextLength = 200;
    private const int PageOfLog = 200;
    private const int LatestPulls = 100;
    private const int ShiftHours = 8;
    private const int MostReportDays = 31;

    private readonly OfficeJson json = new(session);

    private YardRecord Record => session.Record;

    public void Map(IEndpointRouteBuilder app)
    {
        void Get<T>(string route, string summary, Delegate answer) => app.MapGet($"/api/{route}", answer).WithSummary(summary).Produces<T>();

        Get<OfficeBody>("office", "Where the record is, what the staff must read, and what is offered to a board that has restarted.", () => Answer(json.Office()));
        Get<WagonsBody>("wagons", "The wagons whose id holds a text, the newest first.", (string? q, string? limit) => Answer(Search(q?.Trim() ?? "", Whole(limit, "limit", MostFound))));
        Get<HistoryBody>("wagons/{key:long}", "Every stay of a wagon in the yard, with its roll, the orders about it and its pull.", (long key) =>
            Answer(json.History(Record.Wagons.Find(key) ?? throw Missing("wagon", key))));
        Get<WagonsBody>("concerns", "The wagons that were diverted, set aside or lost, until they are dealt with.", () => Answer(new WagonsBody(json.Wagons(Record.Wagons.OfConcern()))));
        Get<TracksBody>("tracks", "Each track's load, free length and closures.", () => Answer(json.Tracks()));
        Get<WagonsBody>("tracks/{track}/wagons", "A track's wagons, the furthest from the hump first.", (string track) =>
            Answer(new WagonsBody(json.Wagons(Record.Wagons.InTrack(TrackOf(track, session.View.Yard))))));
        Get<TrainsBody>("trains", "The queue of trains.", () => Answer(json.Trains()));
        Get<TrainBody>("trains/{key:long}", "A train and its wagons, the first over the crest first.", (long key) => Answer(json.Train(Record.Trains.Find(key) ?? throw Missing("train", key))));
        Get<PullsBody>("pulls", "The latest pulls.", () => Answer(new PullsBody(Record.Pulls.Latest(LatestPulls))));
        Get<PullBody>("pulls/{key:long}", "A pull's departure list.", (long key) => Answer(json.Pull(PullAt(key))));
        Get<BlocksBody>("blocks", "The table from blocks to tracks.", () => Answer(new BlocksBody(Record.Blocks.All())));
        Get<ShiftReport>("report", "The report on a span of time: the last eight hours, unless from and to are given.", (string? from, string? to) => Answer(Report(from, to)));
        Get<LogBody>("log", "Orders, alarms, stops and notices, the newest first. The next page is that before the last key.", (string? kind, long before = long.MaxValue) =>
            Answer(new LogBody(Record.Log.Before(before, Choice<LogKind>(kind, "kind"), PageOfLog))));
        app.MapGet("/api/pulls/{key:long}/csv", DepartureCsv).WithSummary("A pull's departure list as CSV.").Produces<byte[]>(contentType: "text/csv");
        app.MapGet("/api/record/backup", Backup).WithSummary("A copy of the whole record as it is at one moment.").Produces<byte[]>(contentType: "application/vnd.sqlite3");
    }

    private static BadInputException Missing(string what, long key) => new($"The record has no {what} with the key {key}.");

    private static int Whole(string? text, string name, int most) =>
        text is null ? most
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= most ? number
        : throw new BadInputException($"{name} is {Problems.Quote(text)}. Give 1 to {most}.");

    private PullEntry PullAt(long key) => Record.Pulls.Find(key) ?? throw Missing("pull", key);

    private WagonsBody Search(string text, int most)
    {
        if (text.Length > MostTextLength)
        {
            throw new BadInputException($"q has {text.Length} characters, and no wagon's id has more than {MostTextLength}.");
        }

        IReadOnlyList<WagonEntry> found = Record.Wagons.Search(text, most + 1);
        return new WagonsBody(json.Wagons(found.Take(most)), More: found.Count > most);
    }

    private ShiftReport Report(string? fromText, string? toText)
    {
        DateTimeOffset to = Time(toText, "to") ?? Record.Clock.GetLocalNow();
        DateTimeOffset from = Time(fromText, "from") ?? to.AddHours(-ShiftHours);
        return from < to && (to - from).TotalDays <= MostReportDays
            ? ShiftReport.Of(Record, from, to)
            : throw new BadInputException($"A report's start must be before its end, by {MostReportDays} days at most.");
    }

    private IResult DepartureCsv(long key)
    {
        PullEntry pull = PullAt(key);
        string track = session.View.Yard.Tracks.ElementAtOrDefault(pull.Track - 1)?.Label ?? $"{pull.Track}";
        return Results.File(DepartureList.Csv(track, Record.Wagons.OfPull(key)), "text/csv; charset=utf-8", $"departure-{key}.csv");
    }

    /// <summary>The copy is made beside the record, since a temporary folder is often too small and open to other users.</summary>
    private IResult Backup()
    {
        string copy = Path.Combine(Path.GetDirectoryName(Record.Path) ?? Path.GetTempPath(), $"{YardRecord.CopyPrefix}{Guid.NewGuid():N}");
        try
        {
            Record.Database.CopyTo(copy);
        }
        catch
        {
            File.Delete(copy);
            throw;
        }

        return Results.File(new FileStream(copy, FileMode.Open, FileAccess.Read, FileShare.Read, 0, FileOptions.DeleteOnClose), "application/vnd.sqlite3", $"record-{Record.Clock.GetLocalNow():yyyy-MM-dd-HHmm}.sqlite");
    }
}
