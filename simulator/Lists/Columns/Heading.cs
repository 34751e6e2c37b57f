using YardController.Simulator.Input;

namespace YardController.Simulator.Lists.Columns;

/// <summary>A heading that names one of our columns.</summary>
/// <param name="Rank">Of two headings for one thing, the higher says it more surely and is used.</param>
internal sealed record Heading(int Index, string Text, Column Column, int Rank)
{
    /// <summary>A weight of this rank or more is known to include the tare, and a track to be where the wagon goes.</summary>
    public const int Sure = 3;

    /// <summary>That of a heading which a profile names.</summary>
    public const int Given = 9;

    /// <summary>The unit that it names.</summary>
    public Unit? Unit { get; init; }

    public UnitHint Hint { get; init; }

    public string Quoted => Problems.Quote(Text);

    /// <summary>Nothing but plain letters and digits.</summary>
    public static string Fold(string text) => string.Concat(Letters.Plain(text).Where(char.IsLetterOrDigit));
}

/// <summary>What a heading that names no unit lets one conclude.</summary>
internal enum UnitHint
{
    None,

    /// <summary>It is German, and so metric.</summary>
    Metric,

    /// <summary>It is another name for length_m or mass_t.</summary>
    Standard,
    PlainTons,

    /// <summary>It names something that is no unit, or two units.</summary>
    Unknown,
}
