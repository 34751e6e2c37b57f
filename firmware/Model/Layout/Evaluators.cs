namespace YardController.Firmware.Model;

/// <summary>The units between a yard's wheel sensors and the board, all of one type.</summary>
public sealed class Evaluators(int output, int delayMs, int stretchMs, int faultContact, int channels)
{
    /// <summary>Only a fault contact can be absent.</summary>
    public const int Absent = 0;
    public const int NormallyOpen = 1;
    public const int NormallyClosed = 2;

    public const int MaxDelayMs = 50;
    public const int MaxStretchMs = 100;

    /// <summary>How the output stands with no wheel.</summary>
    public readonly int Output = output;

    /// <summary>Of both edges.</summary>
    public readonly int DelayMs = delayMs;

    /// <summary>Added to the end of every pulse.</summary>
    public readonly int StretchMs = stretchMs;

    /// <summary>How it stands while all is well.</summary>
    public readonly int FaultContact = faultContact;

    /// <summary>Each evaluator serves so many detectors, in the order of their numbers.</summary>
    public readonly int Channels = channels;

    public int FaultContacts(int detectors) => FaultContact == Absent ? 0 : (detectors + Channels - 1) / Channels;
}
