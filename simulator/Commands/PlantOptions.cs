using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using YardController.Simulator.Plant;

namespace YardController.Simulator.Commands;

/// <summary>The options that choose a plant, and set its weather apart from the named ones.</summary>
public sealed class PlantOptions
{
    public const string Reference = "reference";

    private readonly Option<string> plant = CommonOptions.Choice(
        "--plant", "The yard exactly as drawn, or one that departs from its drawing as real ones do.", [Reference, Variations.FieldName]);

    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "NAME[:SCALE],...",
        Description = $"Add variations, or set their scale: {string.Join(", ", Variation.All.Select(variation => variation.Name))}; "
            + $"{Variations.FieldName} for all of the field plant's. Scale 2 doubles a departure.",
    };

    private readonly Option<double?> temperature = Measure("--temperature", "CELSIUS", "In place of the weather's temperature, from -40 to 50. Wagons roll worse in the cold.", -40, 50);
    private readonly Option<double?> wind = Measure("--wind", "M_PER_S", "In place of the weather's mean head wind, from -20 to 20; negative for a tail wind.", -20, 20);

    public IReadOnlyList<Option> All => [plant, vary, temperature, wind];

    public Option? FirstGiven(ParseResult parsed) => All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });

    public void DefaultToField() => plant.DefaultValueFactory = _ => Variations.FieldName;

    public Variations GetVariations(ParseResult parsed) =>
        (parsed.GetValue(vary) ?? []).Aggregate(IsField(parsed) ? Variations.Field : Variations.None, (sum, text) => sum.With(text));

    public Weather Adjust(ParseResult parsed, Weather named) =>
        named.At(parsed.GetValue(temperature) ?? named.TemperatureC) with { HeadWindMPerS = parsed.GetValue(wind) ?? named.HeadWindMPerS };

    /// <summary><c>vary</c> has the scale of every variation in force, the plant's own too.</summary>
    public void Describe(ParseResult parsed, Weather weather, JsonObject json)
    {
        Variations variations = GetVariations(parsed);
        json["plant"] = IsField(parsed) ? Variations.FieldName : Reference;
        json["vary"] = new JsonObject(variations.Active.Select(variation => KeyValuePair.Create(variation.Name, (JsonNode?)variations[variation])));
        json["temperature_c"] = weather.TemperatureC;
        json["wind_m_per_s"] = weather.HeadWindMPerS;
    }

    public string PlantWords(ParseResult parsed) =>
        $"{(IsField(parsed) ? Variations.FieldName : Reference)} plant{(parsed.GetValue(vary) is [_, ..] given ? $" with {string.Join(',', given)}" : "")}";

    private static Option<double?> Measure(string name, string unit, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = unit,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most))
            {
                result.AddError(FormattableString.Invariant($"{name} is '{text}'. Give a number from {least} to {most}, such as -7.5, without a unit."));
            }

            // Adding nothing makes 0 of -0, which would be printed with its sign.
            return value + 0.0;
        },
    };

    private bool IsField(ParseResult parsed) => parsed.GetValue(plant) == Variations.FieldName;
}
