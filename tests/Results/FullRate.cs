using YardController.Simulator.Controls.Fixed;
using YardController.Simulator.Plant;

namespace YardController.Results;

/// <summary>The firmware at its fastest beside the oracle, with the stricter targets that hold for the mean over the seeds in calm weather.</summary>
public static class FullRate
{
    private static readonly (string Key, string Heading, double Scale, int Decimals, double? Target)[] Columns =
    [
        (Measure.Rate.Key, Measure.Rate.Heading, 1, 0, null),
        ("shift_wagons_per_hour", "Over a whole shift", 1, 0, null),
        ("hard_share", "Hard, %", 100, 1, 2.5),
        (Measure.Damaging.Key, Measure.Damaging.Heading, 100, 2, 0.1),
        ("short_share", "Short, %", 100, 1, 8),
    ];

    private static readonly Dictionary<string, double> RateByYard = new() { ["eight"] = 400, ["thirty-two"] = 440 };

    public static IEnumerable<string> Headings => Columns.Select(column => column.Heading);

    public static bool Shows(Trial row) => RateByYard.ContainsKey(row.Yard) && row.Weather == Weather.Calm.Name && row.Control != FixedOperator.Control.Name;

    public static IEnumerable<string> Cells(Measurement[] seeds) => Columns.Select(column =>
    {
        Trial row = seeds[0].Trial;
        bool isRate = column.Key == Measure.Rate.Key;
        double figure = column.Scale * seeds.Average(seed => seed[column.Key]);
        string text = figure.ToString($"F{column.Decimals}", System.Globalization.CultureInfo.InvariantCulture);
        return row.Control == Trial.Firmware && (isRate ? RateByYard[row.Yard] : column.Target) is { } target ? Measure.Against(text, figure, target, isRate) : text;
    });
}
