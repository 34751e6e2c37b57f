using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists.Columns;

/// <summary>Decides which column gives each fact about a wagon, and says so wherever there was a choice.</summary>
internal sealed partial class ColumnChoice
{
    private const int MaxSequence = 9999;
    private const int UicDigits = WagonNumbers.UicDigits;

    private readonly Dictionary<Column, Heading> chosen = [];
    private readonly Header header;
    private readonly List<Row> rows;
    private readonly Findings findings;

    public ColumnChoice(Header header, List<Row> rows, ListSettings settings, Findings findings)
    {
        (this.header, this.rows, this.findings) = (header, rows, findings);
        ChooseId();
        IdParts = FindIdParts();

        // "Ablauf" over ja and nein says whether the wagon may roll.
        Choose(Column.Cut, heading => heading.Rank == Heading.Given || Heading.Fold(heading.Text) != "ablauf" || !rows.Exists(row => row[heading.Index].Any(char.IsLetter) && Marks.Wording.YesOrNo(row[heading.Index]) is not null));
        Choose(Column.Handling);
        ChooseIfSole(Column.Sequence, heading => heading.Index != this[Column.Wagon]?.Index && rows.TrueForAll(row => NumberReader.Whole(row[heading.Index].TrimEnd('.')) <= MaxSequence));
        ChooseDestination(settings.Blocks);
        ChooseLength();
        ChooseMass();
        NorthAmerican = IsNorthAmerican();
        ChooseAxles(settings.Profile);
    }

    /// <summary>The columns that can give what a cut list must have.</summary>
    public static Column[][] Needs => [[Column.Wagon, Column.Initials], [Column.Track, Column.Block], [Column.Length], [Column.Mass, Column.Load]];

    /// <summary>It speaks of cars, with reporting marks or L/E, and nothing in it is metric.</summary>
    public bool NorthAmerican { get; }

    /// <summary>The columns without a heading over which a form spreads the rest of a 12-digit wagon number.</summary>
    public IReadOnlyList<int> IdParts { get; }

    public IEnumerable<Heading> All => chosen.Values;

    public Heading? this[Column column] => chosen.GetValueOrDefault(column);

    private void Require(Column column, string names)
    {
        if (Choose(column) is null)
        {
            findings.RefuseColumns($"there is no column {names}. Add it, rename its heading, or name it in a profile.");
        }
    }

    private Heading? Choose(Column column, Predicate<Heading>? fits = null)
    {
        var candidates = header.All(column).FindAll(fits ?? (_ => true)).OrderByDescending(heading => heading.Rank).ToList();
        if (candidates is [var first, var second, ..])
        {
            if (first.Rank == second.Rank)
            {
                findings.RefuseColumns($"the columns {first.Quoted} and {second.Quoted} are ambiguous, as they name the same thing. Rename one, or choose one in a profile.");
            }
            else if (first.Rank != Heading.Given && column is not (Column.Track or Column.Wagon))
            {
                findings.Warn(header.Line, $"{first.Quoted} was used as the {ListProfile.KeyOf(column)}, and not {second.Quoted}. A profile can choose the other.");
            }
        }

        return candidates.Count > 0 ? chosen[column] = candidates[0] : null;
    }

    /// <summary>For a column that a list can do without: one that is in doubt is left among the ignored.</summary>
    private void ChooseIfSole(Column column, Predicate<Heading> fits)
    {
        if (header.All(column).Where(heading => heading.Rank == Heading.Given || fits(heading)).GroupBy(heading => heading.Rank).MaxBy(rank => rank.Key)?.ToList() is [var sole])
        {
            chosen[column] = sole;
        }
    }

    private bool Mostly(Heading heading, Regex pattern) => rows.Count(row => pattern.IsMatch(row[heading.Index])) * 2 > rows.Count;

    private void ChooseId()
    {
        ChooseIfSole(Column.Initials, heading => Mostly(heading, ReportingMark()) && (heading.Rank > 0 || header.All(Column.Wagon, Column.Sequence).Exists(next => next.Index == heading.Index + 1)));
        if (this[Column.Initials] is null && header.All(Column.Wagon) is [var first, var second] && Heading.Fold(first.Text) == "car" && second.Index == first.Index + 1
            && Mostly(first, ReportingMark()) && Mostly(second, CarNumber()))
        {
            chosen[Column.Initials] = first;
        }

        Heading? initials = this[Column.Initials];
        if (Choose(Column.Wagon, heading => heading != initials) is null)
        {
            // "No." after the initials is the car's, and anywhere else the row's.
            if (header.All(Column.Sequence).Find(heading => heading.Rank == 0 && heading.Index == initials?.Index + 1) is { } number)
            {
                chosen[Column.Wagon] = number;
            }
            else
            {
                findings.RefuseColumns("there is no column wagon (or Wagen, Wagennummer, car). Add it, rename its heading, or name it in a profile.");
            }
        }

        if (initials is { Rank: not Heading.Given } && this[Column.Wagon] is { } id && !Mostly(id, CarNumber()))
        {
            // The ids have their initials already, or are no cars' numbers.
            chosen.Remove(Column.Initials);
        }
    }

    private int[] FindIdParts()
    {
        int first = this[Column.Wagon]?.Index ?? header.Titles.Count;
        int[] parts = [.. Enumerable.Range(first + 1, UicDigits).TakeWhile(index => index < header.Titles.Count && header.Titles[index].Length == 0)];
        return rows.TrueForAll(row => parts.Prepend(first).Sum(index => row.Shown(index).Count(char.IsAsciiDigit)) == UicDigits && parts.All(index => row[index].Length > 0 && !row[index].Any(char.IsLetter))) ? parts : [];
    }

    private void ChooseDestination(BlockTable? blocks)
    {
        if (blocks is not null && Choose(Column.Block) is { } block)
        {
            if (Choose(Column.Track) is { } other)
            {
                findings.Warn(header.Line, $"the tracks were taken from {block.Quoted} and {blocks.Name}, and from {other.Quoted} only where a wagon has no block. Leave out --blocks to go by {other.Quoted}.");
            }

            return;
        }

        if (header.All(Column.Track).Count == 0 && header.All(Column.Block).MaxBy(heading => heading.Rank) is { } given)
        {
            findings.Refuse(header.Line, $"there is no column track, and {given.Quoted} gives blocks. Add --blocks FILE, a table with the columns block and track.");
            return;
        }

        Require(Column.Track, "track (or Gleis)");
        if (this[Column.Track] is not { } track)
        {
            return;
        }

        if (blocks is not null)
        {
            findings.Warn(header.Line, $"there is no column block, so {blocks.Name} was not used, and the tracks were taken from {track.Quoted}.");
        }

        string[] others = [.. header.Titles.Where((title, index) => index != track.Index && OtherTrack().IsMatch(title)).Select(Problems.Quote)];
        if (others.Length > 0 && track.Rank != Heading.Given)
        {
            findings.Warn(header.Line, $"the column {track.Quoted} was used as the track to sort into, and not {string.Join(" or ", others)}. A profile can choose another.");
        }
    }

    private void ChooseLength()
    {
        var lengths = header.All(Column.Length);
        Heading? inches = lengths.Exists(heading => heading.Unit == Unit.Feet) || header.All(Column.Inches).Exists(heading => heading.Rank == Heading.Given)
            ? header.All(Column.Length, Column.Inches).Find(heading =>
                (heading.Column == Column.Inches || heading.Unit == Unit.Inches) && rows.TrueForAll(row => row[heading.Index] == "" || NumberReader.Whole(row[heading.Index]) < 12))
            : null;
        if (inches is not null)
        {
            chosen[Column.Inches] = inches;
        }

        if (Choose(Column.Length, heading => heading != inches) is null)
        {
            Require(Column.Length, "length_m (or Länge, LüP, length_ft)");
        }
    }

    private void ChooseMass()
    {
        // "Load" and "Ladung" are as often the goods as their weight.
        bool Weighs(Heading heading) => rows.Count(row => Weight().IsMatch(row[heading.Index])) * 2 > rows.Count;
        ChooseIfSole(Column.Tare, Weighs);
        ChooseIfSole(Column.Load, Weighs);
        bool byParts = this[Column.Tare] is not null && this[Column.Load] is not null;
        if (byParts && (header.All(Column.Mass).Count == 0 || (this[Column.Load]!.Rank == Heading.Given && !header.All(Column.Mass).Exists(heading => heading.Rank == Heading.Given))))
        {
            return;
        }

        Require(Column.Mass, (this[Column.Tare] ?? this[Column.Load]) is { } part
            ? $"mass_t, and {part.Quoted} is only a part of the gross weight, without a column {(part.Column == Column.Tare ? "load_t" : "tare_t")}"
            : "mass_t (or Gewicht, Masse, mass_kg, short_tons)");
    }

    private void ChooseAxles(ListProfile? profile)
    {
        if (Choose(Column.Axles) is not null)
        {
            return;
        }

        bool loaded = Choose(Column.AxlesLoaded) is not null;
        if (Choose(Column.AxlesEmpty) is null && !loaded && profile?.Axles is null && !NorthAmerican)
        {
            Require(Column.Axles, "axles (or Achsen)");
        }
    }

    private bool IsNorthAmerican() =>
        !All.Any(heading => heading.Unit?.Metric == true || heading.Unit?.Heading == "long_tons" || heading.Hint is UnitHint.Metric or UnitHint.Standard)
        && this[Column.Wagon] is { } id
        && (this[Column.Initials] is not null || header.All(Column.LoadedOrEmpty).Count > 0 || this[Column.Mass]?.Unit is { Metric: false }
            || (this[Column.Length]?.Unit == Unit.Feet && Heading.Fold(id.Text).StartsWith("car", StringComparison.Ordinal))
            || (Mostly(id, CarId()) && !Heading.Fold(id.Text).StartsWith("wag", StringComparison.Ordinal)));

    [GeneratedRegex("^[A-Z][A-Z&]{1,3}$", RegexOptions.IgnoreCase)]
    private static partial Regex ReportingMark();

    [GeneratedRegex("^[0-9][0-9., ]{0,9}$")]
    private static partial Regex CarNumber();

    [GeneratedRegex("^[A-Z][A-Z&]{1,3}[ -]?[0-9]{1,10}$", RegexOptions.IgnoreCase)]
    private static partial Regex CarId();

    [GeneratedRegex("^([0-9].*|[-–—]?)$")]
    private static partial Regex Weight();

    [GeneratedRegex(@"track(?!ing)|trk|gleis|^to$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherTrack();
}
