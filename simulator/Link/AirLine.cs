using MathNet.Numerics;

namespace YardController.Simulator.Link;

/// <summary>
/// How long a pressure drop takes along a 35 mm pipe, after Fliegner (Schweizerische Bauzeitung, 1912),
/// at 5 kg/cm² and 15 °C. The host works it out, so that the firmware is told a plain time.
/// </summary>
public static class AirLine
{
    private const double SoundMPerS = 287.6;

    private static readonly double[] DistancesM = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
    private static readonly double[] SharesOfSound = [.205, .590, .682, .773, .834, .880, .922, .948, .963, .977, .984];

    public static double DelayS(double lengthM)
    {
        var share = Interpolate.Linear(DistancesM, SharesOfSound);
        double delayS = Math.Max(0, lengthM - DistancesM[^1]) / (SoundMPerS * SharesOfSound[^1]);
        for (int i = 1; i < DistancesM.Length && DistancesM[i - 1] < lengthM; i++)
        {
            double toM = Math.Min(lengthM, DistancesM[i]);
            delayS += Integrate.OnClosedInterval(x => 1 / (SoundMPerS * share.Interpolate(x)), DistancesM[i - 1], toM);
        }

        return delayS;
    }
}
