namespace YardController.Offences;

public static class Arithmetic
{
    public static int DoubleWithin(int value) => (int)(value * 0.5);

    public static float FloatPassedThrough(float value) => value;

    public static string DoubleFromTheLibrary(long bits) => string.Concat(System.BitConverter.Int64BitsToDouble(bits));

    public static long UnsignedDifferenceWidened(uint a, uint b) => (int)(a - b);

    public static int UnsignedLongShifted(ulong value) => (int)((long)value >> 3);

    public static int UnsignedRemainder(int a, int b) => (int)((uint)a % (uint)b);

    public static int UnsignedFromTheLibrary(byte[] bytes) => (int)System.BitConverter.ToUInt32(bytes, 0) >> 1;

    public static long ByteWidenedToLong(byte value) => ((long)value - 1000) >> 1;

    public static long ConstantAboveIntRange(long value) => (0x8000_0000L - value) % 7;

    public static int CheckedSum(int a, int b) => checked(a + b);

    public static int CheckedNarrowing(long value) => checked((int)value);

    public static int DivisionByMinusOne(int value) => value / -1;

    public static int DivisionByZero(int value)
    {
        int none = 0;
        return value % none;
    }
}
