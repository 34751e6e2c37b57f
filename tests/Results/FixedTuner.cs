using System.CommandLine;
using System.Text.Json;
using YardController.Simulator.Commands;
using YardController.Simulator.Controls.Fixed;
using YardController.Simulator.Plant;
using YardController.Simulator.Rig;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Results;

/// <summary>Tunes the fixed control for one yard, plant and weather by a pattern search, on seeds that the results page does not use.</summary>
internal sealed class FixedTuner(Yard yard, Variations variations, Weather weather, int cutsPerSeed)
{
    private const int FirstSeed = 101;
    private const int Seeds = 8;
    private const int MassClasses = 3;

    // In units of one hard coupling, or one cut that stops short.
    private const double DamagingCost = 10;
    private const double IncidentCost = 100;
    private const double CostPerGapM = 0.02;
    private const double HopelessLoss = 0.15;

    /// <summary>At this rate, the time that a cut takes costs one unit.</summary>
    private const double WagonsPerHour = 340;

    /// <summary>Each setting is tried this many times larger and smaller.</summary>
    private static readonly double[] Steps = [1.15, 1.05];

    public static Command BuildCommand()
    {
        var common = new CommonOptions();
        Option<long> cuts = CommonOptions.Bounded("--cuts", $"For each step, on each of {Seeds} seeds from {FirstSeed}.", 120, 1, 100_000);
        Option<string> plant = CommonOptions.Choice("--plant", "The plant to tune for.", [PlantOptions.Reference, Variations.FieldName]);
        var command = new Command("tune", "Search for better settings of the fixed control, and print them as a line for tuned.json.")
        {
            common.YardOption, common.WeatherOption, plant, cuts,
        };
        command.SetAction(parsed =>
        {
            (Yard yard, Weather weather) = (common.LoadYard(parsed), common.GetWeather(parsed));
            bool field = parsed.GetValue(plant) == Variations.FieldName;
            FixedSettings best = new FixedTuner(yard, field ? Variations.Field : Variations.None, weather, (int)parsed.GetValue(cuts)).Tune();
            Console.WriteLine($"  \"{yard.Name} {weather.Name}{(field ? $" {Variations.FieldName}" : "")}\": {JsonSerializer.Serialize(best)},");
        });
        return command;
    }

    private static FixedSettings Unpack(double[] values) =>
        new(values[0], values[1], values[2..(2 + MassClasses)], values[(2 + MassClasses)..^(MassClasses + 1)], values[^(MassClasses + 1)..^1]) { MassReserve = values[^1] };

    private FixedSettings Tune()
    {
        FixedSettings start = FixedSettings.For(new Site(yard, FirstSeed, variations), weather);
        double[] best = [start.PushMPerS, start.BrakeShare, .. start.MasterMPerS, .. start.GroupMPerS, .. start.TrackMPerS, start.MassReserve];
        double[] bestCosts = [.. Enumerable.Range(FirstSeed, Seeds).Select(seed => Cost(best, seed))];
        Console.Error.WriteLine($"Cost at the start: {bestCosts.Average():0.000}");
        foreach (double step in Steps)
        {
            // The reserve comes first, then the exit speeds from the track back to the crest, and the push then takes what they allow.
            for (int setting = best.Length - 1; setting >= 0; setting--)
            {
                if (!Walk(setting, step))
                {
                    Walk(setting, 1 / step);
                }
            }

            Console.Error.WriteLine($"Cost after steps of {step}: {bestCosts.Average():0.000}");
        }

        return Unpack(best);

        bool Walk(int setting, double factor)
        {
            double[] tried = [.. best];
            tried[setting] = Math.Round(tried[setting] * factor, 2);
            double[] costs = new double[Seeds];
            double loss = 0;
            for (int i = 0; i < Seeds; i++)
            {
                costs[i] = Cost(tried, FirstSeed + i);
                loss += costs[i] - bestCosts[i];

                // Most steps are worse, and are dropped as soon as that shows.
                if (loss >= (i == Seeds - 1 ? 0 : HopelessLoss))
                {
                    return false;
                }
            }

            (best, bestCosts) = (tried, costs);
            Walk(setting, factor);
            return true;
        }
    }

    private double Cost(double[] values, int seed)
    {
        var control = new Control("fixed", (plant, _) => new FixedOperator(plant, Unpack(values)).StartShift());
        Score score = new Study(new Site(yard, seed, variations), weather, cutsPerSeed) { Control = control, WarmUpCuts = 0 }.Run();
        int incidents = score.Misrouted + Enum.GetValues<IncidentKind>().Sum(score.Count);
        return score.HardShare + score.ShortShare + (DamagingCost * score.DamagingShare) + (CostPerGapM * score.GapMPerWagon)
            + (IncidentCost * incidents / score.Cuts) + (WagonsPerHour / score.WagonsPerHour);
    }
}
