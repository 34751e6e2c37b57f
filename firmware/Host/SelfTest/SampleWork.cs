namespace YardController.Firmware.Host.SelfTest;

/// <summary>Work of a known length, to time the interpreter by. An empty loop would flatter it, so this has the firmware's mix of fields, tables, calls and long arithmetic.</summary>
public sealed class SampleWork
{
    /// <summary>A test holds this to the benchmark's count.</summary>
    public const int IlPerTurn = 54;

    /// <summary>So many of the firmware's own instructions take as long. They cost a 32-bit runtime 117 machine instructions each, and these 92.</summary>
    public const int FirmwareIlPerTurn = IlPerTurn * 92 / 117;

    private const int TableMask = 63;

    private readonly int[] table = new int[TableMask + 1];
    private int level = 1;

    public void Run(int turns)
    {
        for (int turn = 0; turn < turns; turn++)
        {
            Step(turn & TableMask);
        }
    }

    private static int Scale(int value, int perMille) => (int)((long)value * perMille / 1000);

    private void Step(int at)
    {
        level = Scale(level, 900) + at;
        table[at] = Scale(table[at] + level, 500);
    }
}
