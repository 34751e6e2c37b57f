using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>The budget. Every figure here is a count and the same on any machine, so CI can hold it.</summary>
public static class Targets
{
    public const int MostIl = 3000;

    private const int Kilobyte = 1024;

    /// <summary>Each of an assembly's three tables has 16-bit offsets. The rest of the 64 KB allows for the estimate's error.</summary>
    private const int MostTableBytes = 60 * Kilobyte;

    public static IReadOnlyDictionary<string, int> AtMost { get; } = new Dictionary<string, int>
    {
        ["il_per_cycle_mean"] = 1000,
        ["il_per_cycle_max"] = MostIl,
        ["bytes_allocated_per_cycle"] = 0,
        ["heap_bytes"] = 256 * Kilobyte,
        ["pe_bytes_estimate"] = Image.ImageCommand.MostOwnBytes,
        ["pe_code_bytes_estimate"] = MostTableBytes,
        ["pe_string_bytes_estimate"] = MostTableBytes,
        ["pe_signature_bytes_estimate"] = MostTableBytes,
    };

    public static IEnumerable<string> Missed(JsonObject results) => AtMost
        .Where(target => Figure(results[target.Key]) > target.Value)
        .Select(target => $"{target.Key} is {results[target.Key]}, and may be at most {target.Value}.")
        .Concat(Figure(results["sorting"]!["trains_given_up"]) > 0 ? ["A train was given up, so the counts are not those of a working hump."] : []);

    private static double Figure(JsonNode? node) => double.Parse(node!.ToJsonString(), System.Globalization.CultureInfo.InvariantCulture);
}
