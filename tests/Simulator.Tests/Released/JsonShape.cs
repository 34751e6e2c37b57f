using System.Text.Json;
using System.Text.Json.Nodes;

namespace YardController.Simulator.Tests.Released;

/// <summary>Compares JSON by its keys and the types of its values, which are promised, and not by the values, which are not.</summary>
internal static class JsonShape
{
    /// <summary>The keys of these objects are data: they name what happened in one run.</summary>
    private static readonly string[] Tallies = ["stops", "faults_by_kind"];

    public static void Expect(string sample, string present) => Sample.ExpectNone(Breaks(Sample.Text(sample), present));

    public static IEnumerable<string> Breaks(string released, string present) => Breaks("", [JsonNode.Parse(released)], [JsonNode.Parse(present)]);

    /// <summary>Takes all the values at one path together, so that every item of an array is held to the keys that all had.</summary>
    private static IEnumerable<string> Breaks(string path, JsonNode[] released, JsonNode[] present)
    {
        released = [.. released.Where(node => node != null)];
        present = [.. present.Where(node => node != null)];
        string[] newTypes = [.. present.Select(TypeOf).Except(released.Select(TypeOf))];
        if (released.Length > 0 && newTypes.Length > 0)
        {
            return [$"{path} was {TypeOf(released[0])}, and is {newTypes[0]}"];
        }

        return released.FirstOrDefault() switch
        {
            JsonArray => Breaks($"{path}[]", [.. released.SelectMany(node => node.AsArray())], [.. present.SelectMany(node => node.AsArray())]),
            JsonObject when Tallies.Contains(path.Split('.')[^1]) => Breaks($"{path}.*", Values(released), Values(present)),
            JsonObject first => first.Select(entry => entry.Key).Where(key => released.All(node => node.AsObject().ContainsKey(key))).SelectMany(key =>
                present.All(node => node.AsObject().ContainsKey(key))
                    ? Breaks($"{path}.{key}", [.. released.Select(node => node[key])], [.. present.Select(node => node[key])])
                    : [$"{path}.{key} is missing"]),
            _ => [],
        };
    }

    private static JsonNode[] Values(JsonNode[] objects) => [.. objects.SelectMany(node => node.AsObject()).Select(entry => entry.Value)];

    private static string TypeOf(JsonNode node) => node.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? "Boolean" : $"{node.GetValueKind()}";
}
