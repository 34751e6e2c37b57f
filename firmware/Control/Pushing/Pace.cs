using YardController.Firmware.Core;

namespace YardController.Firmware.Control.Pushing;

/// <summary>
/// Finds how fast this board can push. Nobody knows its speed beforehand, but one that cannot keep up loses cycles,
/// and a slower push brings it fewer wheels and fewer plans a second. The clock is an input, so this replays.
/// </summary>
public sealed class Pace(CycleClock clock, Alarms alarms)
{
    /// <summary>The lost share of the time is taken over this long, and then smoothed over so many of those.</summary>
    private const int SpanMs = 4000;
    private const int Spans = 4;

    /// <summary>The push is free while less than this is lost. It falls to the slowest at the second share.</summary>
    private const int HarmlessPerMille = 60;
    private const int HeavyPerMille = 400;
    private const int FreeMmPerS = 2500;
    private const int SlowestMmPerS = 800;

    /// <summary>
    /// A board whose busy cycles are so long that it may miss a wheel is no better for a slower push. It is refused from so many
    /// such cycles in a span until it boots again, since at rest it would always seem to have recovered.
    /// </summary>
    private const int HopelessSpells = 6;

    /// <summary>The fastest push that the board has time for.</summary>
    public int LimitMmPerS = FreeMmPerS;

    private int fromMs = clock.NowMs;
    private int fromLostMs = clock.LostMs;
    private int fromSpells = clock.BlindSpells;
    private int lostPerMille;

    public bool IsDue(int nowMs) => nowMs - fromMs is < 0 or >= SpanMs;

    public void Review(int nowMs)
    {
        int tookMs = nowMs - fromMs;

        // A much longer span has had a stall in it, as for a save, which says nothing about the load.
        if (tookMs is > 0 and < SpanMs * 3 / 2)
        {
            lostPerMille += ((Whole.Min(clock.LostMs - fromLostMs, tookMs) * 1000 / tookMs) - lostPerMille) / Spans;
            int excess = Whole.Clamp(lostPerMille, HarmlessPerMille, HeavyPerMille) - HarmlessPerMille;
            LimitMmPerS = FreeMmPerS - ((FreeMmPerS - SlowestMmPerS) * excess / (HeavyPerMille - HarmlessPerMille));
            if (clock.BlindSpells - fromSpells >= HopelessSpells)
            {
                alarms.Raise(AlarmCode.BoardTooSlow, 0, lasting: true);
            }
        }

        fromMs = nowMs;
        fromLostMs = clock.LostMs;
        fromSpells = clock.BlindSpells;
    }
}
