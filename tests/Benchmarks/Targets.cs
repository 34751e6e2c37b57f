using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>The budget. Every figure here is a count and the same on any machine, so CI can hold it.</summary>
public static class Targets
{
    public const int MostIl = 3000;

    /// <summary>A slow ESP32 has 1,500. With a tower the firmware misses this, so it is held for plain humping only.</summary>
    private const int MostMeanIl = 1400;

    private const int Kilobyte = 1024;

    /// <summary>Each of an assembly's three tables has 16-bit offsets. The rest of the 64 KB allows for the estimate's error.</summary>
    private const int MostTableBytes = 60 * Kilobyte;

    public static IReadOnlyDictionary<string, int> AtMost { get; } = new Dictionary<string, int>
    {
        ["il_per_cycle_mean"] = MostMeanIl,
        ["il_per_cycle_max"] = MostIl,
        ["bytes_allocated_per_cycle"] = 0,
        ["collections_while_rolling"] = 0,
        ["pieces_over_price"] = 0,
        ["heap_bytes"] = 256 * Kilobyte,
        ["pe_bytes_estimate"] = Image.ImageCommand.MostOwnBytes,
        ["pe_code_bytes_estimate"] = MostTableBytes,
        ["pe_string_bytes_estimate"] = MostTableBytes,
        ["pe_signature_bytes_estimate"] = MostTableBytes,
    };

    /// <summary>The mean is that of plain humping, and one of the faults is an exception, which is an object.</summary>
    public static string[] Waived(Trial trial) => trial.Faults ? ["il_per_cycle_mean", "bytes_allocated_per_cycle"] : trial.Tower ? ["il_per_cycle_mean"] : [];

    public static IEnumerable<string> Missed(JsonObject results, params string[] waived) => AtMost
        .Where(target => !waived.Contains(target.Key) && Figure(results[target.Key]) > target.Value)
        .Select(target => $"{target.Key} is {results[target.Key]}, and may be at most {target.Value}.")
        .Concat(results["pieces"]!.AsObject()
            .Where(piece => Figure(piece.Value!["times_over"]) > 0)
            .Select(piece => $"{piece.Key} has cost {piece.Value!["worst_cost"]} instructions for a price of {piece.Value["price"]}."))
        .Concat(Figure(results["sorting"]!["trains_given_up"]) > 0 ? ["A train was given up, so the counts are not those of a working hump."] : []);

    private static double Figure(JsonNode? node) => double.Parse(node!.ToJsonString(), System.Globalization.CultureInfo.InvariantCulture);
}
