namespace YardController.Hal;

/// <summary>
/// A retarder's four valve outputs. The lowest holds it open, and the others select stages 2 to 4.
/// With no power it rests at stage 1, which still slows a cut and lifts no wagon.
/// </summary>
public static class RetarderValves
{
    public const int Count = 4;
    public const int TopStage = 4;

    public static int ForStage(int stage) => stage == 0 ? 1 : stage == 1 ? 0 : 1 << (stage - 1);

    public static int ToStage(int valves) => valves >= 8 ? 4 : valves >= 4 ? 3 : valves >= 2 ? 2 : 1 - valves;
}
