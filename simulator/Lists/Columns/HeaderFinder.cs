using YardController.Simulator.Lists.Marks;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>Finds the headings below a table's titles. They may take several rows, such as a group, its parts and their units.</summary>
/// <param name="needs">For each thing that the table must have, the columns that can give it.</param>
internal sealed class HeaderFinder(ListProfile? profile, params Column[][] needs)
{
    public const int MaxTitleRows = 50;
    private const int MaxHeadingRows = 4;

    /// <summary>With fewer known names than this, a row is taken for a title.</summary>
    private const int MinHeadings = 2;

    /// <summary>Where no heading is known: the widest row of words alone.</summary>
    public static Row? LikelyRow(IEnumerable<Row> rows) => rows.Take(MaxTitleRows + 1).Where(row => IsWords(row) && row.Filled.Count() > MinHeadings).MaxBy(row => row.Filled.Count());

    public bool Knows(string text) => Recognise(0, text) is not null;

    /// <summary>The first rows that name every column we need, or failing that, those that come nearest.</summary>
    public Header? Find(IEnumerable<Row> table)
    {
        if (profile?.Headings is { } given)
        {
            return Build([], given);
        }

        List<Row> rows = [.. table.Where(row => !row.IsRule).Take(MaxTitleRows + MaxHeadingRows)];
        Header? best = null;
        for (int first = 0; first < Math.Min(rows.Count, MaxTitleRows + 1); first++)
        {
            IReadOnlyList<string> titles = rows[first].Cells;
            int end = first + 1;
            while (end < Math.Min(rows.Count, first + MaxHeadingRows) && IsWords(rows[first]) && IsWords(rows[end]) && Join(titles, rows[end]) is { } joined)
            {
                (titles, end) = (joined, end + 1);
            }

            // A title such as "Wagen;24;Gleis;3;Länge;410;Gewicht;1250" is used only if nothing better follows.
            Header candidate = Build(rows[first..end], titles);
            if (candidate.IsComplete && IsWords(rows[first]))
            {
                return candidate;
            }

            if (candidate.Headings.Count >= (best?.Headings.Count + 1 ?? MinHeadings))
            {
                best = candidate;
            }
        }

        return best;
    }

    private static bool IsWords(Row row) => !row.Cells.Any(cell => cell is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) < 3 && !cell.Contains('/'));

    private Header Build(List<Row> rows, IReadOnlyList<string> titles)
    {
        List<Heading> headings = [.. titles.Select((title, index) => Recognise(index, title)).OfType<Heading>()];
        return new Header(rows, titles, headings, needs.All(need => headings.Exists(heading => need.Contains(heading.Column))));
    }

    private Heading? Recognise(int index, string text)
    {
        if (text.Length == 0 || profile?.Ignores(text) == true)
        {
            return null;
        }

        Heading? known = HeadingNames.Recognise(index, text);
        return profile?.ColumnOf(text) is { } column
            ? new Heading(index, text, column, Heading.Given)
            {
                Unit = known?.Unit is { } unit && Unit.For(column).Contains(unit) ? unit : HeadingNames.BracketedUnit(column, text),
                Hint = known?.Hint ?? UnitHint.None,
            }
            : known;
    }

    /// <returns>Null unless the lower row plainly goes on with the headings above it.</returns>
    private List<string>? Join(IReadOnlyList<string> upper, Row lower)
    {
        List<string> joined = [];
        bool continues = false;
        bool upperAlone = false;
        bool lowerAlone = false;
        string group = "";
        for (int column = 0; column < Math.Max(upper.Count, lower.Cells.Count); column++)
        {
            string own = upper.ElementAtOrDefault(column) ?? "";
            string below = lower[column] == own ? "" : lower[column];

            // A row of units may say again what a heading has said, and "length_m" over "m" is not in mm.
            if (below.Length > 0 && Recognise(0, own) is { Unit: { } unit } measured)
            {
                continues |= Unit.Find(measured.Column, Heading.Fold(below)) is not null;
                joined.Add(Unit.Find(measured.Column, Heading.Fold(below)) == unit ? own : $"{own} ({below.Trim('(', ')', '[', ']')})");
                group = "";
                continue;
            }

            // A heading over several columns stands in the first of them.
            group = below.Length == 0 ? "" : own.Length > 0 ? own : group;
            string both = group is [.., not ' ', '-'] && below is [>= 'a' and <= 'z', ..] ? group[..^1] + below : $"{group} {below}".Trim();
            bool fits = group.Length > 0 && (Knows(both) || (Wording.IsBareMark(both) && !Wording.IsBareMark(below)));
            continues |= fits;
            upperAlone |= below.Length == 0 && Knows(own);
            lowerAlone |= own.Length == 0 && Knows(below);

            // "Brems-" over "gewicht" is no weight, but "Wagen" over "Gleis" is a track.
            bool standsAlone = Recognise(0, below) is { } heading && (own.Length == 0 || Unit.For(heading.Column).Count == 0);
            joined.Add(below.Length == 0 ? own : fits ? both : standsAlone ? below : Knows(own) ? $"{own} ({below.Trim('(', ')', '[', ']')})" : both);
        }

        return continues || (upperAlone && lowerAlone && !Build([], lower.Cells).IsComplete) ? joined : null;
    }
}
