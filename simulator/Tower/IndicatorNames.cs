using YardController.Hal;

namespace YardController.Simulator.Tower;

/// <summary>What each of the indicators' lamps and buttons is called, for whoever wires them.</summary>
public static class IndicatorNames
{
    private const int TrackBits = 6;
    private const int WagonBits = 4;
    private const int DigitBits = 4;
    private const int FigureBits = 7;

    private static readonly string[] RingPlaces = ["top", "top right", "right", "bottom right", "bottom", "bottom left", "left", "top left"];
    private static readonly string[] DigitPlaces = ["this track's tens", "this track's units", "next track's tens", "next track's units", "wagons"];
    private static readonly string[] Segments = ["g", "f", "e", "d", "c", "b", "a", "point"];

    /// <summary>By <see cref="IoMap"/> input number.</summary>
    public static IReadOnlyDictionary<int, string> Inputs(IndicatorMap map)
    {
        SortedDictionary<int, string> names = [];
        Add(names, map.SilenceInput, ["horn silence button"]);
        Add(names, map.HattemerInput, Count(map.Tracks).Select(track => $"Hattemer button, track {track}"));
        Add(names, map.RepeatInput, ["call repeat button"]);
        Add(names, map.PostInput, Pairs(IndicatorMap.Posts, "Othegraven post", "consent button", "refuse button"));
        return names;
    }

    /// <summary>By <see cref="IoMap"/> output number. A bit without a name is spare.</summary>
    public static IReadOnlyDictionary<int, string> Outputs(IndicatorMap map)
    {
        SortedDictionary<int, string> names = [];
        Add(
            names,
            map.TotzOutput,
            [
                .. RingPlaces.Select(place => $"Totz white lamp, {place}"),
                .. Count(IndicatorMap.TotzGreenLamps).Select(ten => $"Totz green lamp {ten}"),
                "Totz red lamp",
            ]);
        Add(names, map.FieldOutput, Count(map.Tracks).Select(track => $"Hattemer field, track {track}"));
        Add(names, map.ThrowOutput, Pairs(map.Points, "Hattemer lamp, points", "throw left", "throw right"));
        Add(
            names,
            map.OthegravenOutput,
            [
                .. Pairs(IndicatorMap.Posts, "Othegraven post", "blue lamp", "red stripe"),
                "Othegraven proposal, red lamp",
                null,
                "Othegraven sign, stop",
                "Othegraven sign, forward",
                "Othegraven sign, rest",
            ]);
        Add(names, map.DrumOutput, [.. Bits("drum, units", DigitBits, DigitBits), .. Bits("drum, tens", DigitBits, DigitBits)]);
        Add(names, map.ProposalOutput, Bits("Othegraven proposal, track", FigureBits, 8));
        Add(names, map.DialOutput, [.. Bits("dial position", TrackBits, IndicatorMap.DialBell), "dial bell"]);
        Add(
            names,
            map.CallOutput,
            [.. Bits("call, this track", TrackBits, 8), .. Bits("call, next track", TrackBits, 8), .. Bits("call, wagons", WagonBits, 7), "call, start speaking"]);
        Add(names, map.DigitsOutput, DigitPlaces.SelectMany(place => Segments.Select(segment => $"digits, {place}, segment {segment}")));
        return names;
    }

    private static IEnumerable<int> Count(int last) => Enumerable.Range(1, last);

    private static IEnumerable<string> Pairs(int count, string device, string first, string second) =>
        Count(count).SelectMany(number => new[] { $"{device} {number}, {first}", $"{device} {number}, {second}" });

    private static IEnumerable<string?> Bits(string number, int used, int width) =>
        Enumerable.Range(0, width).Select(bit => bit < used ? $"{number}, worth {1 << bit}" : null);

    private static void Add(SortedDictionary<int, string> names, int first, IEnumerable<string?> block)
    {
        foreach (var (index, name) in block.Index())
        {
            if (first != IndicatorMap.Absent && name is not null)
            {
                names[first + index] = name;
            }
        }
    }
}
