using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace YardController.Simulator.Design;

/// <summary>The JSON of a design check. Scripts rely on its keys, which are the names of the records' properties.</summary>
public static class DesignJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower), new Rounded() },
    };

    public static JsonObject Of(DesignResult result)
    {
        var simulation = result.Simulated is null ? null : new JsonObject();
        result.Simulated?.WriteTo(simulation!);
        var json = new
        {
            Yard = result.Yard.Name,
            result.Passed,
            Failures = result.Checks.Count(check => check.Verdict == Verdict.Fail),
            Warnings = result.Checks.Count(check => check.Verdict == Verdict.Warning),
            result.HumpHeightM,
            WorstTrack = result.Worst.Track.Number,
            PushSpeedMPerS = result.PushMPerS,
            result.Simulated?.BaumannP,
            result.Checks,
            result.Rolls,
            result.Push,
            Capacity = result.Capacities,
            Simulation = simulation,
        };
        return JsonSerializer.SerializeToNode(json, Options)!.AsObject();
    }

    /// <summary>More digits would only show how one machine's arithmetic differs from another's.</summary>
    private sealed class Rounded : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteNumberValue(Math.Round(value, 4));
    }
}
