namespace YardController.Simulator.Wiring;

/// <summary>One line of the wiring list.</summary>
/// <param name="Chip">From 1, among the chips of its part.</param>
/// <param name="Bit">The chip's terminal, 0 for A to 7 for H; the GPIO number on the processor; the digit on the display driver.</param>
/// <param name="Number">The input's or output's number in the <see cref="Hal.IoMap"/>; null for a spare terminal and the board's own lines.</param>
/// <param name="WhenLow">What an input means, or an output does, with no current.</param>
public sealed record Terminal(bool IsInput, Part Part, int Chip, int Bit, int? Number, string Signal, string WhenLow)
{
    /// <summary>By bit, in the 16-pin packages.</summary>
    private static readonly int[] InputChipPins = [11, 12, 13, 14, 3, 4, 5, 6];
    private static readonly int[] OutputChipPins = [15, 1, 2, 3, 4, 5, 6, 7];

    /// <summary>By digit, in the 24-pin packages.</summary>
    private static readonly int[] DigitPins = [2, 11, 6, 7, 3, 10, 5, 8];

    public string Direction => IsInput ? "input" : "output";

    public string ChipName => Part switch
    {
        Part.Processor => "ESP32-S3",
        Part.InputChip => $"IN{Chip}",
        Part.OutputChip => $"OUT{Chip}",
        _ => "MAX7219",
    };

    /// <summary>As the part's data sheet names it.</summary>
    public string Label => Part switch
    {
        Part.Processor => $"GPIO{Bit}",
        Part.InputChip => $"{(char)('A' + Bit)}",
        Part.OutputChip => $"Q{(char)('A' + Bit)}",
        _ => $"DIG{Bit}",
    };

    /// <summary>The leg of the package, or the GPIO number.</summary>
    public int Pin => Part switch
    {
        Part.Processor => Bit,
        Part.InputChip => InputChipPins[Bit],
        Part.OutputChip => OutputChipPins[Bit],
        _ => DigitPins[Bit],
    };
}
