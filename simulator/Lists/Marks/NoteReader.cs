using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Marks;

/// <summary>Applies marks that stand in no wagon's row: in a title, a footnote, a text box or another sheet.</summary>
internal sealed partial class NoteReader
{
    /// <summary>As in 31 80 5375 001-0.</summary>
    private const int MostWordsInId = 6;

    /// <summary>A shorter id counts only with both a letter and a digit, or any small number or word would name a wagon.</summary>
    private const int LeastIdLength = 4;

    private readonly List<WagonRow> wagons;
    private readonly Wording wording;
    private readonly Findings findings;
    private readonly ILookup<string, int> places;

    /// <param name="wagons">In the order of their rows. Those that a note marks are replaced.</param>
    public NoteReader(List<WagonRow> wagons, Wording wording, Findings findings)
    {
        (this.wagons, this.wording, this.findings) = (wagons, wording, findings);
        places = wagons.Index().ToLookup(row => Wording.Fold(row.Item.Wagon.Id).Replace(" ", ""), row => row.Index);
    }

    /// <param name="side">Where the source puts a wagon's notes; null if that is not known.</param>
    public void Read(Row note, NoteSide? side)
    {
        string text = string.Join(' ', note.Facts.Values.Select(facts => facts.Comment).Prepend(note.Text)).Trim();
        Mark mark = wording.Read(text);
        if (mark <= Mark.Permit)
        {
            return;
        }

        var (named, complete) = Named(text);
        if (named.Count == 0 && side is not null)
        {
            int place = side == NoteSide.Below ? wagons.FindLastIndex(row => row.Line < note.Line) : wagons.FindIndex(row => row.Line > note.Line);
            (named, complete) = (place < 0 ? [] : [place], true);
        }

        if (named.Count > 0 && complete && mark is not (Mark.Mention or Mark.Unclear))
        {
            named.FindAll(place => wagons[place].Wagon is var wagon && (mark == Mark.Protect ? !wagon.Protect : wagon.Handling < (mark == Mark.Care ? Handling.Care : Handling.NoHump)))
                .ForEach(place => Apply(place, mark, note.Line, Problems.Quote(text)));
        }
        else if (mark == Mark.Care)
        {
            findings.Warn(note.Line, $"{Problems.Quote(text)} asks for care, but not plainly for which wagons, so it has no effect. Put it in their rows.", "notes");
        }
        else if (mark != Mark.Mention || named.Count > 0)
        {
            findings.Refuse(note.Line, $"{Problems.Quote(text)} might forbid humping, and it is unclear for which wagons. Put the mark in their rows. "
                + "A profile can say that notes stand below their wagon, with notes = \"below\", or list these words as harmless under [marks].");
        }
    }

    /// <summary>Another sheet is often a legend or an older list, so only a ban that names one of these wagons counts.</summary>
    public void Read(Table sheet)
    {
        bool banSheet = Wording.HoldsBan(sheet.Name) || sheet.Rows.Take(1).Any(row => Wording.HoldsBan(row.Text));
        foreach (Row row in sheet.Rows.Where(row => banSheet || wording.Read(row.Text) >= Mark.Unclear))
        {
            RequireSetAside(row.Text, $"row {row.Line} of the sheet {Problems.Quote(sheet.Name)}");
        }
    }

    /// <summary>Refuses a list in which a ban elsewhere names a wagon that would roll.</summary>
    public void RequireSetAside(string ban, string source)
    {
        if (Named(ban).Places.Select(place => wagons[place]).FirstOrDefault(row => row.Wagon.Handling != Handling.NoHump) is { } named)
        {
            findings.Refuse(named.Line, $"{source} names wagon {Problems.Quote(named.Wagon.Id)}, and might forbid humping it. Mark it in its own row, or delete its number there.");
        }
    }

    private void Apply(int place, Mark mark, int line, string quoted)
    {
        Wagon wagon = wagons[place].Wagon;
        wagons[place] = wagons[place] with { Wagon = Marked(wagon, mark) };
        findings.Warn(line, $"{quoted} was taken as {(mark == Mark.Care ? "asking for care with" : "setting aside")} wagon {Problems.Quote(wagon.Id)}.", "notes");
    }

    /// <summary>A mark never makes a wagon's handling less strict.</summary>
    public static Wagon Marked(Wagon wagon, Mark mark) => wagon with
    {
        Handling = mark >= Mark.NoHump ? Handling.NoHump : mark == Mark.Care && wagon.Handling == Handling.Normal ? Handling.Care : wagon.Handling,
        Protect = wagon.Protect || mark == Mark.Protect,
    };

    /// <returns>The wagons whose ids the text holds, and whether nothing else in it could mean more of them.</returns>
    private (List<int> Places, bool Complete) Named(string text)
    {
        string[] words = Wording.Fold(text).Split(' ');
        HashSet<string> named = [];
        bool complete = true;
        for (int first = 0; first < words.Length; first++)
        {
            string Joined(int count) => string.Concat(words.AsSpan(first, count));
            int length = Enumerable.Range(1, Math.Min(MostWordsInId, words.Length - first))
                .LastOrDefault(count => Joined(count) is var id && places.Contains(id) && (id.Length >= LeastIdLength || (id.Any(char.IsLetter) && id.Any(char.IsDigit))));
            named.UnionWith(length > 0 ? [Joined(length)] : []);
            complete &= length > 0 || !MoreWagons().IsMatch(words[first]);
            first += Math.Max(0, length - 1);
        }

        return ([.. named.SelectMany(id => places[id])], complete && !(named.Count > 1 && Span().IsMatch(text)));
    }

    [GeneratedRegex("[0-9]|^(bis|ab|through|thru|from|all|alle|ff|behind|after|hinter)$")]
    private static partial Regex MoreWagons();

    [GeneratedRegex(@"[0-9] ?([-–—…]|\.\.+|to\b) ?(\p{L}{1,4} ?[0-9]|[0-9]{2})", RegexOptions.IgnoreCase)]
    private static partial Regex Span();
}

/// <summary>Where a line of notes stands, seen from its wagon.</summary>
internal enum NoteSide
{
    Below,
    Above,
}
