using YardController.Simulator.Input;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>The rows that name the columns.</summary>
/// <param name="Rows">None where a profile gives the headings.</param>
/// <param name="Titles">Every column's heading, known or not.</param>
/// <param name="Headings">Those that are known.</param>
/// <param name="IsComplete">Whether it has some column for everything that is needed.</param>
internal sealed record Header(IReadOnlyList<Row> Rows, IReadOnlyList<string> Titles, List<Heading> Headings, bool IsComplete)
{
    public int Line => Rows.Count > 0 ? Rows[0].Line : 1;

    public int LastLine => Rows.Count > 0 ? Rows[^1].Line : 0;

    public List<Heading> All(params Column[] columns) => Headings.FindAll(heading => columns.Contains(heading.Column));

    public string TitleOf(int index) => index < Titles.Count ? Titles[index] : "";

    /// <summary>For messages.</summary>
    public string NameOf(int index) => TitleOf(index) is { Length: > 0 } title ? Problems.Quote(title) : $"column {Row.Letters(index)}";
}
