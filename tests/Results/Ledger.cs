using System.Text.Json;
using YardController.Simulator;
using YardController.Simulator.Input;

namespace YardController.Results;

/// <summary>Every measurement behind the page. It is kept beside the page, so that one control can be measured again alone.</summary>
public sealed record Ledger(int Format, IReadOnlyList<Measurement> Measurements)
{
    private const int PresentFormat = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
    };

    public static Ledger Load(string path)
    {
        try
        {
            Ledger? ledger = File.Exists(path) ? JsonSerializer.Deserialize<Ledger>(File.ReadAllText(path), Options) : new(PresentFormat, []);
            return ledger is { Format: PresentFormat } ? ledger : throw new JsonException($"Its format is not {PresentFormat}.");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{path}: this cannot be read. {error.Message} Restore it, or delete it and measure every control again.");
        }
    }

    /// <summary>The fresh measurements take the place of all earlier ones of their trials, whatever the seed.</summary>
    public Ledger With(IReadOnlyList<Measurement> fresh)
    {
        ILookup<Trial, Measurement> freshByTrial = fresh.ToLookup(measurement => measurement.Trial);
        return this with { Measurements = [.. Trial.All.SelectMany(row => freshByTrial.Contains(row) ? freshByTrial[row] : Of(row))] };
    }

    public Measurement[] Of(Trial row) => [.. Measurements.Where(measurement => measurement.Trial == row)];

    /// <summary>A line for each measurement, so that a change is easy to read.</summary>
    public void Save(string path)
    {
        string lines = string.Join(",\n", Measurements.Select(measurement => JsonSerializer.Serialize(measurement, Options)));
        OutputFile.Write(path, $"{{\"format\":{Format},\"measurements\":[\n{lines}\n]}}\n");
    }
}
