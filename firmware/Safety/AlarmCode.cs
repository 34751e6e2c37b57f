namespace YardController.Firmware.Safety;

/// <summary>Every alarm, declared once. The console's help and the manual's table come from here.</summary>
public static class AlarmCode
{
    public const int EmergencyStop = 1;
    public const int AxleCount = 2;
    public const int PointsNotDetected = 3;
    public const int TrackFull = 4;
    public const int NoStoredYard = 5;
    public const int CutStalled = 6;
    public const int NotSaved = 7;

    /// <summary>In order of code, from 1.</summary>
    public static AlarmKind[] Kinds() =>
    [
        new(EmergencyStop, true, "emergency stop", "Close the loop when the yard is safe."),
        new(AxleCount, true, "cut % does not have the listed axles", "Compare the train with the list."),
        new(PointsNotDetected, true, "points % did not reach their end position", "Inspect the blades and the machine."),
        new(TrackFull, true, "track % has no room, and no overflow track has", "Pull the track, then set its free length."),
        new(NoStoredYard, true, "no valid yard is stored", "Upload a yard."),
        new(CutStalled, true, "cut % has stopped before its track", "Have it pulled clear."),
        new(NotSaved, false, "the learned values could not be stored", "Try save. If it fails, take a backup and change the board."),
    ];
}
