using System.Text.RegularExpressions;

namespace YardController.Simulator.Lists;

/// <summary>A heading that names one of our columns.</summary>
/// <param name="Scale">Metres or tonnes for each unit of the column; null when the unit is missing or in doubt.</param>
internal sealed partial record Heading(int Index, string Text, Column Column, double? Scale)
{
    public const double TonnesPerKg = 0.001;
    public const double MetresPerFoot = 0.3048;
    private const double TonnesPerPound = 0.00045359237;
    private const int MaxLength = 80;

    private static readonly Dictionary<string, Column> Names = Table(
        (Column.Cut, "cut cutno cutnumber ablauf ablaufnr ablaufnummer"),
        (Column.Wagon, "wagon wagonno wagonnumber wagonid wagen wagennummer wagennr car carno carnumber carid"),
        (Column.Track, "track trackno tracknumber gleis gleisnr gleisnummer zielgleis richtungsgleis"),
        (Column.Block, "block tag richtung"),
        (Column.Axles, "axles axlecount achsen achszahl achsenzahl"),
        (Column.Length, "length lengthoverbuffers laenge lange laengeueberpuffer luep"),
        (Column.Mass, "mass weight grossmass grossweight gross gewicht masse bruttogewicht gesamtgewicht"),
        (Column.Handling, "handling hinweis hinweise"));

    private static readonly Dictionary<string, double> LengthUnits = Table(
        (1.0, "m metre metres meter meters metern"),
        (0.01, "cm"),
        (0.001, "mm"),
        (MetresPerFoot, "ft feet foot"));

    private static readonly Dictionary<string, double> MassUnits = Table(
        (1.0, "t tonne tonnes tonnen metrictons"),
        (TonnesPerKg, "kg kilograms kilogramm"),
        (TonnesPerPound, "lb lbs pounds"),
        (2000 * TonnesPerPound, "shortton shorttons ustons"),
        (2240 * TonnesPerPound, "longton longtons"));

    /// <summary>German lists are always metric. An English "length" or "weight" may be in feet or short tons.</summary>
    private static readonly HashSet<string> MetricNames =
        ["laenge", "lange", "laengeueberpuffer", "luep", "gewicht", "masse", "bruttogewicht", "gesamtgewicht"];

    /// <summary>Lower case, umlauts spelled out, and nothing but letters and digits.</summary>
    public static string Fold(string text) => string.Concat(text.ToLowerInvariant()
        .Replace("\u0308", "e").Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue")
        .Where(char.IsLetterOrDigit));

    public static Heading? Recognise(int index, string text)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return null;
        }

        var bracket = Bracketed().Match(text);
        var heading = Recognise(index, text, Fold(bracket.Success ? bracket.Groups["name"].Value : text));
        if (heading is not { Column: Column.Length or Column.Mass } || !bracket.Success)
        {
            return heading;
        }

        // "mass_t (kg)" contradicts itself, and so has no unit.
        double? scale = Unit(heading.Column, Fold(bracket.Groups["unit"].Value));
        bool bare = Names.ContainsKey(Fold(bracket.Groups["name"].Value));
        return heading with { Scale = bare || scale == heading.Scale ? scale : null };
    }

    /// <summary>A row's cell in this column, without the column's own unit. Any other unit stays, and is then no number.</summary>
    public string NumberIn(Row row)
    {
        string cell = row[Index];
        int end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return end > 0 && Unit(Column, cell[end..].Trim().ToLowerInvariant()) == Scale ? cell[..end] : cell;
    }

    private static Heading? Recognise(int index, string text, string folded)
    {
        if (Names.TryGetValue(folded, out var column))
        {
            bool needsUnit = column is Column.Length or Column.Mass && !MetricNames.Contains(folded);
            return new Heading(index, text, column, needsUnit ? null : 1);
        }

        if (folded is "tons" or "shorttons" or "longtons" or "tonnes")
        {
            return new Heading(index, text, Column.Mass, Unit(Column.Mass, folded));
        }

        foreach (var (name, measured) in Names.Where(pair => pair.Value is Column.Length or Column.Mass && folded.StartsWith(pair.Key, StringComparison.Ordinal)))
        {
            string unit = folded[name.Length..];
            if (Unit(measured, unit) is not null || (measured == Column.Mass && unit is "ton" or "tons"))
            {
                return new Heading(index, text, measured, Unit(measured, unit));
            }
        }

        return null;
    }

    private static double? Unit(Column column, string unit)
    {
        var units = column == Column.Length ? LengthUnits : MassUnits;
        return units.TryGetValue(unit.StartsWith("in", StringComparison.Ordinal) ? unit[2..] : unit, out double scale) ? scale : null;
    }

    private static Dictionary<string, T> Table<T>(params (T Value, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' ').Select(word => (word, row.Value))).ToDictionary();

    [GeneratedRegex(@"^(?<name>[^(\[]+)[(\[](?<unit>[^)\]]*)[)\]]\W*$")]
    private static partial Regex Bracketed();
}
