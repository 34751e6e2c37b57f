namespace YardController.Firmware.Core;

/// <summary>
/// The instructions that a cycle may still spend. Each step charges a fixed price for what it does,
/// and work that can wait runs only while its price is left. Counting, unlike timing, replays exactly.
/// </summary>
public sealed class CycleBudget
{
    /// <summary>The limit of 3,000, less the board's scan and the steps that run in every cycle.</summary>
    public const int PerCycle = 2150;

    /// <summary>The dearest pieces wait for a cycle with this much left, which no more than one edge has eaten into.</summary>
    public const int QuietCycle = PerCycle - 300;

    public int Left;

    public void Refill(int instructions) => Left = instructions;

    /// <param name="price">From <see cref="Prices"/>.</param>
    public void Spend(int price) => Left -= price;
}
