namespace YardController.Firmware.Core;

/// <summary>The time at which the present cycle began. Every part goes by it, so a recording replays exactly.</summary>
public sealed class CycleClock(int startMs)
{
    public int NowMs = startMs;

    public void Set(int nowMs) => NowMs = nowMs;
}
