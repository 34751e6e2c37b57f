using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Marks;

/// <summary>Looks for marks in every cell of a wagon's row. It must be given the rows from the top, as a ditto repeats the one above.</summary>
internal sealed partial class MarkReader(Header header, ColumnChoice columns, List<Row> rows, Wording wording, ListProfile? profile, Findings findings)
{
    private const string WordsRemedy = "Write no-hump, care or nothing, or list these words under [marks] in a profile, as no_hump, care or harmless";

    private readonly Dictionary<int, Role> roles = [];
    private readonly Dictionary<int, string> above = [];

    private enum Kind
    {
        Other,

        /// <summary>An id, a track or a figure, which may be any word.</summary>
        Value,

        /// <summary>The profile vouches for it, so only a plain ban counts.</summary>
        Vouched,
        Handling,
        Remarks,
        Labels,
    }

    /// <summary>The columns that decided how a wagon is handled.</summary>
    public HashSet<int> Used { get; } = [];

    /// <summary>The words that set a wagon aside. They may name others too.</summary>
    public List<Row> Bans { get; } = [];

    /// <returns>One of <see cref="Mark.None"/>, <see cref="Mark.Care"/>, <see cref="Mark.NoHump"/> and <see cref="Mark.Protect"/>.</returns>
    public Mark Read(Row row, string id)
    {
        List<(Mark Mark, int Index, string Text)> found = [];
        for (int index = 0; index < Math.Max(row.Cells.Count, header.Titles.Count); index++)
        {
            string text = above[index] = Ditto().IsMatch(row[index]) && above.TryGetValue(index, out string? repeated) ? repeated : row.Shown(index);
            Mark mark = OfCell(row, index, text);
            if (mark > Mark.Permit && row.FactsOf(index).Strike != Strike.None)
            {
                findings.Refuse(row.Line, $"cell {Row.Letters(index)}{row.Line}, {Problems.Quote(text)}, has struck-through text, so it is unclear whether the mark holds. Delete it, or take the line off.");
            }

            found.Add((mark, index, text));
            if (row.FactsOf(index).Comment is { } comment)
            {
                found.Add((wording.Read(comment), -1, comment));
            }
        }

        Bans.AddRange(found.Where(cell => cell.Mark >= Mark.NoHump).Select(cell => new Row(row.Line, [cell.Text])));
        var strictest = found.MaxBy(cell => cell.Mark);
        string Source((Mark Mark, int Index, string Text) cell) => $"{(cell.Index < 0 ? "a comment" : header.NameOf(cell.Index))} {(cell.Text.Length == 0 ? "is empty" : $"says {Problems.Quote(cell.Text)}")}";
        if (strictest.Mark is Mark.Unclear or Mark.Mention)
        {
            string remedy = strictest.Index >= 0 && RoleOf(strictest.Index).Flag != Mark.None || Wording.YesOrNo(strictest.Text) is not null
                ? "Write yes or no, and give the column's meaning in a profile if its heading does not: as no_hump or may_hump under [columns], or under ignore"
                : WordsRemedy;
            findings.Refuse(row.Line, $"{Source(strictest)}, so it is unclear whether wagon {Problems.Quote(id)} may be humped. {remedy}.");
            return Mark.None;
        }

        if (strictest.Mark >= Mark.Care)
        {
            Used.UnionWith(found.Where(cell => cell.Mark == strictest.Mark).Select(cell => cell.Index));
            if (!found.Exists(cell => cell.Mark == strictest.Mark && cell.Index == columns[Column.Handling]?.Index))
            {
                findings.Warn(row.Line, $"wagon {Problems.Quote(id)} is {(strictest.Mark == Mark.Care ? "humped with care" : "set aside")}, as {Source(strictest)}.", "marks");
            }
        }

        // Dangerous goods and unknown remarks are the yard's to judge, so they are pointed out.
        if (strictest.Mark < Mark.NoHump && found.Find(cell => cell.Mark == Mark.None && cell.Text.Length > 0 && IsNoteworthy(cell.Index, cell.Text)) is { Text: not null } remark)
        {
            findings.Warn(row.Line, $"{Source(remark)}, which is no known mark, so wagon {Problems.Quote(id)} rolls.", "remarks");
        }

        return strictest.Mark == Mark.Permit ? Mark.None : strictest.Mark;
    }

    private bool IsNoteworthy(int index, string text) => Wording.YesOrNo(text) != false && (index < 0 || RoleOf(index) is var role && role.Kind switch
    {
        Kind.Remarks or Kind.Labels => true,
        Kind.Other => role.Flag == Mark.None && (role.Dangerous || Wording.NamesDanger(text)),
        _ => false,
    });

    private Mark OfCell(Row row, int index, string text)
    {
        Role role = RoleOf(index);
        if (role.Flag != Mark.None)
        {
            return OfFlag(role, text);
        }

        Mark mark = text.Length == 0 ? Mark.None : wording.Read(text);
        switch (role.Kind)
        {
            case Kind.Value:
                return Wording.HoldsBan(text) ? mark : Mark.None;
            case Kind.Vouched:
                return mark >= Mark.NoHump || Wording.HoldsBan(text) ? mark : Mark.None;
            case Kind.Labels when mark < Mark.NoHump:
                // RID's shunting labels: 15 forbids loose and hump shunting, and 13 asks for care.
                string[] labels = [.. Label().Matches(text).Select(label => label.Value)];
                return labels.Contains("15") ? Mark.NoHump : labels.Contains("13") && mark < Mark.Care ? Mark.Care : mark;
            case Kind.Remarks when Wording.YesOrNo(text) == true && Restriction().IsMatch(header.TitleOf(index)):
            case Kind.Remarks when mark == Mark.None && Shorthand().IsMatch(Wording.Fold(text)):
                return Mark.Unclear;
            case Kind.Handling when mark is Mark.None or Mark.Mention or Mark.Unclear && text is not ("" or "-" or "–" or "—"):
                // An unknown word here may forbid humping in a language that we do not know.
                findings.Refuse(row.Line, $"{WagonCells.Field(columns[Column.Handling]!)} {Problems.Quote(text)} is unknown, and might forbid humping. {WordsRemedy}. A profile can also name the column as remarks.");
                return Mark.None;
            default:
                return mark;
        }
    }

    private Mark OfFlag(Role role, string text)
    {
        Mark own = wording.Read(text);
        bool? answer = Wording.YesOrNo(text);
        if (answer is null && text.Length > 0)
        {
            return own is Mark.None or Mark.Mention ? Mark.Unclear : own;
        }

        return role.Flag switch
        {
            // Among yeses a blank is no permission, and a cross may mean either.
            Mark.Permit when answer is null && !role.HasYes => Mark.None,
            Mark.Permit => answer is null || (text is "x" or "X" or "*" && !role.Given) ? Mark.Unclear : answer == true ? Mark.None : Mark.NoHump,
            Mark.Mention => text.Length == 0 ? Mark.None : Mark.Unclear,
            _ => answer == true ? role.Flag : Mark.None,
        };
    }

    private Role RoleOf(int index)
    {
        if (roles.TryGetValue(index, out Role? known))
        {
            return known;
        }

        string title = header.TitleOf(index);
        Column? column = header.Headings.Find(heading => heading.Index == index)?.Column;
        Kind kind = column switch
        {
            _ when profile?.Ignores(title) == true => Kind.Vouched,
            Column.Handling when columns[Column.Handling]?.Index == index => Kind.Handling,
            Column.Remarks or Column.Handling => Kind.Remarks,
            Column.Labels => Kind.Labels,
            _ => columns.All.Any(heading => heading.Index == index) ? Kind.Value : Kind.Other,
        };
        Mark flag = column switch
        {
            Column.NoHump => Mark.NoHump,
            Column.MayHump => Mark.Permit,
            Column.Care => Mark.Care,
            Column.Protect => Mark.Protect,
            null or Column.Cut when kind == Kind.Other => wording.OfHeading(title),
            null when Wording.IsBareMark(title) => Mark.NoHump,
            _ => Mark.None,
        };
        if (flag is not (Mark.None or Mark.Mention or Mark.Unclear))
        {
            Used.Add(index);
        }

        if (flag == Mark.Permit && column != Column.MayHump)
        {
            findings.Warn(header.Line, $"a yes under {header.NameOf(index)} was taken to mean that the wagon may be humped, and a no that it must not.");
        }

        return roles[index] = new Role(kind, flag, Wording.NamesDanger(title), flag == Mark.Permit && rows.Exists(row => Wording.YesOrNo(row[index]) == true), column == Column.MayHump);
    }

    [GeneratedRegex("""^(["”„“〃]|''|-+ ?["”„“] ?-+|ditto|dito|dto\.?|do\.|desgl\.?|same( as above)?|as above|see above|wie oben|s\. ?o\.)$""", RegexOptions.IgnoreCase)]
    private static partial Regex Ditto();

    /// <summary>Among remarks these may be marks. Anywhere else they are a state, a railway or a kind of wagon.</summary>
    [GeneratedRegex(@"\b(n ?h|protect(ed)?(?! (from|against|load|lading)))\b")]
    private static partial Regex Shorthand();

    /// <summary>A heading under which a bare yes restricts the wagon, without saying how.</summary>
    [GeneratedRegex("spec|spcl|restrict|einschr|rangier|hump|ablauf", RegexOptions.IgnoreCase)]
    private static partial Regex Restriction();

    [GeneratedRegex(@"[0-9]+(\.[0-9](?![0-9]))?")]
    private static partial Regex Label();

    /// <param name="Flag">What a yes in the column means; none if it is no yes-or-no column.</param>
    /// <param name="Dangerous">An entry in it means dangerous goods.</param>
    /// <param name="Given">A profile says that a yes in it allows humping.</param>
    private sealed record Role(Kind Kind, Mark Flag, bool Dangerous, bool HasYes, bool Given);
}
