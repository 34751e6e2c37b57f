namespace YardController.Board.Rig;

/// <summary>
/// The ring of 74HC595s and 74HC165s and the latch on its return, flip-flop by flip-flop and clock edge by clock edge.
/// In both kinds of register data enters at stage A and leaves from stage H, and both move as the clock rises.
/// </summary>
public sealed class ShiftRegisters
{
    private readonly bool[] terminals;
    private readonly bool[] latched;

    /// <summary>From <see cref="first"/> on and round, in the order in which they reach the processor: H of IN1 first, A of the last OUT last.</summary>
    private readonly bool[] stages;
    private int first;
    private bool loading = true;
    private bool clockHigh;
    private bool held;

    public ShiftRegisters(int inputChips, int outputChips)
    {
        terminals = new bool[8 * inputChips];
        latched = new bool[8 * outputChips];
        stages = new bool[terminals.Length + latched.Length];

        // Power comes up with any contents. All high is the worst.
        Array.Fill(stages, true);
        Array.Fill(latched, true);
    }

    /// <summary>A fault: the link into the chip that is this many from the return is open, and reads <see cref="OpenLinkLevel"/>.</summary>
    public int? OpenLink { get; set; }

    public bool OpenLinkLevel { get; set; }

    /// <summary>Without the 74HC259, QH of IN1 goes straight to the processor.</summary>
    public bool HasReturnLatch { get; set; } = true;

    /// <summary>The rising edges so far.</summary>
    public long Clocks { get; private set; }

    /// <summary>What the processor's pin sees. The latch follows its input while the clock is low, and holds it while the clock is high.</summary>
    public bool Return => OpenLink == 0 ? OpenLinkLevel : clockHigh && HasReturnLatch ? held : LastStage;

    private bool LastStage => loading && terminals.Length > 0 ? terminals[0] : stages[first];

    /// <param name="chip">From 1.</param>
    /// <param name="bit">0 for terminal A.</param>
    public void SetInput(int chip, int bit, bool high) => terminals[Stage(chip, bit)] = high;

    /// <summary>What a 74HC595 drives while it is enabled.</summary>
    public bool Output(int chip, int bit) => latched[Stage(chip, bit)];

    /// <summary>A rising edge on RCLK.</summary>
    /// <returns>Whether any output changed.</returns>
    public bool Latch()
    {
        bool changed = false;
        for (int output = 0; output < latched.Length; output++)
        {
            bool level = stages[Place(terminals.Length + output)];
            changed |= level != latched[output];
            latched[output] = level;
        }

        return changed;
    }

    /// <summary>SH/LD. While it is low the 74HC165s follow their terminals. The 74HC595s have no select, and move with every clock.</summary>
    public void SetShift(bool high)
    {
        if (high && loading)
        {
            int beforeWrap = Math.Min(terminals.Length, stages.Length - first);
            terminals.AsSpan(0, beforeWrap).CopyTo(stages.AsSpan(first));
            terminals.AsSpan(beforeWrap).CopyTo(stages);
        }

        loading = !high;
    }

    /// <param name="data">What the processor offers to the last OUT.</param>
    public void RaiseClock(bool data)
    {
        Clocks++;
        held = LastStage;
        clockHigh = true;
        stages[first] = data;
        first = Place(1);
        if (OpenLink is > 0 and var chips)
        {
            stages[Place((8 * chips) - 1)] = OpenLinkLevel;
        }
    }

    public void LowerClock() => clockHigh = false;

    private static int Stage(int chip, int bit) => (8 * (chip - 1)) + 7 - bit;

    private int Place(int stage) => first + stage < stages.Length ? first + stage : first + stage - stages.Length;
}
