using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>
/// Drives the indicators that the yard has, and the horn. Ten times a second it looks for news, and then
/// gives each indicator that has work one cycle. Only Othegraven's consents act on the control.
/// </summary>
public sealed class Indicators
{
    public const int TickMs = 100;

    private const int MostKinds = 6;
    private const int LookPrice = 250;
    private const int ShowPrice = 600;
    private const int PressPrice = 200;

    public readonly Horn Horn;
    public readonly LampTest LampTest;

    /// <summary>The points' inputs, 32 to a word, for the tower's diagram to read at a glance.</summary>
    public readonly int[] Contacts;

    private readonly Hump hump;
    private readonly Announcement announced;
    private readonly Indicator[] all = new Indicator[MostKinds];
    private readonly int count;

    /// <summary>Null unless the yard has Othegraven's chain.</summary>
    private readonly Consents? consents;
    private int dueMs;
    private int tickMs;
    private bool signalClear;

    /// <summary>A bit for each indicator that has work, and for those of them whose turn in this tick is still to come.</summary>
    private int busy;
    private int waiting;

    public Indicators(Hump hump)
    {
        this.hump = hump;
        announced = new Announcement(hump.List);
        Horn = new Horn(hump);
        LampTest = new LampTest(hump, Horn);
        Contacts = new int[((hump.Io.Points * IoMap.InputsPerPoints) + 31) >> 5];
        dueMs = hump.Controller.NowMs;

        IndicatorMap map = hump.Io.Indicators;
        if (map.Has(IndicatorKinds.Hattemer))
        {
            all[count++] = new HattemerPanels(hump, announced);
        }

        if (map.Has(IndicatorKinds.Totz))
        {
            all[count++] = new TotzMast(hump, announced);
        }

        if (map.Has(IndicatorKinds.Drum | IndicatorKinds.Digits))
        {
            all[count++] = new Figures(hump, announced);
        }

        if (map.Has(IndicatorKinds.Dial))
        {
            all[count++] = new Dial(hump, announced);
        }

        if (map.Has(IndicatorKinds.Call))
        {
            all[count++] = new SpokenCall(hump, announced);
        }

        if (map.Has(IndicatorKinds.Othegraven))
        {
            consents = new Consents(hump);
            all[count++] = new ConsentChain(hump, announced, consents);
        }
    }

    public void Step(int nowMs)
    {
        if (nowMs - dueMs >= 0 && hump.Budget.Left >= ShowPrice)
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

    /// <returns>A bit for each track that the cut must be kept from.</returns>
    public long RefusedTracks(RollingCut cut) => consents == null ? 0 : consents.RefusedTracks(cut);

    public int LimitPush(int speedMmPerS, int nowMs) => consents == null ? speedMmPerS : consents.Limit(speedMmPerS, nowMs);

    /// <summary>Takes an edge of the points' contacts or of the indicators' buttons.</summary>
    public void TakeEdge(int input, bool high)
    {
        int contact = input - hump.Io.FirstPointsInput;
        if (input < hump.Io.FirstIndicatorInput)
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
        hump.Budget.Left -= PressPrice;
        int silenceInput = hump.Io.Indicators.SilenceInput;
        if (input == silenceInput)
        {
            Horn.Silence();
        }
        else if (!LampTest.Running)
        {
            // Only the panels, which come first, care for the points.
            int concerned = input < silenceInput && count > 0 ? 1 : count;
            for (int i = 0; i < concerned; i++)
            {
                busy |= all[i].Press(input) ? 1 << i : 0;
            }
        }
    }

    private void Look(int nowMs)
    {
        hump.Budget.Left -= LookPrice;
        tickMs = nowMs;
        if (Horn.Revision != hump.Alarms.Revision)
        {
            Horn.Follow();
        }

        if (announced.Follow() || signalClear != hump.Signal.Clear)
        {
            signalClear = hump.Signal.Clear;
            busy = (1 << count) - 1;
        }

        waiting = LampTest.Running ? 1 : busy;
    }

    private void ShowNext(int nowMs)
    {
        hump.Budget.Left -= ShowPrice;
        if (LampTest.Running)
        {
            waiting = 0;
            LampTest.Step(nowMs);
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
