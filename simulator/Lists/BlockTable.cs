using YardController.Simulator.Input;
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
        var rows = Workbook.IsZip(bytes) ? Workbook.Read(bytes, name) : DelimitedText.Read(InputFile.Decode(bytes, name, encoding), problems);
        if (Header.Find(rows) is not { } header || header[Column.Block] is not { } block || header[Column.Track] is not { } track)
        {
            throw problems.Fatal(1, "no row names the columns block and track. Begin with the headings block,track.");
        }

        var table = new BlockTable(name);
        foreach (Row row in rows.Where(row => row.Line > header.Row.Line))
        {
            table.Add(new Entry(row.Line, row[block.Index], row[track.Index]), problems);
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

    /// <returns>The track as the table writes it.</returns>
    internal string? TrackOf(string block) => entries.GetValueOrDefault(TrackNames.Fold(block))?.Track;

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

    private sealed record Entry(int Line, string Block, string Track);
}
