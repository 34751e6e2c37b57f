using System.Globalization;
using YardController.Simulator.Link;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Tower.Belief;

/// <summary>Adds to a cut's view what only the firmware's events tell.</summary>
internal static class CutEvents
{
    /// <summary>From a cut's last axle to its rear, on most wagons.</summary>
    private const double OverhangM = 1.6;

    public static void Note(CutView cut, ConsoleLine line, Yard yard)
    {
        double Thousandths(string key) => int.Parse(line.Fields.GetValueOrDefault(key, ""), CultureInfo.InvariantCulture) / 1000.0;

        if (line.Name is "diverted" or "automatic")
        {
            cut.Diversion = line.Fields.GetValueOrDefault("reason");
        }
        else if (line.Name == "exit" && line.Fields.ContainsKey("retarder") && yard.Retarders.ElementAtOrDefault(line["retarder"] - 1) is { } retarder)
        {
            double frontM = retarder.EndM + cut.LengthM - OverhangM;
            cut.Exits.Add(new RetarderExit(line["retarder"], frontM, Thousandths("target_mm_per_s"), Thousandths("speed_mm_per_s")));
        }
        else if (line.Name == "rollout" && cut.Measured.Count > 0)
        {
            SpeedPoint from = cut.Measured[^1];
            cut.RollOut = (from, new SpeedPoint(from.FrontM + Thousandths("run_mm"), Thousandths("arrival_mm_per_s")));
        }
    }
}
