using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>
/// Totz's mast of lights. The red lamp goes out first and lights last, so that nobody
/// reads a number while it changes, and two cuts for one track are seen to be two.
/// </summary>
public sealed class TotzMast(SafetyGate gate, IoMap io, Announcement announced) : Indicator(gate, io, announced)
{
    /// <summary>Each phase lasts long enough to be seen from the yard.</summary>
    private const int TicksPerPhase = 4;
    private const int GreenMask = (1 << IndicatorMap.TotzGreenLamps) - 1;

    /// <summary>The lever's two white lamps are a right angle apart: the top and the right one for 2.</summary>
    private const int LeverAtTwo = 0b101;

    private const int Dark = 0;
    private const int Lit = 1;
    private const int Valid = 2;
    private const int Fading = 3;

    private int phase = Dark;
    private int shownCount;
    private int ticksToWait;

    /// <returns>A bit for each white or green lamp of a number from 0 to 49.</returns>
    public static int Lamps(int number)
    {
        int units = number % 10;
        int lever = units < 2 ? units : LeverAtTwo << (units - 2);
        int ring = (lever | (lever >> IndicatorMap.TotzRingLamps)) & 0xFF;
        return ring | (((1 << (number / 10)) - 1) << IndicatorMap.TotzRingLamps);
    }

    public override bool Show()
    {
        if (ticksToWait > 0)
        {
            ticksToWait--;
            return true;
        }

        bool outdated = shownCount != Announced.Count;
        if (phase == Dark && Announced.Track != Announcement.NoCut)
        {
            shownCount = Announced.Count;
            SetLamps(Lamps(Announced.Shown));
            phase = Lit;
        }
        else if (phase == Fading || (phase == Lit && outdated))
        {
            SetLamps(0);
            phase = Dark;
        }
        else if (phase == Lit || (phase == Valid && outdated))
        {
            phase++;
            Gate.SetIndicator(Map.TotzOutput + IndicatorMap.TotzRedLamp, 1, phase == Valid ? 1 : 0);
        }
        else
        {
            return false;
        }

        ticksToWait = TicksPerPhase - 1;
        return true;
    }

    private void SetLamps(int lamps)
    {
        Gate.SetIndicator(Map.TotzOutput, 0xFF, lamps);
        Gate.SetIndicator(Map.TotzOutput + IndicatorMap.TotzRingLamps, GreenMask, lamps >> IndicatorMap.TotzRingLamps);
    }
}
