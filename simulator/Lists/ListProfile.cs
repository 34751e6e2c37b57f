using System.Text.Json;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Marks;
using YardController.Simulator.Lists.Tables;
using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Lists;

/// <summary>A saved description of how one source writes its cut lists.</summary>
public sealed class ListProfile
{
    public const int MaxBytes = 64 * 1024;
    private const int NewestFormat = 1;
    private const int MaxPhrases = 100;

    private readonly Dictionary<string, (Column Column, string Title)> columns = [];
    private readonly Dictionary<Column, Unit> units = [];
    private readonly HashSet<string> ignored;

    private ListProfile(Section root, string name)
    {
        Name = name;
        Encoding = root.Text("encoding");
        if (Encoding is not null && InputFile.EncodingNamed(Encoding) is null)
        {
            root.Refuse("encoding", $"{Problems.Quote(Encoding)} is unknown. Give {InputFile.EncodingExamples}.");
        }

        Order = root.Choice<RowOrder>("order");
        Notes = root.Choice<NoteSide>("notes");
        Axles = (int?)root.Number("axles", new Limit(WagonLimits.LeastAxles, WagonLimits.MostAxles, Whole: true));
        Headings = root.Has("headings") ? root.Texts("headings", Row.MaxCells) : null;
        if (Headings?.Contains("?") == true)
        {
            root.Refuse("headings", "\"?\" is not filled in. Give a heading for each column.");
        }

        ignored = [.. root.Texts("ignore", Row.MaxCells).Select(Fold)];
        ReadColumns(root.Child("columns", "[columns]"));
        ReadUnits(root.Child("units", "[units]"));
        Section marks = root.Child("marks", "[marks]");
        foreach (var (key, mark) in new[] { ("protect", Mark.Protect), ("no_hump", Mark.NoHump), ("care", Mark.Care), ("harmless", Mark.Permit) })
        {
            Marks.AddRange(marks.Texts(key, MaxPhrases).Select(Row.Clean).Where(phrase => phrase.Length > 0).Select(phrase => (phrase, Wording.Fold(phrase), mark)));
        }
    }

    internal string Name { get; }

    internal string? Encoding { get; }

    internal RowOrder? Order { get; }

    internal NoteSide? Notes { get; }

    /// <summary>Of every wagon, in a list that has no column for them.</summary>
    internal int? Axles { get; }

    /// <summary>For a list that has no row of them.</summary>
    internal IReadOnlyList<string>? Headings { get; }

    /// <summary>The source's own words, as typed and folded, the strictest first.</summary>
    internal List<(string Phrase, string Folded, Mark Mark)> Marks { get; } = [];

    public static ListProfile Load(string path) => Load(InputFile.Read(path, MaxBytes), path);

    /// <param name="name">What messages call the file.</param>
    public static ListProfile Load(byte[] bytes, string name)
    {
        InputFile.CheckSize(bytes, name, MaxBytes, "profile");
        var problems = new Problems(name);
        var root = new Section("profile", new TomlReader(problems).Read(InputFile.Decode(bytes, name)), problems);
        root.Format(NewestFormat);
        var profile = new ListProfile(root, name);
        root.RefuseUnknownKeys();
        problems.ThrowIfAny();
        return profile;
    }

    internal static string KeyOf(Column column) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{column}");

    internal static string UnitsFor(Column column) => string.Join(", ", Unit.For(column).Select(unit => unit.Name));

    internal Column? ColumnOf(string title) => columns.TryGetValue(Fold(title), out var given) ? given.Column : null;

    internal bool Ignores(string title) => ignored.Count > 0 && ignored.Contains(Fold(title));

    /// <summary>The unit of the mass is also that of its parts, unless they have their own.</summary>
    internal Unit? UnitOf(Column column, bool headingHasUnit) =>
        units.GetValueOrDefault(column) ?? (column is Column.Tare or Column.Load && !headingHasUnit ? units.GetValueOrDefault(Column.Mass) : null);

    internal IEnumerable<(Column Column, string Title)> MissingFrom(Header header) =>
        columns.Where(given => !header.Titles.Any(title => Fold(title) == given.Key)).Select(given => given.Value);

    /// <summary>A heading such as # has no letters to go by.</summary>
    private static string Fold(string title) => Heading.Fold(title) is { Length: > 0 } folded ? folded : title.Trim();

    private void ReadColumns(Section section)
    {
        foreach (Column column in Enum.GetValues<Column>())
        {
            string key = KeyOf(column);
            if (section.Text(key)?.Trim() is not { } title)
            {
                continue;
            }

            if (title is "" or "?")
            {
                section.Refuse(key, $"{Problems.Quote(title)} is not filled in. Give the heading as the list writes it, or delete the line.");
            }
            else if (Ignores(title) || !columns.TryAdd(Fold(title), (column, title)))
            {
                section.Refuse(key, $"{Problems.Quote(title)} is also given {(Ignores(title) ? "under ignore" : $"as {KeyOf(ColumnOf(title)!.Value)}")}. Keep one of the two.");
            }
        }
    }

    private void ReadUnits(Section section)
    {
        foreach (Column column in Enum.GetValues<Column>().Where(column => Unit.For(column).Count > 0))
        {
            if (section.Text(KeyOf(column)) is not { } text)
            {
                continue;
            }

            if (Unit.Find(column, Heading.Fold(text)) is { } unit)
            {
                units[column] = unit;
            }
            else
            {
                section.Refuse(KeyOf(column), $"{Problems.Quote(text)} is unknown or ambiguous. Allowed: {UnitsFor(column)}.");
            }
        }
    }
}
