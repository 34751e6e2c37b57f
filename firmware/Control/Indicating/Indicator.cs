using YardController.Firmware.Safety;
using YardController.Hal;

namespace YardController.Firmware.Control.Indicating;

/// <summary>One kind of indicator. It is left alone until there is news, and then works until it shows that news.</summary>
public abstract class Indicator(SafetyGate gate, IoMap io, Announcement announced)
{
    protected readonly Announcement Announced = announced;
    protected readonly SafetyGate Gate = gate;
    protected readonly IndicatorMap Map = io.Indicators;

    /// <summary>Does one piece of work. Pieces are at least <see cref="Indicators.TickMs"/> apart.</summary>
    /// <returns>Whether more follows.</returns>
    public abstract bool Show();

    /// <summary>A button was pressed, or a contact closed. It may be another indicator's.</summary>
    /// <returns>Whether <see cref="Show"/> has work now.</returns>
    public virtual bool Press(int input) => false;

    protected void SetNumber(int output, int number) => Gate.SetIndicator(output, 0xFF, number > 0 ? number : 0);
}
