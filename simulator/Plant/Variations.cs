using System.Collections.Immutable;
using System.Globalization;
using YardController.Simulator.Input;

namespace YardController.Simulator.Plant;

/// <summary>The scale of each variation. 0 is the reference plant, 1 the field plant, and 2 twice its departure.</summary>
public sealed class Variations
{
    public const double MostScale = 5;

    /// <summary>Stands for every variation of the field plant at once.</summary>
    public const string FieldName = "field";

    private readonly ImmutableDictionary<Variation, double> scales;

    private Variations(ImmutableDictionary<Variation, double> scales) => this.scales = scales;

    public static Variations None { get; } = new([]);

    public static Variations Field { get; } = None.WithField(1);

    /// <summary>Those whose scale is above 0, in a fixed order.</summary>
    public IEnumerable<Variation> Active => Variation.All.Where(variation => this[variation] > 0);

    public double this[Variation variation] => scales.GetValueOrDefault(variation);

    public Variations With(Variation variation, double scale = 1) => scale is >= 0 and <= MostScale
        ? new(scales.SetItem(variation, scale))
        : throw new ArgumentOutOfRangeException(nameof(scale), scale, $"A scale is from 0 to {MostScale}.");

    /// <summary>Sets every variation of the field plant to one scale.</summary>
    public Variations WithField(double scale) =>
        Variation.All.Where(variation => variation.InField).Aggregate(this, (sum, variation) => sum.With(variation, scale));

    /// <summary>Reads <c>NAME[:SCALE],...</c> from left to right, so that a later scale overrides an earlier one.</summary>
    /// <exception cref="BadInputException">A name is unknown, or a scale is out of range.</exception>
    public Variations With(string text) => text.Split(',', StringSplitOptions.TrimEntries).Aggregate(this, (sum, item) => sum.WithItem(item));

    /// <summary>In the form that <see cref="With(string)"/> reads.</summary>
    public override string ToString() => string.Join(',', Active.Select(variation => FormattableString.Invariant($"{variation.Name}:{this[variation]}")));

    private Variations WithItem(string item)
    {
        string[] parts = item.Split(':', 2, StringSplitOptions.TrimEntries);
        string name = parts[0].ToLowerInvariant();
        Variation? variation = Variation.All.FirstOrDefault(known => known.Name == name);
        if (variation is null && name is not (FieldName or "all"))
        {
            string[] names = [.. Variation.All.Select(known => known.Name), FieldName];
            string hint = name.Length == 0 || char.IsAsciiDigit(name[0]) ? "A comma parts two names, and a scale has a decimal point." : $"The nearest is {Spelling.Nearest(name, names)}.";
            throw new BadInputException($"--vary has {Problems.Quote(parts[0])}, which is no variation. {hint} Give any of: {string.Join(", ", names)}.");
        }

        double scale = 1;
        if (parts.Length > 1 && !(double.TryParse(parts[1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out scale) && scale is >= 0 and <= MostScale))
        {
            throw new BadInputException($"--vary has {Problems.Quote(item)}. Give a scale from 0 to {MostScale}, as in {name}:1.5.");
        }

        return variation is null ? WithField(scale) : With(variation, scale);
    }
}
