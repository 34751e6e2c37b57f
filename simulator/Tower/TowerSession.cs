using System.Collections.Concurrent;
using YardController.Firmware.Host.Telemetry;
using YardController.Firmware.Host.Terminal;
using YardController.Simulator.Link;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Belief;
using YardController.Simulator.Tower.BlackBox;
using YardController.Simulator.Tower.Office;
using YardController.Simulator.Tower.Records;
using YardController.Simulator.Tower.Stations;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower;

/// <summary>
/// The tower's one conversation with the console. A thread of its own keeps the stream up, carries out
/// the page's orders one at a time, and finds the board again after any loss.
/// </summary>
/// <param name="openRecord">Opens the record, once the board has said which yard it holds. Without it, the record ends with the session.</param>
public sealed class TowerSession(IStation station, Func<Yard, YardRecord>? openRecord = null) : IScene, IDisposable
{
    /// <summary>Samples come several times a second, but the busiest hump leaves up to 2.5 s between two lines.</summary>
    public const int StaleMs = 3000;

    /// <summary>After this the board is taken to have restarted, or to have another yard.</summary>
    private const int SilentMs = 3300;
    private const int RenewMs = TelemetryCommands.LeaseMs / 3;

    private static readonly TimeSpan ShortPatience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    /// <summary>An order that has waited this long is dropped, so that no release takes effect when nobody expects it.</summary>
    private static readonly TimeSpan OrderPatience = TimeSpan.FromSeconds(3);

    private readonly ConcurrentQueue<Action<ConsoleClient>> orders = new();
    private readonly CancellationTokenSource ending = new();
    private Thread? thread;
    private ConsoleClient? client;
    private HumpView? view;
    private Clerk? clerk;
    private Recorder? recorder;
    private InputRecording? inputs;
    private string? linkProblem;
    private bool streaming;

    /// <summary>Null for a firmware that does not count its stream.</summary>
    private StreamCount? count;
    private long heardMs;

    /// <summary>A busy board may take seconds over one sample, but it sends parts of it meanwhile.</summary>
    private long streamLineMs;
    private long answeredMs;
    private long renewDueMs;
    private int? alarmChanges;

    /// <summary>Held while the view changes, and by whoever reads it from another thread.</summary>
    public Lock Gate { get; } = new();

    public IStation Station => station;

    public HumpView View => view ?? throw new InvalidOperationException("The session has not started.");

    public AlarmList Alarms { get; } = new();

    public ProtectedTracks Protected { get; } = new();

    public Journal Journal { get; } = new();

    public Clerk Clerk => clerk ?? throw new InvalidOperationException("The session has not started.");

    public YardRecord Record => Clerk.Record;

    public ListFeeder Feeder => Clerk.Feeder;

    public BlackBoxSettings BlackBox { get; init; } = new();

    public Recorder Recorder => recorder ?? throw new InvalidOperationException("The session has not started.");

    public InputRecording Inputs => inputs ?? throw new InvalidOperationException("The session has not started.");

    /// <summary>How a list is read, unless its request says otherwise.</summary>
    public ListSettings ListSettings { get; init; } = new();

    public string ViewId { get; private set; } = "";

    public int CutsHumped => Clerk.List.Humped.Cuts;

    public int WagonsHumped => Clerk.List.Humped.Wagons;

    /// <summary>Why the link is down; null while it is up, or merely silent.</summary>
    public string? Problem => linkProblem ?? (inputs?.Starting == true ? "The controller is beginning a recording for the black box, which takes a few seconds." : null);

    public long AgeMs => station.NowMs - heardMs;

    public bool Live => streaming && View.Whole && station.NowMs - streamLineMs < StaleMs;

    IReadOnlyList<AlarmView> IScene.Latched => Alarms.All;

    IEnumerable<CutView> IScene.Cuts => View.Cuts;

    bool IScene.IsProtected(int track) => Protected.Contains(track);

    IEnumerable<string> IScene.WagonIds(CutView cut) => Feeder.Find(cut)?.Wagons.Select(wagon => wagon.Id) ?? [];

    /// <summary>Connects on the caller's thread, so that a board that is not there is reported at once.</summary>
    public void Start()
    {
        Connect();
        Inputs.Open(client!);
        thread = new Thread(Work) { IsBackground = true, Name = "tower" };
        thread.Start();
    }

    /// <summary>Runs an order on the session's thread.</summary>
    /// <exception cref="RefusedException">The link is down, so nothing was sent.</exception>
    public async Task<T> Do<T>(Func<ConsoleClient, T> order)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        int claimed = 0;
        bool Claim() => Interlocked.Exchange(ref claimed, 1) == 0;
        if (linkProblem is null)
        {
            orders.Enqueue(console =>
            {
                if (Claim())
                {
                    CarryOut(() => order(console), result);
                }
            });
            await Task.WhenAny(result.Task, Task.Delay(OrderPatience));
        }

        return Claim() ? throw new RefusedException("Not sent: there is no link to the controller.") : await result.Task;
    }

    /// <summary>Keeps the stream up, and has the tracks sent again, which an order may have changed.</summary>
    public void Renew(ConsoleClient console)
    {
        renewDueMs = station.NowMs + RenewMs;
        bool renewed = console.Ask("telemetry renew", ShortPatience).IsOk;
        streaming &= renewed;
    }

    /// <summary>Until the next <see cref="Synchronise"/>.</summary>
    public void EndStream(ConsoleClient console)
    {
        streaming = false;
        console.Ask("telemetry stop", ShortPatience);
    }

    /// <summary>For an order that has restarted the board, or that needs the stream to be up.</summary>
    public void Synchronise(ConsoleClient console)
    {
        EndStream(console);
        IReadOnlyList<ConsoleLine> layout = BoardLayout.Ask(console, ShortPatience);
        var fresh = new HumpView(BoardLayout.Named(BoardLayout.Parse(layout, console.Link.Name), station.TrackNames));
        clerk ??= Clerk.Open(this, openRecord?.Invoke(fresh.Yard) ?? YardRecord.InMemory());
        recorder ??= new Recorder(BlackBox.ShelfFor(Record), Record.Clock, () => station.NowMs);
        inputs ??= new InputRecording(this, recorder, BlackBox.BoardRecords);
        StartStream(console);
        lock (Gate)
        {
            view = fresh;
            Protected.Forget();
            ViewId = $"{Guid.NewGuid():N}";
            streaming = true;
        }

        recorder.BeginView(ViewId, layout, station.TrackNames);
        alarmChanges = null;
        heardMs = streamLineMs = answeredMs = station.NowMs;
        renewDueMs = heardMs + RenewMs;
        while (streaming && !fresh.Whole && AgeMs < StaleMs)
        {
            console.Listen(TimeSpan.FromMilliseconds(StaleMs));
            if (count is { Broken: true })
            {
                StartStream(console);
            }
        }

        AskForProtection(console);
        Clerk.Attend(console);
    }

    /// <summary>Has the firmware send its whole state again. The view is kept, with each cut's history.</summary>
    public void Refresh(ConsoleClient console)
    {
        StartStream(console);
        alarmChanges = null;
        AskForProtection(console);
    }

    /// <summary>Does the most pressing chore, for this thread's turn or for an order that takes long.</summary>
    /// <returns>Whether there was one.</returns>
    public bool KeepUp(ConsoleClient console)
    {
        Recorder.Follow(this);
        if (!streaming || station.NowMs - Math.Max(streamLineMs, answeredMs) > SilentMs)
        {
            Synchronise(console);
        }
        else if (count is { Broken: true })
        {
            // The view has taken in nothing from a line with a gap.
            Journal.Add("event", "Some telemetry was lost on the line, so the whole state is asked for again.");
            Refresh(console);
        }
        else if (alarmChanges != View.AlarmChanges)
        {
            alarmChanges = View.AlarmChanges;
            Alarms.Read(console);
        }
        else if (station.NowMs >= renewDueMs)
        {
            Renew(console);
        }
        else
        {
            return Clerk.Attend(console);
        }

        return true;
    }

    public void Dispose()
    {
        ending.Cancel();
        if (thread is null)
        {
            Disconnect();
            recorder?.Dispose();
            clerk?.Record.Dispose();
        }
        else if (thread.Join(2 * ShortPatience))
        {
            ending.Dispose();
        }
    }

    private static void CarryOut<T>(Func<T> order, TaskCompletionSource<T> result)
    {
        try
        {
            result.SetResult(order());
        }
        catch (Exception error)
        {
            result.SetException(error);
            if (error is not (BadInputException or RefusedException))
            {
                throw;
            }
        }
    }

    private void StartStream(ConsoleClient console)
    {
        bool counted = console.Ask("telemetry start counted").IsOk;
        if (!counted)
        {
            console.Require("telemetry start");
        }

        count = counted ? new StreamCount() : null;
    }

    /// <summary>The stream says which tracks are closed, and only this reply says which of them are protected.</summary>
    private void AskForProtection(ConsoleClient console)
    {
        if (View.Whole && View.Tracks.Any(track => track?.Closed == true))
        {
            console.Ask("tracks", ShortPatience);
        }
    }

    private void Connect()
    {
        client = new ConsoleClient(station.Connect());
        client.Received += Hear;
        Synchronise(client);
        linkProblem = null;
    }

    private void Disconnect()
    {
        streaming = false;
        client?.Link.Dispose();
        client = null;
    }

    private void Work()
    {
        while (!ending.IsCancellationRequested)
        {
            try
            {
                if (client is null)
                {
                    Connect();
                }

                TakeTurn(client!);
            }
            catch (Exception error)
            {
                // Whatever went wrong, the page must say so and the link must be tried again.
                linkProblem = error.Message;
                Disconnect();
                ending.Token.WaitHandle.WaitOne(RetryPause);
            }
        }

        try
        {
            if (client is not null)
            {
                client.Ask("telemetry stop", RetryPause);
                Inputs.Close(client, RetryPause);
            }
        }
        catch (LinkException)
        {
            // The stream ends by itself.
        }

        Disconnect();
        Recorder.Dispose();
        Record.Dispose();
    }

    private void TakeTurn(ConsoleClient console)
    {
        if (orders.TryDequeue(out Action<ConsoleClient>? order))
        {
            order(console);
            Inputs.Postpone();
        }
        else if (!KeepUp(console) && !Inputs.Attend(console) && !Feeder.SendNext(console, View))
        {
            station.Pass(console);
        }
    }

    private void Hear(ConsoleLine line)
    {
        lock (Gate)
        {
            Protected.Hear(line);
        }

        clerk?.Events.Hear(line);
        if (line.IsFinal)
        {
            // The stream waits while the console answers, which is no sign of a loss.
            answeredMs = station.NowMs;
        }
        else if (line.Kind is LineKind.Event or LineKind.Alarm && !line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal))
        {
            Journal.Add(line.Kind == LineKind.Alarm ? "alarm" : "event", line.Raw);
        }

        bool afterGap = streaming && ShowsGap(line);
        inputs?.Hear(line, afterGap || line is { Kind: LineKind.Error, Code: ErrorCode.Damaged });
        recorder?.Hear(line, followed: streaming && !afterGap);
        if (streaming && !afterGap && line.Kind == LineKind.Event)
        {
            Follow(line);
        }
    }

    /// <summary>Counts a line of the stream.</summary>
    private bool ShowsGap(ConsoleLine line)
    {
        if (count is null || !line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal))
        {
            return false;
        }

        count.Take(line.Raw[HumpView.StreamPrefix.Length..]);
        return count.Broken;
    }

    private void Follow(ConsoleLine line)
    {
        lock (Gate)
        {
            long samples = View.Samples;
            try
            {
                View.Hear(line);
                heardMs = View.Samples != samples ? station.NowMs : heardMs;
                streamLineMs = line.Raw.StartsWith(HumpView.StreamPrefix, StringComparison.Ordinal) ? station.NowMs : streamLineMs;
            }
            catch (Exception error) when (error is FormatException or OverflowException)
            {
                streaming = false;
            }
        }
    }
}
