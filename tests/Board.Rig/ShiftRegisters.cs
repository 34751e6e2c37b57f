namespace YardController.Board.Rig;

/// <summary>
/// The ring of 74HC595s and 74HC165s, flip-flop by flip-flop. In both kinds data enters at stage A and leaves from
/// stage H. Stages are kept in the order in which they reach the processor: H of IN1 first, A of the last OUT last.
/// </summary>
public sealed class ShiftRegisters
{
    private readonly bool[] terminals;
    private readonly bool[] stages;
    private readonly bool[] latched;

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

    /// <summary>The bits of every transfer so far.</summary>
    public long Clocks { get; private set; }

    /// <param name="chip">From 1.</param>
    /// <param name="bit">0 for terminal A.</param>
    public void SetInput(int chip, int bit, bool high) => terminals[Stage(chip, bit)] = high;

    /// <summary>What a 74HC595 drives while it is enabled.</summary>
    public bool Output(int chip, int bit) => latched[Stage(chip, bit)];

    /// <summary>A rising edge on RCLK.</summary>
    /// <returns>Whether any output changed.</returns>
    public bool Latch()
    {
        Span<bool> shifted = stages.AsSpan(terminals.Length);
        bool changed = !shifted.SequenceEqual(latched);
        shifted.CopyTo(latched);
        return changed;
    }

    /// <summary>A transfer with SH/LD high. Until it began, the 74HC165s were loading.</summary>
    public void Shift(Span<bool> bits)
    {
        terminals.CopyTo(stages, 0);
        Clocks += bits.Length;
        if (OpenLink is { } chips)
        {
            Pass(stages.AsSpan(8 * chips), bits);
            bits.Fill(OpenLinkLevel);
            Pass(stages.AsSpan(0, 8 * chips), bits);
        }
        else
        {
            Pass(stages, bits);
        }
    }

    /// <summary>A transfer for another chip on the bus. The 74HC595s have no select, so it moves them too.</summary>
    public void Overhear(ReadOnlySpan<bool> bits)
    {
        Clocks += bits.Length;
        Pass(stages.AsSpan(terminals.Length), bits.ToArray());
    }

    private static int Stage(int chip, int bit) => (8 * (chip - 1)) + 7 - bit;

    private static void Pass(Span<bool> register, Span<bool> bits)
    {
        Span<bool> line = stackalloc bool[register.Length + bits.Length];
        register.CopyTo(line);
        bits.CopyTo(line[register.Length..]);
        line[..bits.Length].CopyTo(bits);
        line[bits.Length..].CopyTo(register);
    }
}
