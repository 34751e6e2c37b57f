using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using YardController.Simulator.Lists;
using YardController.Simulator.Tower.Records;

namespace YardController.Simulator.Tower.Office;

/// <summary>A pull's wagons as a CSV file, the first to leave first.</summary>
internal static partial class DepartureList
{
    private static readonly string[] Headings = ["place", "wagon", "track", "block", "axles", "length_m", "mass_t", "handling", "concern"];

    public static string HandlingOf(Wagon wagon) => wagon.Protect ? "protect" : wagon.Handling == Handling.NoHump ? "no-hump" : wagon.Handling.ToString().ToLowerInvariant();

    public static byte[] Csv(string track, IReadOnlyList<WagonEntry> wagons)
    {
        using var text = new StringWriter();
        using (var csv = CsvWriter.Create(text))
        {
            foreach (string[] row in wagons.Select((entry, index) => Cells(index + 1, track, entry)).Prepend(Headings))
            {
                Array.ForEach(row, cell => csv.WriteField(FormulaStart().Replace(cell, "$0'")));
                csv.EndRecord();
            }
        }

        // Without the mark, Excel reads UTF-8 as the local code page.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    private static string[] Cells(int place, string track, WagonEntry entry) =>
    [
        $"{place}", entry.Wagon.Id, track, entry.Block ?? "", $"{entry.Wagon.Axles}", $"{entry.Wagon.LengthM:0.###}", $"{entry.Wagon.MassT:0.###}",
        entry.Wagon.Handling == Handling.Normal ? "" : HandlingOf(entry.Wagon), entry.Concern ?? "",
    ];

    /// <summary>Where a spreadsheet would begin a formula: at the start, or after a separator that it may use in place of the comma.</summary>
    [GeneratedRegex(@"(^|[;\t\r\n])(?=[\s""]*[-=+@])")]
    private static partial Regex FormulaStart();
}
