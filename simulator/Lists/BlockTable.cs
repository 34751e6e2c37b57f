using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Marks;
using YardController.Simulator.Lists.Tables;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Which track collects each block, for lists that say where a wagon is bound and not where it is sorted.</summary>
public sealed class BlockTable
{
    public const int MaxBytes = CutListFile.MaxBytes;
    private const int MostNamed = 20;

    private readonly Dictionary<string, Entry> entries = [];

    private BlockTable(string name) => Name = name;

    internal string Name { get; }

    internal string Wanted =>
        $"a block of {Name} ({string.Join(", ", entries.Values.Take(MostNamed).Select(entry => Problems.Quote(entry.Block)))}{(entries.Count > MostNamed ? " and others" : "")}), or add it there";

    public static BlockTable Load(string path, string? encoding = null) => Load(InputFile.Read(path, MaxBytes), path, encoding);

    /// <param name="name">What messages call the file.</param>
    public static BlockTable Load(byte[] bytes, string name, string? encoding = null)
    {
        InputFile.CheckSize(bytes, name, MaxBytes, "table of blocks");
        var problems = new Problems(name);
        var headers = new HeaderFinder(null, [Column.Block], [Column.Track]);
        List<Row> rows = TableFile.Read(bytes, name, encoding, headers, problems).Rows;
        if (headers.Find(rows) is not { IsComplete: true } header)
        {
            throw problems.Fatal(1, "no row names the columns block and track. Begin with the headings block,track.");
        }

        var (block, track) = (Sole(header, Column.Block, problems), Sole(header, Column.Track, problems));
        var table = new BlockTable(name);
        var wording = new Wording(null);
        foreach (Row row in rows.Where(row => row.Line > header.LastLine && row.Text != header.Rows[0].Text && row.Text.Any(char.IsLetterOrDigit)))
        {
            if (row.Filled.Any(index => index != block && index != track && (wording.Read(row[index]) >= Mark.Unclear || (wording.OfHeading(header.TitleOf(index)) >= Mark.Unclear && Wording.YesOrNo(row[index]) != false))))
            {
                problems.Add(row.Line, $"{Problems.Quote(row.Text)} might forbid humping, and a table of blocks sets no wagon aside. Mark the wagons in the list, and delete the mark here.");
            }
            else if (new[] { block, track }.Any(index => row.Failed(index) || row.FactsOf(index).Strike != Strike.None) || row.Filled.Any(index => index >= header.Titles.Count))
            {
                problems.Add(row.Line, $"{Problems.Quote(row.Text)} holds an error, struck-through text or more cells than there are headings. Mend the row, or delete it.");
            }
            else
            {
                table.Add(new Entry(row.Line, row.Shown(block), row.Shown(track)), problems);
            }
        }

        if (table.entries.Count == 0 && !problems.Any)
        {
            problems.Add(header.Line, "there are no blocks below the headings. Give a row for each block.");
        }

        problems.ThrowIfAny();
        return table;
    }

    /// <summary>Refuses a table that names a track which the yard lacks.</summary>
    public void Check(Yard yard)
    {
        var tracks = new TrackFinder(yard);
        var problems = new Problems(Name);
        foreach (Entry entry in entries.Values.Where(entry => tracks.Find(entry.Track) is null))
        {
            problems.Add(entry.Line, $"track {Problems.Quote(entry.Track)} is unknown. Give {tracks.Wanted}.");
        }

        problems.ThrowIfAny();
    }

    /// <summary>Each block with its track's position.</summary>
    internal List<(string Block, int Track)> In(Yard yard)
    {
        Check(yard);
        var tracks = new TrackFinder(yard);
        return [.. entries.Values.Select(entry => (entry.Block, tracks.Find(entry.Track)!.Number))];
    }

    internal Entry? Find(string block) => entries.GetValueOrDefault(TrackNames.Fold(block));

    private static int Sole(Header header, Column column, Problems problems) =>
        header.All(column).GroupBy(heading => heading.Rank).MaxBy(rank => rank.Key)!.ToList() is var best && best is [var first, var second, ..]
            ? throw problems.Fatal(header.Line, $"the columns {first.Quoted} and {second.Quoted} are ambiguous, as they name the same thing. Keep one, and rename the other.")
            : best[0].Index;

    private void Add(Entry entry, Problems problems)
    {
        string key = TrackNames.Fold(entry.Block);
        if (key.Length == 0 || entry.Track.Length == 0)
        {
            problems.Add(entry.Line, $"the {(key.Length == 0 ? "block" : "track")} is missing. Give a block and its track in each row.");
        }
        else if (!entries.TryAdd(key, entry) && entries[key] is var first && TrackNames.Fold(first.Track) != TrackNames.Fold(entry.Track))
        {
            problems.Add(entry.Line, $"block {Problems.Quote(entry.Block)} has track {Problems.Quote(first.Track)} on line {first.Line}, and {Problems.Quote(entry.Track)} here. Keep one of the two.");
        }
    }

    /// <summary>One row, as the table writes it.</summary>
    internal sealed record Entry(int Line, string Block, string Track);
}
