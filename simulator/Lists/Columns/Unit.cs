namespace YardController.Simulator.Lists.Columns;

/// <summary>A unit of length or mass.</summary>
/// <param name="Scale">Its size in metres or tonnes.</param>
/// <param name="Heading">The heading that says it.</param>
/// <param name="Spellings">Folded, with spaces between them.</param>
internal sealed record Unit(string Name, double Scale, string Heading, bool Metric, string Spellings)
{
    private const double TonnesPerPound = 0.00045359237;

    public static Unit Metres { get; } = new("metres", 1, "length_m", true, "m metre metres meter meters metern");

    public static Unit Feet { get; } = new("feet", 0.3048, "length_ft", false, "ft feet foot ftin ftins feetinches feetandinches");

    public static Unit Inches { get; } = new("inches", 0.0254, "length_in", false, "in ins inch inches");

    public static Unit Tonnes { get; } = new("tonnes", 1, "mass_t", true, "t to tonne tonnes tonnen metrictons");

    public static Unit Kilograms { get; } = new("kg", 0.001, "mass_kg", true, "kg kgs kilograms kilogramm");

    public static Unit Pounds { get; } = new("pounds", TonnesPerPound, "mass_lb", false, "lb lbs pounds");

    public static Unit ShortTons { get; } = new("short tons", 2000 * TonnesPerPound, "short_tons", false, "shortton shorttons ustons");

    public static IReadOnlyList<Unit> Lengths { get; } =
    [
        Metres,
        new("decimetres", 0.1, "length_dm", true, "dm decimetres decimeters dezimeter dezimetern 110m"),
        new("centimetres", 0.01, "length_cm", true, "cm centimetres centimeters zentimeter"),
        new("millimetres", 0.001, "length_mm", true, "mm millimetres millimeters millimeter"),
        Feet,
        Inches,
    ];

    public static IReadOnlyList<Unit> Masses { get; } =
        [Tonnes, Kilograms, Pounds, ShortTons, new("long tons", 2240 * TonnesPerPound, "long_tons", false, "longton longtons")];

    private static Dictionary<string, Unit> BySpelling { get; } =
        Lengths.Concat(Masses).SelectMany(unit => unit.Spellings.Split(' ').Select(spelling => (spelling, unit))).ToDictionary();

    public static IReadOnlyList<Unit> For(Column column) => column switch
    {
        Column.Length => Lengths,
        Column.Mass or Column.Tare or Column.Load => Masses,
        _ => [],
    };

    /// <param name="folded">Such as "kg" or "inkg".</param>
    public static Unit? Find(Column column, string folded) =>
        (BySpelling.GetValueOrDefault(folded) ?? (folded is ['i', 'n', .. var rest] ? BySpelling.GetValueOrDefault(rest) : null)) is { } unit && For(column).Contains(unit) ? unit : null;

    /// <summary>Whether it says tons, and not which of the three.</summary>
    public static bool IsPlainTons(string folded) => folded is "ton" or "tons" or "intons" or "tns";
}
