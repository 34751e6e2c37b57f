namespace YardController.Simulator.Wiring;

public enum Part
{
    Processor,

    /// <summary>A 74HC165.</summary>
    InputChip,

    /// <summary>A 74HC595.</summary>
    OutputChip,

    /// <summary>The MAX7219.</summary>
    DigitDriver,
}
