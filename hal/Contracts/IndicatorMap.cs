namespace YardController.Hal;

/// <summary>
/// The numbers of the indicators' lamps and buttons. Each block of outputs begins a byte, a number fills
/// one byte with its lowest bit first, and an indicator that the yard lacks has <see cref="Absent"/>.
/// </summary>
public sealed class IndicatorMap
{
    public const int Absent = -1;

    /// <summary>The ring's lamps count clockwise from the top. The green lamps follow them, then the red one.</summary>
    public const int TotzRingLamps = 8;
    public const int TotzGreenLamps = 4;
    public const int TotzRedLamp = TotzRingLamps + TotzGreenLamps;

    /// <summary>The dial's positions beside the tracks, which are 1 to 48.</summary>
    public const int DialStop = 0;
    public const int DialForward = 49;
    public const int DialSetAside = 50;

    /// <summary>The last bit of the dial's byte rings the bell.</summary>
    public const int DialBell = 7;

    /// <summary>This track, the next track, and the wagons to uncouple. 0 stands for none.</summary>
    public const int CallBytes = 3;

    /// <summary>Two for this track, two for the next, and one for the wagons.</summary>
    public const int DigitCount = 5;

    /// <summary>The last bit of the call's third byte starts the speech module as it rises.</summary>
    public const int CallSpeak = 23;

    /// <summary>Post 0 is next to the crest, and the last is at the far end. Each has a blue lamp, then a red stripe.</summary>
    public const int Posts = 3;
    public const int ProposalLamp = 2 * Posts;
    public const int StopSign = 8;
    public const int ForwardSign = 9;
    public const int RestSign = 10;

    public readonly int Kinds;
    public readonly int Tracks;
    public readonly int Points;

    public readonly int SilenceInput;

    /// <summary>A button for each track.</summary>
    public readonly int HattemerInput;
    public readonly int RepeatInput;

    /// <summary>For each post, the button that consents and then the one that refuses.</summary>
    public readonly int PostInput;

    public readonly int TotzOutput;

    /// <summary>One for each track, which crosses its field on every panel.</summary>
    public readonly int FieldOutput;

    /// <summary>For each set of points, the lamp "throw left" and then "throw right".</summary>
    public readonly int ThrowOutput;
    public readonly int OthegravenOutput;

    /// <summary>Two decimal digits of four bits, the units first.</summary>
    public readonly int DrumOutput;

    /// <summary>The track that the crest proposes.</summary>
    public readonly int ProposalOutput;
    public readonly int DialOutput;
    public readonly int CallOutput;

    /// <summary>
    /// The frame's last bytes, which a board passes to the digits' driver: a byte for each digit from the
    /// left, with segment a in bit 6 and segment g in bit 0.
    /// </summary>
    public readonly int DigitsOutput;

    /// <summary>One past the last of the lamps that come first.</summary>
    public readonly int LampEnd;

    /// <summary>One past the indicators' last input.</summary>
    public int InputEnd;

    /// <summary>One past the indicators' last output.</summary>
    public int OutputEnd;

    public IndicatorMap(int kinds, int tracks, int points, int firstInput, int firstOutput)
    {
        Kinds = kinds;
        Tracks = tracks;
        Points = points;
        SilenceInput = firstInput;
        InputEnd = firstInput + 1;
        HattemerInput = TakeInputs(IndicatorKinds.Hattemer, tracks);
        RepeatInput = TakeInputs(IndicatorKinds.Call, 1);
        PostInput = TakeInputs(IndicatorKinds.Othegraven, 2 * Posts);

        OutputEnd = firstOutput;
        TotzOutput = TakeOutputs(IndicatorKinds.Totz, TotzRedLamp + 1);
        FieldOutput = TakeOutputs(IndicatorKinds.Hattemer, tracks);
        ThrowOutput = TakeOutputs(IndicatorKinds.Hattemer, 2 * points);
        OthegravenOutput = TakeOutputs(IndicatorKinds.Othegraven, RestSign + 1);
        LampEnd = OutputEnd;
        DrumOutput = TakeOutputs(IndicatorKinds.Drum, 8);
        ProposalOutput = TakeOutputs(IndicatorKinds.Othegraven, 8);
        DialOutput = TakeOutputs(IndicatorKinds.Dial, 8);
        CallOutput = TakeOutputs(IndicatorKinds.Call, 8 * CallBytes);
        DigitsOutput = TakeOutputs(IndicatorKinds.Digits, 8 * DigitCount);
    }

    public bool Has(int kind) => (Kinds & kind) != 0;

    private int TakeInputs(int kind, int count)
    {
        if (!Has(kind))
        {
            return Absent;
        }

        InputEnd += count;
        return InputEnd - count;
    }

    private int TakeOutputs(int kind, int count)
    {
        if (!Has(kind))
        {
            return Absent;
        }

        int first = OutputEnd;
        OutputEnd += (count + 7) & ~7;
        return first;
    }
}
