using YardController.Simulator.Yards;
using CutList = YardController.Firmware.Model.CutList;

namespace YardController.Simulator.Lists;

/// <summary>Makes a train whose every cut the yard can handle.</summary>
public static class CutSplitter
{
    /// <summary>Splits the cuts that need it, numbers all of them afresh from 1, and warns of each split. A wagon longer than the yard's longest cut is set aside.</summary>
    public static Train Split(IEnumerable<Cut> listed, Yard yard) => Split(listed, yard, spareHeavyWagons: false);

    /// <param name="spareHeavyWagons">
    /// Whether a wagon that the retarders could not hold is set aside too. A study lets it roll, or it would hide a weak design.
    /// </param>
    public static Train Split(IEnumerable<Cut> listed, Yard yard, bool spareHeavyWagons)
    {
        double maxLengthM = yard.Hump.MaxCutLengthM;
        List<Cut> cuts = [];
        List<string> warnings = [];
        foreach (var cut in listed)
        {
            var power = new HoldingPower(yard, yard.Tracks[cut.Track - 1]);
            var runs = Runs([.. cut.Wagons.Select(wagon => Admit(wagon, maxLengthM, spareHeavyWagons ? power : null, warnings))]);
            bool CanRoll(List<Wagon> part) => part[0].Handling == Handling.NoHump || power.Allows(part);
            var parts = runs.SelectMany(run => EvenParts(run, maxLengthM, CanRoll)).ToList();
            if (parts.Count > 1)
            {
                string reason = runs.Count > 1 ? "has wagons that must not roll"
                    : EvenParts(runs[0], maxLengthM, _ => true).Count > 1 ? $"is too long to roll whole (the limits are {maxLengthM} m, {CutList.MaxWagons} wagons and {CutList.MaxAxles} axles)"
                    : "is more than the retarders can hold without lifting its lightest wagon";
                warnings.Add($"Listed cut {cut.ListedNumber} {reason}, and was split into cuts {cuts.Count + 1} to {cuts.Count + parts.Count}.");
            }

            foreach (var part in parts)
            {
                cuts.Add(cut with { Number = cuts.Count + 1, Wagons = part, Split = cut.Split || parts.Count > 1 });
            }
        }

        return new Train(cuts) { Warnings = warnings };
    }

    /// <returns>The wagon, marked as one that must not roll if the yard cannot take it.</returns>
    private static Wagon Admit(Wagon wagon, double maxLengthM, HoldingPower? power, List<string> warnings)
    {
        string? reason = wagon.Handling == Handling.NoHump ? null
            : Math.Round(wagon.LengthM, 2, MidpointRounding.AwayFromZero) > maxLengthM ? $"is {wagon.LengthM} m long, and the yard's longest cut is {maxLengthM} m"
            : power?.Holds(wagon) == false ? $"has {wagon.MassT} t on {wagon.Axles} axles, which the retarders on its way could not hold"
            : null;
        if (reason is null)
        {
            return wagon;
        }

        warnings.Add($"Wagon {wagon.Id} {reason}. It is set aside.");
        return wagon with { Handling = Handling.NoHump };
    }

    /// <summary>Neighbours that all may roll, or all must not.</summary>
    private static List<List<Wagon>> Runs(IReadOnlyList<Wagon> wagons)
    {
        List<List<Wagon>> runs = [];
        foreach (var wagon in wagons)
        {
            if (runs.Count == 0 || (runs[^1][0].Handling == Handling.NoHump) != (wagon.Handling == Handling.NoHump))
            {
                runs.Add([]);
            }

            runs[^1].Add(wagon);
        }

        return runs;
    }

    /// <summary>The fewest parts that fit, and of those the most even: the least sum of squared lengths.</summary>
    private static List<List<Wagon>> EvenParts(List<Wagon> wagons, double maxLengthM, Func<List<Wagon>, bool> canRoll)
    {
        // best[i] is the best way to split the wagons from i on, and says where its first part ends.
        var best = new (int Parts, double Squares, int End)[wagons.Count + 1];
        for (int start = wagons.Count - 1; start >= 0; start--)
        {
            double lengthM = 0;
            int axles = 0;
            best[start] = (int.MaxValue, 0, 0);
            for (int end = start + 1; end <= Math.Min(wagons.Count, start + CutList.MaxWagons); end++)
            {
                // The firmware adds up whole centimetres.
                lengthM = Math.Round(lengthM + Math.Round(wagons[end - 1].LengthM, 2, MidpointRounding.AwayFromZero), 2);
                axles += wagons[end - 1].Axles;
                if (end > start + 1 && (lengthM > maxLengthM || axles > CutList.MaxAxles))
                {
                    break;
                }

                var option = (best[end].Parts + 1, best[end].Squares + (lengthM * lengthM), end);
                if (option.CompareTo(best[start]) < 0 && (end == start + 1 || canRoll(wagons[start..end])))
                {
                    best[start] = option;
                }
            }
        }

        List<List<Wagon>> parts = [];
        for (int start = 0; start < wagons.Count; start = best[start].End)
        {
            parts.Add(wagons[start..best[start].End]);
        }

        return parts;
    }
}
