using YardController.Firmware.Safety;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>
/// Othegraven's apparatus. The crest proposes a track for the first cut that lacks consent. The posts
/// consent in turn from the far end, and any of them can refuse, which has another track proposed.
/// </summary>
public sealed class ConsentChain(SafetyGate gate, IoMap io, Announcement announced, HumpSignal signal, Consents consents) : Indicator(gate, io, announced)
{
    /// <summary>A finished chain or a refusal stays in view this long, so that no late press is taken for the next proposal.</summary>
    private const int AnswerTicks = 10;
    private const int SignMask = 7;

    private RollingCut? proposed;
    private int serial;
    private int track;

    /// <summary>The post whose turn it is.</summary>
    private int turn;
    private int postLamps;
    private int ticksToWait;

    public override bool Show()
    {
        RollingCut? waiting = consents.FirstWaiting();
        if (ticksToWait > 0)
        {
            ticksToWait--;
        }
        else if (waiting != proposed || !Stands())
        {
            Propose(waiting != null && waiting.Plan.Aimed ? waiting : null);
        }

        bool held = waiting != null && waiting.Serial == Announced.Serial;
        int sign = signal.Clear && !held ? IndicatorMap.ForwardSign
            : Announced.Track == Announcement.NoCut ? IndicatorMap.RestSign
            : IndicatorMap.StopSign;
        SetNumber(Map.OthegravenOutput, postLamps);
        Gate.SetIndicator(Map.OthegravenOutput + IndicatorMap.StopSign, SignMask, 1 << (sign - IndicatorMap.StopSign));
        return sign != IndicatorMap.RestSign || postLamps != 0;
    }

    public override bool Press(int input)
    {
        int button = input - Map.PostInput;
        if (button < 0 || button >= 2 * IndicatorMap.Posts || !Stands())
        {
            return false;
        }

        bool refuses = (button & 1) != 0;
        if (refuses)
        {
            consents.Refuse(proposed!);
            postLamps &= ~(1 << (button - 1));
        }
        else if (button >> 1 != turn)
        {
            return false;
        }
        else if (--turn < 0)
        {
            consents.Grant(proposed!);
        }

        postLamps |= 1 << button;
        if (refuses || turn < 0)
        {
            proposed = null;
            ticksToWait = AnswerTicks;
        }

        return true;
    }

    /// <summary>Whether the proposal on show is still that cut's track.</summary>
    private bool Stands() => proposed != null && proposed.Serial == serial && proposed.Track == track && proposed.Pushed;

    private void Propose(RollingCut? cut)
    {
        proposed = cut;
        serial = cut == null ? -1 : cut.Serial;
        track = cut == null ? -1 : cut.Track;
        turn = IndicatorMap.Posts - 1;
        postLamps = cut == null ? 0 : 1 << IndicatorMap.ProposalLamp;
        SetNumber(Map.ProposalOutput, Announced.NumberOf(track + 1));
    }
}
