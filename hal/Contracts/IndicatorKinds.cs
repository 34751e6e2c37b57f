namespace YardController.Hal;

/// <summary>The track indicators that a yard can have, as bits.</summary>
public static class IndicatorKinds
{
    public const int Totz = 1;
    public const int Hattemer = 2;
    public const int Drum = 4;
    public const int Dial = 8;
    public const int Digits = 16;
    public const int Call = 32;
    public const int Othegraven = 64;

    /// <summary>Othegraven's chain of consent holds up the push, so it is left to be asked for.</summary>
    public const int Default = Totz | Hattemer | Drum | Dial | Digits | Call;
}
