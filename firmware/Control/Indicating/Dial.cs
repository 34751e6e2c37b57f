using YardController.Firmware.Safety;
using YardController.Firmware.State;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>Schnabel and Henning's dial of tracks and movements. Its bell rings for each new order, even for the same track again.</summary>
public sealed class Dial(SafetyGate gate, IoMap io, Announcement announced, HumpSignal signal, PushedTrain train) : Indicator(gate, io, announced)
{
    private const int Bell = 1 << IndicatorMap.DialBell;

    /// <summary>Orders that follow each other within a stroke share it.</summary>
    private const int StrokeTicks = 6;

    private int position = IndicatorMap.DialStop;
    private int shownCount;
    private int ticksLeft;

    public override bool Show()
    {
        // The pointer never waits for the bell, so that "stop" shows at once.
        int wanted = Wanted();
        bool anotherCut = wanted == Announced.Shown && wanted != IndicatorMap.DialStop && shownCount != Announced.Count;
        if (wanted != position || anotherCut)
        {
            position = wanted;
            shownCount = Announced.Count;
            ticksLeft = StrokeTicks + 1;
        }

        ticksLeft -= ticksLeft > 0 ? 1 : 0;
        SetNumber(Map.DialOutput, ticksLeft > 0 ? position | Bell : position);
        return ticksLeft > 0 || position == IndicatorMap.DialForward;
    }

    private int Wanted()
    {
        if (!signal.Clear)
        {
            return Announced.Track == Announcement.NoTrack ? IndicatorMap.DialSetAside : IndicatorMap.DialStop;
        }

        return train.Located && Announced.Track > 0 ? Announced.Shown : IndicatorMap.DialForward;
    }
}
