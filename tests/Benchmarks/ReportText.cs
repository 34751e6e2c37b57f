using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>The results as people read them, under the same names as in the JSON.</summary>
public static class ReportText
{
    private const int NameWidth = 52;
    private const int ColumnWidth = 17;

    public static void Write(TextWriter output, JsonObject results, int profileRows)
    {
        foreach (var (key, value) in Figures(results))
        {
            output.WriteLine($"{key,-NameWidth}{value,12}{(Targets.AtMost.TryGetValue(key, out int most) ? $"   at most {most}" : "")}");
        }

        WriteTable(output, "Assembly, estimated", results["assemblies"]!.AsObject());
        WriteTable(output, "Collections, by module", results["modules"]!.AsObject());
        WriteTable(output, "Piece and its prices", results["pieces"]!.AsObject());
        output.WriteLine($"Prices not met in this run: {string.Join(", ", results["prices_not_met"]!.AsArray())}");
        var slow = results["slow"] as JsonObject;
        var paused = results["paused"] as JsonObject;
        output.WriteLine($"\n{"Sorting",-NameWidth}{"no delay",12}{(slow is null ? "" : "slow ESP32"),12}{(paused is null ? "" : "paused"),12}");
        foreach (var (key, value) in Figures(results["sorting"]!.AsObject()))
        {
            output.WriteLine($"{key,-NameWidth}{value,12}{slow?["sorting"]![key],12}{paused?["sorting"]![key],12}");
        }

        foreach (var (key, value) in Figures(slow ?? []))
        {
            output.WriteLine($"{key,-NameWidth}{value,24}");
        }

        foreach (var (key, value) in Figures(paused ?? []))
        {
            output.WriteLine($"{key,-NameWidth}{value,36}");
        }

        foreach (JsonNode? text in new[] { results, slow }.SelectMany(run => run?["sorting"]!["alarm_texts"]!.AsArray() ?? []))
        {
            output.WriteLine($"Alarm{(text!.GetPath().Contains("slow") ? " on the slow ESP32" : "")}: {text}");
        }

        foreach (var (title, table) in results["profile"] as JsonObject ?? [])
        {
            output.WriteLine($"\n{title}");
            foreach (var (name, amount) in table!.AsObject().Take(profileRows))
            {
                output.WriteLine($"  {amount,9}  {name}");
            }
        }
    }

    /// <param name="rows">Objects that all have the same keys, which head the columns.</param>
    private static void WriteTable(TextWriter output, string title, JsonObject rows)
    {
        output.WriteLine($"\n{title,-NameWidth}{string.Concat(rows.First().Value!.AsObject().Select(cell => $"{cell.Key,ColumnWidth}"))}");
        foreach (var (name, row) in rows)
        {
            output.WriteLine($"{name,-NameWidth}{string.Concat(row!.AsObject().Select(cell => $"{cell.Value,ColumnWidth}"))}");
        }
    }

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Figures(JsonObject json) => json.Where(entry => entry.Value is JsonValue);
}
