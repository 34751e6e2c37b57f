using YardController.Firmware.Prediction;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>
/// Whether a cut leaves the train once and for all. Light wagons ahead of a heavy one can draw away,
/// then lose their pull at the foot of the ramp while the heavy one still climbs, and be run into.
/// </summary>
public static class CrestBalance
{
    /// <summary>Between these pulls, in per mille, an unknown resistance and mass decide whether a cut gains on the train.</summary>
    private const double LeastPerMille = -1;
    private const double MostPerMille = 5.5;

    /// <summary>Within that band, the pull must grow over every stretch of this many metres.</summary>
    private const int StretchM = 3;

    public static bool IsDecisive(CutShape cut, Yard yard)
    {
        double[] pulls = [.. Enumerable.Range(0, (cut.LengthMm / 1000) + StretchM).Select(frontM => PullPerMille(cut, yard, frontM))];
        return !pulls.Zip(pulls.Skip(StretchM)).Any(pair => pair.First > LeastPerMille && pair.Second < MostPerMille && pair.Second <= pair.First);
    }

    private static double PullPerMille(CutShape cut, Yard yard, double frontM) =>
        Enumerable.Range(0, cut.Axles).Sum(axle => cut.AxleKg[axle] * GradePerMille(yard, frontM - (cut.AxleMm[axle] / 1000.0))) / cut.MassKg;

    private static double GradePerMille(Yard yard, double atM)
    {
        double rampPerMille = yard.Grades[0].PerMille;
        double curvedPerMille = ((rampPerMille - yard.Hump.ApproachPerMille) / 2) + (1000 * atM / yard.Hump.CrestRadiusM);
        return curvedPerMille < rampPerMille ? Math.Max(curvedPerMille, -yard.Hump.ApproachPerMille) : yard.Grades.Last(grade => grade.FromM <= atM).PerMille;
    }
}
