using YardController.Offences.Layers.Control;

namespace YardController.Offences.Layers.State;

public delegate void Notice();

public interface IListener
{
    void Hear();
}

public abstract class Hook
{
    public abstract void Run();
}

public sealed class ByField
{
    public Planner? Planner;
}

public sealed class ByArray
{
    public Planner[][]? Planners;
}

public sealed class ByBase : Planner;

public sealed class ByRoot
{
    public Hump? Hump;
}

public static class ByParameter
{
    public static bool Take(Planner planner) => planner != null;
}

public static class ByResult
{
    public static Planner? Give() => null;
}

public static class ByCall
{
    public static void Call() => Planner.Plan();
}

public static class ByCast
{
    public static bool Test(object part) => part is Planner;
}

public static class ByLambda
{
    public static Notice Bind() => () => Planner.Plan();
}

public static class ByLocal
{
    public static object? Keep(int turns)
    {
        Planner? kept = null;
        for (int turn = 0; turn < turns && kept == null; turn++)
        {
            kept = null;
        }

        return kept;
    }
}

public static class Caller
{
    public static void Tell(Notice notice) => notice();
}
