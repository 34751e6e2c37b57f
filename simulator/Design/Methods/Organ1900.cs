using static YardController.Simulator.Design.Methods.Units;

namespace YardController.Simulator.Design.Methods;

/// <summary>The hump formulas of the Organ für die Fortschritte des Eisenbahnwesens, 1900. A kg/t is a mm of head per metre.</summary>
public static class Organ1900
{
    /// <summary>The mean speed at which the article sizes a hump.</summary>
    public const double SizingKmPerH = 10;

    private const double BasicKgPerT = 2.4;
    private const double CurveConstant = 650.4;
    private const double CurvePoleM = 55;

    /// <summary>The curve term runs to infinity at 55 m, so tighter curves count as this one.</summary>
    private const double LeastRadiusM = 75;
    private const int Refinements = 30;

    public static double StraightKgPerT(double kmPerH) => BasicKgPerT + (kmPerH * kmPerH / 1000);

    public static double CurveLossM(double lengthM, double radiusM) =>
        CurveConstant * lengthM / (Math.Max(radiusM, LeastRadiusM) - CurvePoleM) / 1000;

    public static double HeightM(double runM, double curveLossM, double kmPerH = SizingKmPerH) =>
        (StraightKgPerT(kmPerH) * runM / 1000) + curveLossM;

    /// <summary>The resistance is that at the stretch's mean speed, which in turn hangs on the result. 0 if the wagon stops.</summary>
    public static double EndSpeedMPerS(double startMPerS, double lengthM, double dropM, double curveLossM)
    {
        double endMPerS = startMPerS;
        for (int pass = 0; pass < Refinements; pass++)
        {
            double lostM = HeightM(lengthM, curveLossM, KmPerHPerMPerS * (startMPerS + endMPerS) / 2);
            endMPerS = Math.Sqrt(Math.Max(0, (startMPerS * startMPerS) + (2 * GravityMPerS2 * (dropM - lostM))));
        }

        return endMPerS;
    }

    /// <summary>On the level, with the resistance at half the starting speed.</summary>
    public static double RollOutM(double speedMPerS, double curveLossM = 0) =>
        Math.Max(0, 1000 * (HeadM(speedMPerS) - curveLossM) / StraightKgPerT(KmPerHPerMPerS * speedMPerS / 2));
}
