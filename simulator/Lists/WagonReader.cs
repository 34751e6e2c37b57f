using System.Text.RegularExpressions;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Marks;
using YardController.Simulator.Lists.Tables;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Reads one wagon from a row, within the ranges that the firmware relies on.</summary>
internal sealed partial class WagonReader(ColumnChoice columns, WagonCells cells, SizeReader sizes, MarkReader marks, TrackFinder tracks, BlockTable? blocks, Findings findings)
{
    private const int MaxNumber = 9999;
    private const int MaxIdLength = 200;

    public WagonRow? Read(Row row)
    {
        int? cut = Number(row, Column.Cut, least: 1);
        int? sequence = Number(row, Column.Sequence, least: 0);
        string? id = Id(row);
        var (track, block) = Destination(row);
        var size = sizes.Read(row);
        Mark mark = marks.Read(row, id ?? "");
        return id is null || track is null || size is not var (axles, lengthM, massT)
            ? null
            : new WagonRow(row.Line, cut, track, NoteReader.Marked(new Wagon(id, axles, lengthM, massT) { Block = block }, mark)) { Sequence = sequence };
    }

    /// <summary>What a spreadsheet adds to a car's number when it takes that for a quantity.</summary>
    [GeneratedRegex(@"(?<=^[0-9]{1,3})[., ](?=[0-9]{3}$)|(?<=^[0-9]+)[.,]0$")]
    private static partial Regex NumberDressing();

    private string? Id(Row row)
    {
        Heading number = columns[Column.Wagon]!;
        string id = string.Join(' ', columns.IdParts.Prepend(number.Index).Select(row.Shown));
        string whole = columns[Column.Initials] is { } initials ? $"{row[initials.Index]} {NumberDressing().Replace(id, "")}".Trim() : id;
        if (id.Length == 0 || whole.Length > MaxIdLength || whole.Any(char.IsControl))
        {
            cells.Refuse(row, number, "is too long or holds a control character", $"the wagon's number or name, in up to {MaxIdLength} characters");
            return null;
        }

        return whole;
    }

    private int? Number(Row row, Column column, int least)
    {
        if (columns[column] is not { } heading)
        {
            return null;
        }

        int? number = NumberReader.Whole(row[heading.Index].TrimEnd('.'));
        if (number is null || number < least || number > MaxNumber)
        {
            cells.Refuse(row, heading, number is null ? "is not a whole number" : "is out of range", $"a number from {least} to {MaxNumber}");
            return null;
        }

        return number;
    }

    private (Track? Track, string? Block) Destination(Row row)
    {
        Heading? block = columns[Column.Block] is { } given && (row[given.Index].Length > 0 || columns[Column.Track] is null) ? given : null;
        Heading heading = block ?? columns[Column.Track]!;
        BlockTable.Entry? entry = block is null ? null : blocks!.Find(row.Shown(block.Index));
        string text = block is null ? row.Shown(heading.Index) : entry?.Track ?? "";
        Track? track = tracks.Find(text);
        if (track is null)
        {
            cells.Refuse(row, heading, "is unknown", block is null ? tracks.Wanted : blocks!.Wanted);
        }
        else if (tracks.Assumption(text) is { } assumption)
        {
            findings.Warn(row.Line, assumption);
        }

        return (track, entry?.Block);
    }
}
