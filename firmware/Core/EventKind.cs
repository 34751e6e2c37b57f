namespace YardController.Firmware.Core;

/// <summary>What the firmware reports in its <c>#</c> lines. Cuts and devices go by the numbers that people use.</summary>
public static class EventKind
{
    public const int SignalClear = 0;
    public const int StopByOperator = 1;
    public const int StopAtTrainEnd = 2;
    public const int StopByAlarm = 3;
    public const int StopBeforeNoHump = 4;
    public const int StopForHeadway = 5;
    public const int Rolling = 6;
    public const int RetarderExit = 7;
    public const int RollOut = 8;
    public const int Arrived = 9;
    public const int DivertedLate = 10;
    public const int DivertedFull = 11;
    public const int DivertedClosed = 12;
    public const int DivertedLocked = 13;
    public const int PointsThrown = 14;
    public const int TrackFilling = 15;
    public const int SetAside = 16;
    public const int DivertedRefused = 17;
    public const int DetectorInput = 18;
    public const int PointsInput = 19;
    public const int OtherInput = 20;
    public const int DivertedOccupied = 21;
    public const int DivertedFault = 22;
    public const int Abandoned = 23;
    public const int ZoneClear = 24;
    public const int Weighed = 25;
    public const int DivertedCoupled = 26;
    public const int Inbound = 27;
    public const int TrackProtected = 28;
    public const int DivertedOverride = 29;
    public const int PushOverride = 30;
    public const int ExitOverride = 31;
    public const int StageOverride = 32;
    public const int PushAutomatic = 33;
    public const int RetarderAutomatic = 34;
    public const int CutAutomatic = 35;
    public const int ClosingForWagon = 36;
    public const int DivertedProtect = 37;

    /// <summary>The text of each kind, in order. Each % stands for the event's next value.</summary>
    public static string[] Texts() =>
    [
        "signal aspect=clear",
        "signal aspect=stop reason=operator",
        "signal aspect=stop reason=train-end",
        "signal aspect=stop reason=alarm",
        "signal aspect=stop reason=no-hump cut=%",
        "signal aspect=stop reason=headway cut=%",
        "rolling cut=% track=% speed_mm_per_s=%",
        "exit cut=% retarder=% target_mm_per_s=% speed_mm_per_s=% braked=%",
        "rollout cut=% track=% resistance_ppm=% arrival_mm_per_s=% run_mm=%",
        "arrived cut=% track=% free_mm=%",
        "diverted cut=% listed=% track=% reason=late",
        "diverted cut=% listed=% track=% reason=full",
        "diverted cut=% listed=% track=% reason=closed",
        "diverted cut=% listed=% track=% reason=locked",
        "thrown points=% side=% throw_ms=%",
        "filling track=% free_mm=%",
        "aside cut=%",
        "diverted cut=% listed=% track=% reason=refused",
        "input detector=% level=%",
        "input points=% contact=% level=%",
        "input number=% level=%",
        "diverted cut=% listed=% track=% reason=occupied",
        "diverted cut=% listed=% track=% reason=fault",
        "abandoned cut=%",
        "zone state=clear",
        "weighed cut=% wagon=% listed_kg=% mass_kg=%",
        "diverted cut=% listed=% track=% reason=coupled",
        "inbound cut=% track=%",
        "protected track=%",
        "diverted cut=% listed=% track=% reason=override",
        "override push_mm_per_s=%",
        "override retarder=% exit_mm_per_s=%",
        "override retarder=% stage=%",
        "automatic push=1",
        "automatic retarder=%",
        "automatic cut=%",
        "closing track=% cut=%",
        "diverted cut=% listed=% track=% reason=protect",
    ];
}
