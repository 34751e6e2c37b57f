using System.CommandLine;
using YardController.Simulator.Commands;
using YardController.Simulator.Plant;
using YardController.Simulator.Studies;
using YardController.Simulator.Yards;

namespace YardController.Results;

/// <summary>Looks for what is too rare for a study: many field sites, a fault in every train, and two in some.</summary>
public static class Soak
{
    private const int PairsOneIn = 3;
    private const int WarmUpCuts = 200;

    private static readonly string[] Yards = ["eight", "thirty-two"];

    public static Command BuildCommand()
    {
        Option<long> firstSeed = CommonOptions.Bounded("--first-seed", "Even seeds take eight, and odd ones thirty-two.", 1000, 0, 1_000_000);
        Option<long> sites = CommonOptions.Bounded("--sites", "Each has the next seed.", 100, 1, 10_000);
        Option<long> cuts = CommonOptions.Bounded("--cuts", "Count at least this many cuts on each site.", 10_000, 1, 1_000_000);
        var command = new Command("soak", "Hump with random faults on the field plant. The exit status is 1 if points were thrown under a cut.") { firstSeed, sites, cuts };
        command.SetAction(parsed => Run(
            Enumerable.Range((int)parsed.GetValue(firstSeed), (int)parsed.GetValue(sites)), (int)parsed.GetValue(cuts), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static int Run(IEnumerable<int> seeds, int cutsPerSite, TextWriter output)
    {
        var total = new Score();
        foreach (int seed in seeds)
        {
            var site = new Site(YardFile.Load(Yards[seed % Yards.Length]), seed, Variations.Field);
            var study = new Study(site, Weather.Calm, cutsPerSite)
            {
                Faults = true,
                PairsOneIn = PairsOneIn,
                WarmUpCuts = WarmUpCuts,
                Cores = 1,
                Counted = train => NameMishaps(seed, train, output),
            };
            total.Add(study.Run());
            output.WriteLine(
                $"Up to seed {seed}: {total.Cuts} cuts, {total.Trains} trains, {total.FaultsByKind.Values.Sum(tally => tally.Injected)} faults, "
                + $"{total.Count(IncidentKind.PointsUnderCut)} throws under a cut, {total.Count(IncidentKind.WheelLift)} wheel lifts, "
                + $"{total.DamagingShare:P2} damaging, {total.TrainsGivenUp} trains given up");
        }

        return total.Count(IncidentKind.PointsUnderCut) == 0 ? 0 : 1;
    }

    private static void NameMishaps(int seed, TrainResult train, TextWriter output)
    {
        IEnumerable<string> mishaps = train.Incidents
            .Where(incident => incident.Kind == IncidentKind.PointsUnderCut)
            .Select(incident => $"Points {incident.Device} were thrown under cut {incident.Cut}.");
        foreach (string mishap in train.Failure is null ? mishaps : mishaps.Append(train.Failure))
        {
            output.WriteLine($"Seed {seed}, train {train.Index}, with {string.Join(" and ", train.Faults.Select(fault => fault.Plan))}: {mishap}");
        }
    }
}
