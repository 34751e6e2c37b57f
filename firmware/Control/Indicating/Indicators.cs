using YardController.Firmware.Core;
using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>
/// Drives the indicators that the yard has, and the horn. Ten times a second it looks for news, and then
/// gives each indicator that has work one cycle. Only Othegraven's consents act on the control.
/// </summary>
public sealed class Indicators(
    IoMap io,
    CycleClock clock,
    CycleBudget budget,
    Alarms alarms,
    HumpSignal signal,
    Horn horn,
    LampTest lampTest,
    Announcement announcement,
    Indicator[] all)
{
    public const int TickMs = 100;

    /// <summary>The points' inputs, 32 to a word, for the tower's diagram to read at a glance.</summary>
    public readonly int[] Contacts = new int[((io.Points * IoMap.InputsPerPoints) + 31) >> 5];

    private int dueMs = clock.NowMs;
    private int tickMs;
    private bool signalClear;

    /// <summary>A bit for each indicator that has work, and for those of them whose turn in this tick is still to come.</summary>
    private int busy;
    private int waiting;

    public void Step(int nowMs)
    {
        if (nowMs - dueMs >= 0 && budget.Left >= Prices.IndicatorShow)
        {
            if (waiting != 0)
            {
                ShowNext(nowMs);
            }
            else
            {
                Look(nowMs);
            }

            dueMs = waiting != 0 ? nowMs : tickMs + TickMs;
        }
    }

    /// <summary>Takes an edge of the points' contacts or of the indicators' buttons.</summary>
    public void TakeEdge(int input, bool high)
    {
        int contact = input - io.FirstPointsInput;
        if (input < io.FirstIndicatorInput)
        {
            int others = Contacts[contact >> 5] & ~(1 << (contact & 31));
            Contacts[contact >> 5] = high ? others | (1 << (contact & 31)) : others;
        }

        if (high)
        {
            Press(input);
        }
    }

    /// <summary>An indicator's button was pressed, in the field or on the console, or a contact of some points closed.</summary>
    public void Press(int input)
    {
        budget.Spend(Prices.ButtonPress);
        int silenceInput = io.Indicators.SilenceInput;
        if (input == silenceInput)
        {
            horn.Silence();
        }
        else if (!lampTest.Running)
        {
            // Only the panels, which come first, care for the points.
            int concerned = input < silenceInput && all.Length > 0 ? 1 : all.Length;
            for (int i = 0; i < concerned; i++)
            {
                busy |= all[i].Press(input) ? 1 << i : 0;
            }
        }
    }

    private void Look(int nowMs)
    {
        budget.Spend(Prices.IndicatorLook);
        tickMs = nowMs;
        if (horn.Revision != alarms.Revision)
        {
            horn.Follow();
        }

        if (announcement.Follow() || signalClear != signal.Clear)
        {
            signalClear = signal.Clear;
            busy = (1 << all.Length) - 1;
        }

        waiting = lampTest.Running ? 1 : busy;
    }

    private void ShowNext(int nowMs)
    {
        budget.Spend(Prices.IndicatorShow);
        if (lampTest.Running)
        {
            waiting = 0;
            lampTest.Step(nowMs);
            return;
        }

        int at = 0;
        while ((waiting & (1 << at)) == 0)
        {
            at++;
        }

        waiting &= ~(1 << at);
        busy &= all[at].Show() ? -1 : ~(1 << at);
    }
}
