using System;

namespace YardController.Offences;

public static class Shapes
{
    public interface IWithDefault
    {
        int Answer() => 1;
    }

    public static T GenericMethod<T>(T value) => value;

    public static int CallsGenericMethod() => GenericMethod(1);

    public static int CallsFunc(Func<int> function) => function();

    public static int RectangularArray() => new int[2, 2].Length;

    public static unsafe int StackAlloc()
    {
        int* values = stackalloc int[2];
        return values[1];
    }

    public struct Pair
    {
        public int First;
    }

    public sealed class Box<T>;

    public sealed class HoldsDoubles
    {
        public double[]? Values;
    }

    public sealed class HoldsUnsigned
    {
        public uint Value;
    }
}
