using System.Text.Json;

namespace YardController.Simulator.Tower.BlackBox;

/// <summary>What the tower knows beyond the board's stream, each as a name and JSON. A note holds until the next of its name, and every reel begins with all that hold.</summary>
internal static class Notes
{
    /// <summary>The number of the first reel of this run of the tower.</summary>
    public const string Run = "run";
    public const string View = "view";
    public const string Alarms = "alarms";
    public const string Protected = "protected";

    /// <summary>By serial, the ids of the wagons of the cuts that can be in the diagram.</summary>
    public const string Wagons = "wagons";
    public const string Inputs = "inputs";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, RespectNullableAnnotations = true };

    public static string Text<T>(string name, T value) => $"{name} {JsonSerializer.Serialize(value, Json)}";

    /// <returns>The default unless the line is a whole note of this name.</returns>
    public static T? Read<T>(ReelLine line, string name)
    {
        try
        {
            return line.Kind == ReelLine.Note && line.Text.StartsWith($"{name} ", StringComparison.Ordinal) ? JsonSerializer.Deserialize<T>(line.Text.AsSpan(name.Length), Json) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }
}

/// <summary>The tower has begun its picture afresh.</summary>
/// <param name="Layout">The board's reply to <c>layout</c>.</param>
internal sealed record ViewNote(string Id, IReadOnlyList<string> Layout, IReadOnlyList<string> TrackNames);

/// <summary>Whether the board is recording its inputs.</summary>
/// <param name="FirstReel">The reel with which that recording begins; null if there is none.</param>
/// <param name="ClockOffsetMs">The board's clock less the tape's.</param>
/// <param name="WhyNot">Why there is none, as a sentence.</param>
internal sealed record InputsNote(long? FirstReel, int ClockOffsetMs = 0, string? WhyNot = null);
