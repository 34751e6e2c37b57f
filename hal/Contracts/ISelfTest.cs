namespace YardController.Hal;

/// <summary>For an <see cref="IBoard"/> that can be measured by the console's self-test. Any of this may stall it, and none changes an output.</summary>
public interface ISelfTest
{
    /// <summary>Slots on the same flash as the board's own, which hold nothing of worth.</summary>
    IStorage Scratch { get; }

    /// <summary>Monotonic, and fine enough to time a part of a cycle.</summary>
    long NowUs();

    /// <returns>How long one scan of a ring of so many chips takes, whether or not they are there.</returns>
    int TimeScanUs(int chips);

    /// <returns>How many clocks a pattern needs to come round the ring, or a <see cref="RingReturn"/>.</returns>
    int MeasureRingBits();
}
