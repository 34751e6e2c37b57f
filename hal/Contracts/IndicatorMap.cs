namespace YardController.Hal;

/// <summary>The numbers of the indicators' lamps and buttons.</summary>
public sealed class IndicatorMap
{
    public readonly int Kinds;
    public readonly int Tracks;
    public readonly int Points;

    /// <summary>One past the indicators' last input.</summary>
    public readonly int InputEnd;

    /// <summary>One past the indicators' last output.</summary>
    public readonly int OutputEnd;

    public IndicatorMap(int kinds, int tracks, int points, int firstInput, int firstOutput)
    {
        Kinds = kinds;
        Tracks = tracks;
        Points = points;
        InputEnd = firstInput;
        OutputEnd = firstOutput;
    }
}
