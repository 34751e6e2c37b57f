namespace YardController.Offences;

/// <summary>Near misses, which work on the runtime and which the check must let through.</summary>
public static class Innocent
{
    private static readonly int[] Table = [1, 2, 3, 5, 8];
    private static readonly int Size = Table.Length;

    public delegate int Rule(int value);

    public static long ByteWidenedThroughInt(byte value) => ((long)(int)value - 1000) >> 1;

    public static int LogicalShift(int value) => value >>> 1;

    public static int Divides(int a, int b) => (a / b) + (a % Size) + (a / 7);

    public static int Jagged(int[][] rows, Rule rule)
    {
        ref int first = ref rows[0][0];
        return rule(first);
    }

    public static bool InRange(int value) => value is 3 or 4 or 5;

    public static bool IsMonday(System.DayOfWeek day) => day == System.DayOfWeek.Monday;

    public static int SwitchOnText(string word) => word switch
    {
        "aaa" => 1,
        "aab" => 2,
        "aba" => 3,
        "abb" => 4,
        "baa" => 5,
        "bab" => 6,
        "bba" => 7,
        "bbb" => 8,
        "a" => 9,
        _ => 0,
    };
}
