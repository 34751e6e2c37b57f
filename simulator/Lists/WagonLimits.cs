namespace YardController.Simulator.Lists;

/// <summary>The wagons that a list may hold. The firmware's console has the same ranges.</summary>
public static class WagonLimits
{
    public const int LeastAxles = 2;
    public const int MostAxles = 12;
    public const double LongestM = 90;
    public const double LeastAxleLoadT = 2.5;
    public const double MostAxleLoadT = 40;

    public static double ShortestM(int axles) => Math.Max(6, 1.5 * axles);
}
