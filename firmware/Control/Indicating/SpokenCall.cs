using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>The Brockau loudspeaker: sets the numbers for a speech module, and then starts it. The tower can ask for a repeat.</summary>
public sealed class SpokenCall(SafetyGate gate, IoMap io, Announcement announced) : Indicator(gate, io, announced)
{
    /// <summary>The numbers stand still for this long before the start rises, and it stays high as long.</summary>
    private const int StartTicks = 6;

    /// <summary>Everything that the last call said, and of which cut.</summary>
    private long spoken;
    private bool repeat;
    private int ticksLeft;

    public override bool Show()
    {
        if (ticksLeft > 0)
        {
            ticksLeft--;
            Gate.SetIndicator(Map.CallOutput + IndicatorMap.CallSpeak, 1, ticksLeft > 0 && ticksLeft <= StartTicks ? 1 : 0);
            return true;
        }

        long words = ((long)Announced.Count << 16) + (Announced.NextTrack << 8) + Announced.Wagons;
        if (words == spoken && !repeat)
        {
            return false;
        }

        spoken = words;
        repeat = false;
        SetNumber(Map.CallOutput, Announced.Shown);
        SetNumber(Map.CallOutput + 8, Announced.NextShown);
        SetNumber(Map.CallOutput + 16, Announced.Wagons);
        ticksLeft = Announced.Track == Announcement.NoCut ? 0 : 2 * StartTicks;
        return ticksLeft > 0;
    }

    public override bool Press(int input)
    {
        repeat |= input == Map.RepeatInput;
        return repeat;
    }
}
