using System.Text.Json.Nodes;

namespace YardController.Benchmarks;

/// <summary>One table of the profile: names and amounts, the largest first.</summary>
public static class Ranking
{
    public static JsonObject Of(IEnumerable<(string Name, long Amount)> amounts, long divisor = 1) => new(amounts
        .Where(entry => entry.Amount > 0)
        .AggregateBy(entry => entry.Name, 0L, (sum, entry) => sum + entry.Amount)
        .OrderByDescending(entry => entry.Value)
        .Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)Math.Round((double)entry.Value / divisor, 1))));
}
