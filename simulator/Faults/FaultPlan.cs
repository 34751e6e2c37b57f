using System.Globalization;
using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Plant;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Faults;

/// <summary>A fault to inject.</summary>
/// <param name="Number">Of the device or cut, from 1; 0 for a fault of the system.</param>
/// <param name="AfterS">How long after its injection it starts.</param>
public sealed partial record FaultPlan(FaultKind Kind, int Number = 0, double AfterS = 0)
{
    private const double LatestS = 86_400;

    /// <summary>A fault that would seldom meet a cut by chance waits for, or brings about, a moment when it does.</summary>
    public bool Aimed { get; init; }

    /// <summary>Reads <c>KIND[:NUMBER][@SECONDS]</c>.</summary>
    /// <exception cref="BadInputException">The text names no fault, or no device of this yard.</exception>
    public static FaultPlan Parse(string text, Yard yard)
    {
        GroupCollection parts = Pattern().Match(text).Groups;
        string name = parts["kind"].Value;
        FaultKind kind = FaultKind.All.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal(text, $"there is no such kind. The nearest is {NearestKind(name)}, and 'yard run --help' lists them all.");

        CheckYard(kind, yard, text);
        double afterS = 0;
        if (parts["time"].Success
            && !(double.TryParse(parts["time"].Value, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out afterS) && afterS is >= 0 and <= LatestS))
        {
            throw Refusal(text, $"the time must be from 0 to {LatestS} seconds, as in {kind.Syntax}@60.");
        }

        return new FaultPlan(kind, ParseNumber(text, kind, parts["number"], yard), afterS);
    }

    /// <summary>One fault of any kind, on a cut of the placed train or on a device that lies in that cut's way.</summary>
    public static FaultPlan AtRandom(YardPlant plant, Draw trainDraws)
    {
        Draw draws = trainDraws.For(DrawTopic.Fault);
        IReadOnlyList<TrueCut> cuts = plant.Train.Cuts;
        int[] Suited(FaultKind kind) => [.. Enumerable.Range(0, cuts.Count).Where(index => kind.Suits(cuts, index))];

        FaultKind[] kinds = [.. FaultKind.All.Where(kind => kind.Suits(plant.Yard) && Suited(kind).Length > 0)];
        FaultKind kind = kinds[draws.For(1).Index(kinds.Length)];
        int[] suited = Suited(kind);
        int victim = suited[draws.For(2).Index(suited.Length)];
        if (kind.Target == FaultTarget.Cut)
        {
            return new FaultPlan(kind, cuts[victim].Listed.Number);
        }

        Route route = plant.Routes[cuts[victim].Listed.Track - 1];
        int[] numbers = [.. LegsOf(kind.Target, plant.Yard).Index().Where(leg => route.Takes(leg.Item)).Select(leg => leg.Index + 1)];
        int number = numbers.Length > 0 ? numbers[draws.For(3).Index(numbers.Length)] : 0;

        // No sooner than this can the cut be at the crest, so the fault is there before it.
        double runM = cuts.Take(victim).Sum(cut => cut.LengthM) - PushedTrain.StartM;
        double afterS = (runM / plant.Yard.Hump.MaxPushMPerS) + draws.For(4).Uniform(0, 10);
        return new FaultPlan(kind, number, Math.Round(afterS, 2)) { Aimed = true };
    }

    public override string ToString() => FormattableString.Invariant($"{Kind.Name}{(Number > 0 ? $":{Number}" : "")}@{AfterS}");

    internal static BadInputException Refusal(string text, string cause) => new($"Fault '{text}': {cause}");

    internal static void CheckYard(FaultKind kind, Yard yard, string text)
    {
        if (!kind.Suits(yard))
        {
            string lack = kind.OfWeighRail ? "weigh rail. Add [weigh_rail]" : "fault contacts. Add fault_contact under [evaluators]";
            throw Refusal(text, $"the yard {yard.Name} has no {lack} to its file.");
        }
    }

    private static string NearestKind(string name) => Spelling.Nearest(name, FaultKind.All.Select(kind => kind.Name));

    private static int ParseNumber(string text, FaultKind kind, Group given, Yard yard)
    {
        if (kind.Target == FaultTarget.System)
        {
            return given.Success ? throw Refusal(text, $"{kind.Name} takes no number. For a time, write {kind.Name}@60.") : 0;
        }

        int most = kind.Target == FaultTarget.Cut ? Lists.CutListFile.MaxWagons : LegsOf(kind.Target, yard).Count();
        return int.TryParse(given.Value, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= most
            ? number
            : throw Refusal(text, $"write {kind.Syntax}, with a number from 1 to {most}.");
    }

    private static IEnumerable<int> LegsOf(FaultTarget target, Yard yard) => target switch
    {
        FaultTarget.Detector => yard.Detectors.Select(detector => detector.Leg),
        FaultTarget.Points => yard.Points.Select(points => points.Leg),
        FaultTarget.Retarder => yard.Retarders.Select(retarder => retarder.Leg),
        _ => [],
    };

    [GeneratedRegex("^(?<kind>[^:@]*)(?::(?<number>[^@]*))?(?:@(?<time>.*))?$", RegexOptions.Singleline)]
    private static partial Regex Pattern();
}
