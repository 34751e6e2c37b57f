using YardController.Simulator.Lists.Columns;

namespace YardController.Simulator.Lists;

/// <summary>Puts a list's wagons in the order of humping, and forms their cuts.</summary>
internal static class WagonOrder
{
    /// <summary>So many wagons and tracks hardly come in the order of the tracks by chance.</summary>
    private const int LeastSortedWagons = 10;
    private const int LeastSortedTracks = 4;

    /// <param name="order">Null if the user gave none. A list whose numbers disagree with its rows then gets a warning.</param>
    public static List<WagonRow> Arrange(List<WagonRow> rows, ColumnChoice columns, RowOrder? order, Findings findings)
    {
        Heading? numbered = columns[Column.Sequence] ?? columns[Column.Cut];
        if (order is null)
        {
            CheckOrder(rows, columns, findings);
        }
        else if (order == RowOrder.Numbers && numbered is null)
        {
            findings.RefuseColumns("the order is to be by numbers, but no column numbers every wagon or cut. Add a column seq, or give another order.");
        }

        if (columns[Column.Sequence] is { } sequence)
        {
            CheckSequence(rows, sequence, order, findings);
        }

        return order switch
        {
            RowOrder.Reverse => [.. Enumerable.Reverse(rows)],
            RowOrder.Numbers => [.. rows.OrderBy(row => row.Sequence ?? row.Cut)],
            _ => rows,
        };
    }

    public static List<Cut> FormCuts(List<WagonRow> rows, Findings findings)
    {
        List<List<WagonRow>> groups = [];
        Dictionary<int, int> firstLines = [];
        foreach (var row in rows)
        {
            var first = groups.LastOrDefault()?[0];
            if (first is null || row.Cut != first.Cut || (row.Cut is null && row.Track != first.Track))
            {
                groups.Add([]);
                if (row.Cut is { } number && !firstLines.TryAdd(number, row.Line))
                {
                    findings.Refuse(row.Line, $"cut {number} began on line {firstLines[number]}, and other wagons stand between. List a cut's wagons together, or give this cut a new number.");
                }
            }
            else if (row.Track != first.Track)
            {
                findings.Refuse(row.Line, $"cut {row.Cut} goes to track {first.Track.Label} on line {first.Line}, but to track {row.Track.Label} here. Give it one track, or make two cuts.");
            }

            groups[^1].Add(row);
        }

        return [.. groups.Select((group, index) => new Cut(group[0].Cut ?? index + 1, group[0].Track.Number, [.. group.Select(row => row.Wagon)]))];
    }

    private static void CheckOrder(List<WagonRow> rows, ColumnChoice columns, Findings findings)
    {
        var steps = rows.Zip(rows.Skip(1)).ToList();
        foreach (Heading heading in new[] { columns[Column.Sequence], columns[Column.Cut] }.OfType<Heading>())
        {
            int? Number(WagonRow row) => heading.Column == Column.Cut ? row.Cut : row.Sequence;
            if (steps.Find(step => Number(step.Second) < Number(step.First)).Second is { } early)
            {
                string remedy = steps.TrueForAll(step => Number(step.Second) <= Number(step.First)) ? "--order reverse to hump the last row first"
                    : heading.Column == Column.Cut && columns[Column.Sequence] is { } sequence ? $"the rows in another order if {sequence.Quoted} is wrong"
                    : "--order numbers to sort them";
                findings.Warn(early.Line, $"the rows are not in the order of their numbers under {heading.Quoted}, and are humped as they stand. Give {remedy}, or --order rows if this is meant.");
                return;
            }
        }

        if (columns[Column.Sequence] is null && columns[Column.Cut] is null && rows.Count >= LeastSortedWagons
            && rows.DistinctBy(row => row.Track).Count() is >= LeastSortedTracks and var tracks && tracks < rows.Count && steps.TrueForAll(step => step.First.Track.Number <= step.Second.Track.Number))
        {
            findings.Warn(rows[0].Line, "the rows seem to be sorted by track, and are humped as they stand. Give them in the order of the train, or --order rows if this is it.");
        }
    }

    private static void CheckSequence(List<WagonRow> rows, Heading sequence, RowOrder? order, Findings findings)
    {
        var sorted = rows.OrderBy(row => row.Sequence).ToList();
        var steps = sorted.Zip(sorted.Skip(1), (first, second) => (Row: second, Size: second.Sequence - first.Sequence)).ToList();
        if (steps.Find(step => step.Size == 0).Row is { } twin)
        {
            string doubt = $"the number {twin.Sequence} stands twice under {sequence.Quoted}";
            if (order == RowOrder.Numbers)
            {
                findings.Refuse(twin.Line, $"{doubt}, so the order is ambiguous. Give each wagon its own.");
            }

            findings.Warn(twin.Line, $"{doubt}. Check that this is one train.");
        }
        else if (steps.Exists(step => step.Size == 1) && steps.Find(step => step.Size > 1).Row is { } later)
        {
            findings.Warn(later.Line, $"no wagon has the number {later.Sequence - 1} under {sequence.Quoted}. Check that none is missing.");
        }
    }
}
