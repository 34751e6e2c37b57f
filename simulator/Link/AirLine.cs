using MathNet.Numerics;

namespace YardController.Simulator.Link;

/// <summary>
/// How long a pressure drop takes along a 35 mm pipe, after Fliegner (Schweizerische Bauzeitung, 1912),
/// at 15 °C. The host works it out, so that the firmware is told a plain time.
/// </summary>
public static class AirLine
{
    private const double SoundMPerS = 287.6;
    private const int UsualKgPerCm2 = 5;

    private static readonly double[] DistancesM = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    private static readonly Dictionary<int, double[]> SharesOfSound = new()
    {
        [8] = [.120, .595, .663, .754, .833, .880, .922, .948, .962, .977, .984],
        [5] = [.205, .590, .682, .773, .834, .880, .922, .948, .963, .977, .984],
        [2] = [.573, .670, .736, .823, .862, .899, .937, .955, .968, .981, .987],
    };

    /// <summary>The absolute pressures that he tabulated, in kg/cm².</summary>
    public static IEnumerable<int> Pressures => SharesOfSound.Keys;

    public static double DelayS(double lengthM, int pressureKgPerCm2 = UsualKgPerCm2)
    {
        double[] shares = SharesOfSound[pressureKgPerCm2];
        var share = Interpolate.Linear(DistancesM, shares);
        double delayS = Math.Max(0, lengthM - DistancesM[^1]) / (SoundMPerS * shares[^1]);
        for (int i = 1; i < DistancesM.Length && DistancesM[i - 1] < lengthM; i++)
        {
            double toM = Math.Min(lengthM, DistancesM[i]);
            delayS += Integrate.OnClosedInterval(x => 1 / (SoundMPerS * share.Interpolate(x)), DistancesM[i - 1], toM);
        }

        return delayS;
    }
}
