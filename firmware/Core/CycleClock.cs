namespace YardController.Firmware.Core;

/// <summary>The time at which the present cycle began. Every part goes by it, so a recording replays exactly.</summary>
public sealed class CycleClock(int startMs)
{
    /// <summary>A fast wheel passes a detector in less, so a scan that is this late may miss it.</summary>
    private const int BlindMs = 30;

    public int NowMs = startMs;

    /// <summary>The time of all the cycles that have missed their turn. Only differences count.</summary>
    public int LostMs;

    /// <summary>How often <see cref="BlindMs"/> or more has been lost at once.</summary>
    public int BlindSpells;

    public void Lose(int timeMs)
    {
        LostMs += timeMs;
        BlindSpells += timeMs >= BlindMs ? 1 : 0;
    }

    public void Set(int nowMs) => NowMs = nowMs;
}
