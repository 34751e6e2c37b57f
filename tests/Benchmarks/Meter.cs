using System.Runtime.CompilerServices;

namespace YardController.Benchmarks;

/// <summary>The counters that instrumented code calls. One run uses them at a time.</summary>
public static class Meter
{
    public const int MostMethods = 4096;

    /// <summary>Our own instructions, and those of mscorlib on our behalf.</summary>
    public static long Il { get; private set; }

    public static long Bytes { get; private set; }

    /// <summary>By the <see cref="LibraryPrices"/>.</summary>
    public static long LibraryIl { get; private set; }

    public static long LibraryBytes { get; private set; }

    public static long[] IlByMethod { get; } = new long[MostMethods];

    public static long[] BytesByMethod { get; } = new long[MostMethods];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Execute(int method, int instructions)
    {
        Il += instructions;
        IlByMethod[method] += instructions;
    }

    public static void Allocate(int method, int bytes)
    {
        Bytes += bytes;
        BytesByMethod[method] += bytes;
    }

    public static void AllocateArray(int length, int method, int elementBytes) => Allocate(method, HeapRules.ArrayBytes(length, elementBytes));

    public static void CallLibrary(int instructions, int bytes)
    {
        LibraryIl += instructions;
        LibraryBytes += bytes;
    }
}
