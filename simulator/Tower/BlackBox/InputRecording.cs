using YardController.Firmware.Core;
using YardController.Firmware.Host.Recording;
using YardController.Hal;
using YardController.Simulator.Link;
using YardController.Simulator.Replay;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>
/// Keeps the board recording its inputs, without which no firmware can run a minute again. A recording begins with a fresh
/// controller, which takes a slow board some seconds. So one is begun seldom, and only while nobody is waiting for the hump.
/// </summary>
/// <param name="wanted">Otherwise the board is never asked.</param>
public sealed class InputRecording(TowerSession session, Recorder recorder, bool wanted)
{
    /// <summary>A saved minute holds all since its recording began, which so is less than a day as a rule.</summary>
    private const long RenewAtBytes = 32_000_000;

    /// <summary>Whoever has given an order this lately may be about to give the next.</summary>
    private const int QuietMs = 20_000;

    /// <summary>The board sends a line of its recording more than once a second.</summary>
    private const int SilentMs = 10_000;

    /// <summary>The wait doubles with each recording that fails, so a board that cannot keep one is hardly ever disturbed.</summary>
    private const long FirstRetryMs = 300_000;

    /// <summary>A board that has restarted under rolling cuts does not know of them. They have left the zone by then.</summary>
    private const int LostCutsMs = 120_000;

    /// <summary>The last lines of a recording that was stopped come closer together than this.</summary>
    private const int LeftoverMs = 300;

    private bool running;

    /// <summary>The board sends lines of a recording that is of no use.</summary>
    private bool stray;
    private bool tooSlow;
    private int lines;
    private int gaps;
    private int boot;
    private long beganBytes;
    private long heardMs;
    private long dueMs;
    private long stopDueMs;
    private long retryMs = FirstRetryMs;

    /// <summary>The board is booting the fresh controller.</summary>
    public bool Starting { get; private set; }

    /// <summary>Why the board is not recording, as a sentence; null while it is.</summary>
    public string? WhyNot { get; private set; }

    private HumpView View => session.View;

    private long NowMs => session.Station.NowMs;

    /// <summary>Nobody has seen the page yet, so it need not wait for a quiet moment.</summary>
    public void Open(ConsoleClient client)
    {
        End(wanted ? "The hump had not been at rest between two trains since the tower was started." : "The tower was started with --no-board-recording.");
        if (IsDue() && IsAtRest())
        {
            Start(client);
        }
    }

    /// <summary>Call it before the line goes to the recorder, so that a recording ends before its damage.</summary>
    /// <param name="afterGap">Something that the board sent before this line has been lost.</param>
    public void Hear(ConsoleLine line, bool afterGap)
    {
        bool recorded = line.Kind == LineKind.Recording;
        bool last = line.Raw == RecordSender.Prefix + RecordSender.LastWord;
        heardMs = recorded ? NowMs : heardMs;
        tooSlow |= line is { Kind: LineKind.Alarm, Code: AlarmCode.BoardTooSlow };
        if (running && last)
        {
            Fail("The board had given its recording up, for want of time or because the line did not keep up.");
        }
        else if (running && (afterGap || (recorded && !RecordingFile.IsSound(line.Raw, lines++))))
        {
            Fail("A part of the board's recording had been lost on the line.");
        }

        stray = recorded ? !running && !last : stray;
    }

    /// <summary>The signaller has just given an order.</summary>
    public void Postpone() => dueMs = Math.Max(dueMs, NowMs + QuietMs);

    /// <summary>Before a console line of the page's.</summary>
    /// <param name="viewId">That of the view when the line came.</param>
    /// <exception cref="RefusedException">It names a cut by a serial, which may be another cut's by now.</exception>
    public void Admit(string[] words, string viewId, ConsoleClient client)
    {
        if (viewId != session.ViewId && words.Any(word => word.StartsWith('@')))
        {
            throw new RefusedException("Not sent: the controller has just been restarted. Select the cut again.");
        }

        // The board refuses to test itself while it records.
        if (running && words is ["selftest", ..] && !View.SignalClear)
        {
            End("The board's recording had been ended for a self-test.");
            Stop(client);
        }
    }

    /// <summary>For the tower's end, so that the next host does not find the board recording.</summary>
    public void Close(ConsoleClient client, TimeSpan patience)
    {
        if (running || stray)
        {
            client.Ask(RecordingWriter.Stop, patience);
        }
    }

    /// <summary>Between two orders, since it may begin a new view.</summary>
    /// <returns>Whether it has used the line.</returns>
    public bool Attend(ConsoleClient client)
    {
        Watch();
        if (stray && NowMs >= stopDueMs)
        {
            // The hump may be at work, so no order must wait for the last lines.
            (stray, stopDueMs) = (false, NowMs + SilentMs);
            client.Ask(RecordingWriter.Stop);
            return true;
        }

        // A fresh controller sounds the horn for every alarm that it takes over.
        bool heardAnyway = session.Alarms.All.Count == 0 || (View.Head == 0 && View.Output(IoMap.AlarmHornOutput));
        if (!IsDue() || !heardAnyway || !IsAtRest())
        {
            return false;
        }

        Start(client);
        return true;
    }

    /// <summary>For a simulated board that has just been restarted with nothing moving, and that boots in no time.</summary>
    public void StartAtOnce(ConsoleClient client)
    {
        Watch();
        if (wanted && !running && IsAtRest())
        {
            Start(client);
        }
    }

    private void Watch()
    {
        if (running && boot != session.Clerk.Restarts.Count)
        {
            End("The board had restarted.");
            dueMs = NowMs;
        }
        else if (running && tooSlow)
        {
            End("The board had been found too slow for a recording.");
        }
        else if (running && gaps != recorder.Gaps)
        {
            Fail("The black box could not be written for a time.");
        }
        else if (running && session.Live && NowMs - heardMs > SilentMs)
        {
            Fail("The board's recording had ceased.");
        }
    }

    private bool IsDue() =>
        wanted && !tooSlow && NowMs >= dueMs && recorder.Problem is null && !(NowMs - session.Clerk.Restarts.CutsLostMs < LostCutsMs)
        && (!running || recorder.Bytes - beganBytes > Math.Min(RenewAtBytes, recorder.Shelf.MostBytes / 4));

    /// <summary>The fresh controller knows no past cut, so the record must have booked them all, and no train may be half humped.</summary>
    private bool IsAtRest() =>
        View.Whole && !View.SignalClear && !View.KeyOn && !session.Feeder.Busy
        && (View.End == View.Head || View.Find(View.Head)?.StartsTrain == true)
        && session.Clerk.List.Listing.OpenSerial == View.Head && !View.Cuts.Any(cut => cut.Serial < View.Head && View.IsFollowed(cut)) && session.Clerk.InStep;

    private void Start(ConsoleClient client)
    {
        dueMs = NowMs + QuietMs;
        ConsoleLine status = client.RequireLine("status", "time_ms");
        int clockOffsetMs = unchecked(status["time_ms"] - (int)NowMs);
        int head = View.Head;
        if (status["rolling"] + status["coasting"] > 0 || !session.Clerk.Restarts.ExpectRenumbering(head))
        {
            return;
        }

        try
        {
            Starting = true;
            Begin(client, clockOffsetMs);
        }
        finally
        {
            Starting = false;
        }

        if (running && head > 0)
        {
            session.Journal.Add("event", "The black box has begun a new recording, so the cuts that have rolled are off the list.");
        }
    }

    private void Begin(ConsoleClient client, int clockOffsetMs)
    {
        // No line of the old controller may follow the reply to the start.
        session.EndStream(client);
        if (running)
        {
            End("The board was beginning a new recording.");
        }

        Stop(client);
        if (client.Ask(RecordingWriter.Start).IsOk)
        {
            (lines, heardMs, gaps, boot, beganBytes) = (0, NowMs, recorder.Gaps, session.Clerk.Restarts.Count, recorder.Bytes);
            running = recorder.BeginInputs(clockOffsetMs);
            WhyNot = running ? null : WhyNot;

            // This waits for the boot, for which the stream's own lines have no patience.
            client.Ask("version");
        }
        else
        {
            dueMs = NowMs + FirstRetryMs;
        }

        session.Synchronise(client);
    }

    /// <summary>Ends whatever the board records, also for a tower that was killed, and lets its last lines pass.</summary>
    private void Stop(ConsoleClient client)
    {
        long askedMs = NowMs;
        stray = true;
        client.Ask(RecordingWriter.Stop);
        for (heardMs = NowMs; stray && NowMs - heardMs < LeftoverMs && NowMs - askedMs < SilentMs;)
        {
            client.Listen(TimeSpan.FromMilliseconds(LeftoverMs / 10));
        }

        stray = false;
    }

    private void Fail(string whyNot)
    {
        End(whyNot);
        dueMs = NowMs + retryMs;
        retryMs *= 2;
    }

    private void End(string whyNot)
    {
        (running, WhyNot) = (false, whyNot);
        recorder.EndInputs(whyNot);
    }
}
