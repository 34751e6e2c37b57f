namespace YardController.Firmware.Host.Telemetry;

/// <summary>
/// The records of a <c>#t</c> line: a letter, then numbers of so many digits each. Cuts go by the
/// low 12 bits of their serial. The manual's page on telemetry gives every field.
/// </summary>
public static class Record
{
    /// <summary>A host refuses a stream of another format.</summary>
    public const int Format = 1;

    /// <summary>A digit is this letter plus 0 to 63, and the least significant comes first.</summary>
    public const int Zero = '0';
    public const int DigitBits = 6;

    public const char Time = 'T';
    public const char Word = 'W';
    public const char Cut = 'C';

    /// <summary>Every cut on the hump has been sent since the last <see cref="Time"/>.</summary>
    public const char CutsEnd = 'E';
    public const char Run = 'R';
    public const char RunEnd = 'X';
    public const char Track = 'K';
    public const char Listed = 'L';
    public const char Plan = 'P';
    public const char PlanSpeed = 'V';

    /// <summary>In a counted stream only. A list begins with the push, and the kinds of a retarder's entries are its modes.</summary>
    public const char Override = 'O';
    public const char OverridesEnd = 'F';
    public const int OverridePush = 0;
    public const int OverrideCut = 3;

    /// <summary>Ends each line of a counted stream with the letters sent so far, its own included.</summary>
    public const char Count = 'N';
    public const int CountDigits = 2;

    /// <summary>The words, which are sent when they change.</summary>
    public const int HeadWord = 0;
    public const int StatusWord = 1;
    public const int FirstContactWord = 2;
    public const int FirstOutputWord = 7;

    /// <summary>The status word: 9 bits of waiting cuts, the key, 6 of the last stop's reason, and a count of the alarms' changes.</summary>
    public const int KeyShift = 9;
    public const int StopShift = 10;
    public const int AlarmShift = 16;

    /// <summary>A listed cut's progress shares a digit with its flags.</summary>
    public const int ProgressShift = 3;

    /// <summary>Added so that a cut behind the crest, or one that rolls back, needs no sign.</summary>
    public const int FrontOffsetCm = 50_000;
    public const int SpeedOffsetCmPerS = 500;
}
