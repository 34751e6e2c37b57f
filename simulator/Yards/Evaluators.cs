namespace YardController.Simulator.Yards;

/// <summary>How a contact stands with no wheel and no fault. The numbers are the firmware's.</summary>
public enum ContactKind
{
    Absent = Firmware.Model.Evaluators.Absent,
    NormallyOpen = Firmware.Model.Evaluators.NormallyOpen,
    NormallyClosed = Firmware.Model.Evaluators.NormallyClosed,
}

/// <summary>The units between a yard's wheel sensors and the board, all of one type.</summary>
public sealed record Evaluators
{
    public ContactKind Output { get; init; } = ContactKind.NormallyOpen;

    /// <summary>Of both edges.</summary>
    public int DelayMs { get; init; }

    /// <summary>Added to the end of every pulse.</summary>
    public int StretchMs { get; init; }

    /// <summary>A pulse that would be shorter is made this long.</summary>
    public int MinPulseMs { get; init; }

    public ContactKind FaultContact { get; init; }

    /// <summary>Each evaluator serves so many detectors, in the order of their numbers.</summary>
    public int Channels { get; init; } = 1;

    public int CountFor(int detectors) => (detectors + Channels - 1) / Channels;

    public int FaultContactsFor(int detectors) => FaultContact == ContactKind.Absent ? 0 : CountFor(detectors);
}
