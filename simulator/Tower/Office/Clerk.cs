using YardController.Simulator.Link;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.Overriding;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>
/// Keeps the yard's record from what the board says, on the session's thread. A record that cannot be written
/// is shown as a problem and tried again, and never keeps an order from the board.
/// </summary>
public sealed class Clerk
{
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PruneEvery = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    private readonly TowerSession session;
    private readonly OverrideClerk overrides;
    private HumpView? joined;
    private int clockOffsetMs;
    private long heartbeat;
    private long pruned;
    private (string Text, long Stamp)? failure;

    private Clerk(TowerSession session, YardRecord record)
    {
        this.session = session;
        Record = record;
        pruned = record.Clock.GetTimestamp();
        List = new ListClerk(record, session.Refresh);
        Tracks = new TrackClerk(session, record);
        overrides = new OverrideClerk(record);
        Events = new EventClerk(record);
        Restarts = new Restarts(session, record);
        Feeder = new ListFeeder(this, session.Station.Ground);
    }

    public YardRecord Record { get; }

    public ListClerk List { get; }

    public TrackClerk Tracks { get; }

    public EventClerk Events { get; }

    public Restarts Restarts { get; }

    public ListFeeder Feeder { get; }

    public string? Problem => failure?.Text ?? (Restarts.OfferStands ? "The board has restarted. The yard office offers back what it had." : null);

    /// <summary>The record has the board's list as it is.</summary>
    public bool InStep => failure is null && joined == session.View && List.Agrees(joined);

    private int ClockMs => unchecked((int)session.View.NowMs + clockOffsetMs);

    /// <exception cref="BadInputException">A rehearsal and a real yard would share the record.</exception>
    public static Clerk Open(TowerSession session, YardRecord record)
    {
        bool simulated = session.Station.SimulatorLayout is not null;
        if (record.Board.Read()?.Simulated == !simulated)
        {
            record.Dispose();
            throw new BadInputException($"{record.Path} is the record of {(simulated ? "a real board" : "the simulator")}, and must not be mixed with another. Give --data another folder.");
        }

        return new Clerk(session, record);
    }

    /// <returns>Whether it has used the line.</returns>
    public bool Attend(ConsoleClient client)
    {
        if (!session.View.Whole || (failure is var (_, stamp) && Record.Clock.GetElapsedTime(stamp) < RetryAfter))
        {
            return false;
        }

        bool used = false;
        bool failed = failure is not null;
        failure = null;
        Try(() =>
        {
            if (joined != session.View)
            {
                Rejoin(client, session.View);
            }

            Beat(atOnce: failed);
            Tracks.Attend();
            overrides.Attend(session.View);
            used = List.Attend(client, session.View) || Events.Attend(client, session.View, ClockMs, atRest: !session.View.SignalClear && List.Listing.Rolling.Cuts == 0);
        });
        return used;
    }

    /// <summary>Takes down what a console line, which the board has accepted, means for the record.</summary>
    public void Note(string[] words, string? who, ConsoleClient client) => Try(() =>
    {
        Tracks.Note(words, who);
        if (words is ["weather", ..])
        {
            Record.Board.Change(Restarts.WithWeather(client.RequireLine("status", "celsius")));
        }
        else if (words is ["train", "drop"])
        {
            Feeder.Drop();
        }
        else if (words is ["replace", _, var word, ..] && int.TryParse(word, out int number))
        {
            List.Redescribe(number);
        }
        else if (words is ["aside" or "abandon" or "resume", ..] or ["zone", "clear"] && List.Current().OnBoard.Values.Any(cut => !cut[0].IsSettled))
        {
            // The stream would come round to those cuts' entries only after many seconds.
            session.Refresh(client);
        }
    });

    /// <summary>Writes something to the record that the hump must not depend on.</summary>
    public void Try(Action write)
    {
        try
        {
            write();
        }
        catch (RefusedException error)
        {
            failure = (error.Message, Record.Clock.GetTimestamp());
        }
    }

    private void Rejoin(ConsoleClient client, HumpView view)
    {
        Feeder.StartPartAgain();
        ConsoleLine status = client.RequireLine("status", "time_ms");
        clockOffsetMs = unchecked(status["time_ms"] - (int)view.NowMs);
        Restarts.Rejoin(client, status);
        List.Rejoin(client, view);
        joined = view;
    }

    /// <summary>Notes that the tower is still there, for its own return.</summary>
    private void Beat(bool atOnce)
    {
        bool clear = session.View.SignalClear;
        if (atOnce || Record.Clock.GetElapsedTime(heartbeat) > HeartbeatEvery)
        {
            Record.Board.Change(board => board with { SeenAt = Record.Clock.GetLocalNow(), ClockMs = ClockMs });
            heartbeat = Record.Clock.GetTimestamp();
        }

        // The board releases nothing until it has been told all that it had forgotten.
        if (clear && Restarts.OfferStands)
        {
            Restarts.EndOffer();
        }

        if (!clear && Record.Clock.GetElapsedTime(pruned) > PruneEvery)
        {
            pruned = Record.Clock.GetTimestamp();
            Record.Prune();
        }
    }
}
