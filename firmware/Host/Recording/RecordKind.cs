namespace YardController.Firmware.Host.Recording;

/// <summary>
/// A recording notes only those calls to the board whose result was not the usual one. Each record is its kind, the
/// cycles since the record before, the call's place among its cycle's calls, one value, and for some kinds more.
/// </summary>
public static class RecordKind
{
    public const int Format = 1;

    /// <summary>The clock usually gains this much from one cycle to the next, and nothing within a cycle.</summary>
    public const int CycleMs = 10;
    public const int MarkEveryCycles = 64;

    /// <summary>Nothing happened, which tells a cut-off recording how far it is good.</summary>
    public const int Mark = 0;

    /// <summary>How far the clock was from its usual reading.</summary>
    public const int Clock = 1;

    /// <summary>A count, then each edge and its age.</summary>
    public const int Edges = 2;
    public const int Faults = 3;

    /// <summary>A count, then the bytes that the console read.</summary>
    public const int SerialRead = 4;

    /// <summary>The number of bytes that the line took, when that was not all.</summary>
    public const int SerialShort = 5;
    public const int StorageFailed = 6;

    /// <summary>The <see cref="FrameHash"/> of an output frame that changed.</summary>
    public const int Frame = 7;

    /// <summary>0 when stopped, or <see cref="Overflowed"/>.</summary>
    public const int End = 8;

    /// <summary>The serial line did not take the records as fast as they came, or the board had no time for them.</summary>
    public const int Overflowed = 1;
}
