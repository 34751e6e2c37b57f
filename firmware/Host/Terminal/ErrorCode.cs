namespace YardController.Firmware.Host.Terminal;

/// <summary>Every error of the console, declared once. A number never changes once released.</summary>
public static class ErrorCode
{
    public const int UnknownCommand = 1;
    public const int LineTooLong = 2;
    public const int Unprintable = 3;
    public const int NotANumber = 4;
    public const int OutOfRange = 5;
    public const int Usage = 6;
    public const int UnknownWord = 7;
    public const int NoYard = 8;
    public const int NoKey = 9;
    public const int NotIdle = 10;
    public const int ListFull = 11;
    public const int NoSuchCut = 12;
    public const int CutAtCrest = 13;
    public const int NotBegun = 14;
    public const int Miscounted = 15;
    public const int BadYard = 16;
    public const int NotStored = 17;
    public const int Refused = 18;
    public const int BadBackup = 19;
    public const int TrainOpen = 20;
    public const int UnknownFormat = 21;
    public const int NotWhole = 22;
    public const int BadAxles = 23;
    public const int AlarmLasts = 24;
    public const int Damaged = 25;
    public const int NoSuchTrack = 26;

    /// <summary>In order of code, from 1. Each % stands for a value.</summary>
    public static string[] Texts() =>
    [
        "unknown command '%'; try help",
        "the line is longer than % characters",
        "the line holds byte %, which is not printable ASCII",
        "'%' is not a number",
        "% is not within % to %",
        "wrong number of values in '%'; use: %",
        "'%' is not one of the choices; try help",
        "'%' needs a yard; upload one",
        "'%' needs the maintenance key; turn it off and on if it has timed out",
        "'%' is refused while humping or while cuts roll",
        "no room for % more cuts, only for %",
        "cut % is not waiting",
        "cut % has reached the crest",
        "'%' needs a begin first; an error or a long pause cancels it",
        "expected %, got %",
        "bad yard: %",
        "storage failed, so '%' changed nothing",
        "'%' is refused: %",
        "bad backup: %",
        "'%' must wait for train end",
        "format % is unknown; this firmware reads %",
        "'%' is not a whole number",
        "a wagon has 2 to 12 axles, not %",
        "alarm % cannot be cleared while it lasts: %",
        "'%' does not match its checksum; send it again",
        "there is no track '%'; tracks lists them",
    ];
}
