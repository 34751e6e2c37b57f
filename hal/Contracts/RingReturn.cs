namespace YardController.Hal;

/// <summary>What <see cref="ISelfTest.MeasureRingBits"/> finds in the place of its pattern.</summary>
public static class RingReturn
{
    public const int AlwaysLow = -1;
    public const int EndsHigh = -2;

    /// <summary>Other bits, and then the zeros that were sent after the pattern or that an open link gives.</summary>
    public const int NoPattern = -3;

    /// <summary>Several tries did not agree.</summary>
    public const int Unsteady = -4;
}
