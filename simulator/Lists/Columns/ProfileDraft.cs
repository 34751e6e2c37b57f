using YardController.Simulator.Input;

namespace YardController.Simulator.Lists.Columns;

/// <summary>Shows the profile that would read a refused list, with what is known of it filled in.</summary>
internal static class ProfileDraft
{
    private const int MostShown = 30;
    private const int MaxTitleLength = 80;

    private static readonly Column[] Needed = [Column.Wagon, Column.Track, Column.Axles, Column.Length, Column.Mass];

    /// <param name="header">Null if the list has no row of headings.</param>
    public static string For(Header? header, bool doubtfulEncoding)
    {
        List<string> lines = ["To read such lists as they are, save this as a profile, put it right where it has a question mark, and add --profile FILE:", "  format = 1"];
        if (doubtfulEncoding)
        {
            lines.Add($"  encoding = \"?\"   # {InputFile.EncodingExamples}");
        }

        if (header is null)
        {
            lines.Add("""  headings = ["?", "?", "?", "?", "?"]   # one for each column, from the left, such as wagon, track, axles, length_m and mass_t""");
            return string.Join(Environment.NewLine, lines);
        }

        Heading? Sole(Column column) => header.All(column) is [var sole] ? sole : null;
        lines.Add($"  [columns]   # the list has {string.Join(", ", header.Titles.Where(title => title.Length > 0).Take(MostShown).Select(Text))}");
        lines.AddRange(Needed.Select(column => $"  {ListProfile.KeyOf(column)} = {Text(Sole(column)?.Text ?? "?")}"));
        lines.Add("""  # handling = "?"   # the column that says which wagons must not roll, if there is one""");
        lines.Add("  [units]");
        foreach (Column column in Needed.Where(column => Unit.For(column).Count > 0))
        {
            lines.Add($"  {ListProfile.KeyOf(column)} = {Text(Sole(column)?.Unit?.Name ?? "?")}   # {ListProfile.UnitsFor(column)}");
        }

        return string.Join(Environment.NewLine, lines);
    }

    /// <summary>As TOML writes it.</summary>
    public static string Text(string text) => $"\"{Problems.OneLine(text, MaxTitleLength).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
