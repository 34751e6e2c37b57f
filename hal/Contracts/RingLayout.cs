namespace YardController.Hal;

/// <summary>
/// Where a yard's inputs and outputs sit in the ring of shift registers. Data leaves the processor through the
/// 74HC595s and comes back through the 74HC165s. Both kinds are counted from the end nearer to the return, so
/// byte n of a frame or a scan is chip n, and its bit 0 is that chip's terminal A.
/// </summary>
public sealed class RingLayout
{
    /// <summary>The inputs before this one have pins of their own.</summary>
    public readonly int FirstInput;
    public readonly int Inputs;
    public readonly int InputChips;

    /// <summary>The frame's bytes beyond these go to the crest's digits.</summary>
    public readonly int OutputChips;

    public RingLayout(IoMap map)
    {
        FirstInput = IoMap.FirstDetectorInput + map.DirectPins.Length;
        Inputs = map.InputCount - FirstInput;
        InputChips = (Inputs + 7) >> 3;
        OutputChips = map.Indicators.Has(IndicatorKinds.Digits) ? map.Indicators.DigitsOutput >> 3 : map.FrameBytes;
    }
}
