using YardController.Simulator.Input;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Reads and checks a cut list. Whatever is wrong comes back as one <see cref="BadInputException"/>.</summary>
public static class CutListFile
{
    public const int MaxBytes = 2 * 1024 * 1024;
    public const int MaxWagons = 2000;

    /// <summary>A wagon has a track, axles, a length and a mass. A title rarely has so many numbers.</summary>
    private const int NumbersInWagonRow = 4;

    /// <summary>Real wagons have up to about 8 m an axle. Most would have more than this if their feet were read as metres.</summary>
    private const double LongestUsualMPerAxle = 10;

    public static Train Load(string path, Yard yard) => Load(path, yard, new ListSettings());

    public static Train Load(string path, Yard yard, ListSettings settings) => Load(InputFile.Read(path, MaxBytes), path, yard, settings);

    public static Train Load(byte[] bytes, string name, Yard yard) => Load(bytes, name, yard, new ListSettings());

    /// <param name="name">What messages call the file. Its content alone decides how it is read.</param>
    public static Train Load(byte[] bytes, string name, Yard yard, ListSettings settings)
    {
        settings.Blocks?.Check(yard);
        InputFile.CheckSize(bytes, name, MaxBytes, "cut list");
        if (Workbook.IsOldOrEncrypted(bytes))
        {
            throw new BadInputException($"{name}: this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.");
        }

        var problems = new Problems(name);
        var rows = Workbook.IsZip(bytes) ? Workbook.Read(bytes, name) : DelimitedText.Read(InputFile.Decode(bytes, name, settings.Encoding ?? settings.Profile?.Encoding), problems);
        var header = Header.Find(rows)
            ?? throw problems.Fatal(rows.FirstOrDefault()?.Line ?? 1, $"{(rows.Count == 0 ? "the file is empty" : "no row names the columns")}. Begin with headings such as {Header.Example}.");
        header.Check(problems, settings.Blocks is not null);
        problems.ThrowIfAny();

        var wagons = ReadWagons(rows, header, yard, settings.Blocks, problems);
        wagons = (settings.Order ?? settings.Profile?.Order) switch
        {
            RowOrder.Reverse => [.. Enumerable.Reverse(wagons)],
            RowOrder.Numbers when header[Column.Cut] is null => throw problems.Fatal(header.Row.Line, "no column numbers the cuts. Leave out --order numbers."),
            RowOrder.Numbers => [.. wagons.OrderBy(row => row.Cut)],
            _ => wagons,
        };
        var cuts = FormCuts(wagons, problems);
        var lengthDoubts = LengthDoubts(wagons, problems);
        problems.ThrowIfAny();

        var train = CutSplitter.Split(cuts, yard, spareHeavyWagons: true);
        return train with { Warnings = [.. WagonNumbers.Doubts(wagons).Select(doubt => problems.At(doubt.Line, doubt.Text)), .. lengthDoubts, .. train.Warnings] };
    }

    /// <summary>A wagon or two may be that long. A train that is mostly of such is a column in feet, and is refused.</summary>
    private static List<string> LengthDoubts(List<WagonRow> rows, Problems problems)
    {
        var doubtful = rows.FindAll(row => row.Wagon.LengthM > LongestUsualMPerAxle * row.Wagon.Axles);
        static string Doubt(Wagon wagon) => $"{wagon.LengthM} m is very long for {wagon.Axles} axles. If the whole column is in feet, head it length_ft.";
        if (doubtful.Count > Math.Max(2, rows.Count / 2))
        {
            problems.Add(doubtful[0].Line, Doubt(doubtful[0].Wagon));
        }

        return [.. doubtful.Take(1).Select(row => problems.At(row.Line, Doubt(row.Wagon)))];
    }

    private static List<WagonRow> ReadWagons(List<Row> rows, Header header, Yard yard, BlockTable? blocks, Problems problems)
    {
        // A printed list repeats its headings on every page.
        var body = rows.FindAll(row => row.Line > header.Row.Line && !row.Cells.SequenceEqual(header.Row.Cells));
        if (body.Count == 0)
        {
            throw problems.Fatal(header.Row.Line, "there are no wagons below the headings. Give a row for each wagon.");
        }

        if (body.Count > MaxWagons)
        {
            throw problems.Fatal(body[MaxWagons].Line, $"the list goes on past the limit of {MaxWagons:N0} wagons. Give one train in each file.");
        }

        var numbers = new NumberReader(body.SelectMany(row => new[] { header[Column.Length]!.NumberIn(row), header[Column.Mass]!.NumberIn(row) }));
        foreach (var title in rows.TakeWhile(row => row != header.Row).Where(row => row.Cells.Count(cell => numbers.Values(cell).Count > 0) >= NumbersInWagonRow))
        {
            problems.Add(title.Line, $"this looks like a wagon, but it stands above the headings on line {header.Row.Line}. Move it below them, or delete it.");
        }

        int width = Math.Max(header.Row.Cells.Count, body.CountBy(row => row.Cells.Count).MaxBy(group => group.Value).Key);
        var reader = new WagonReader(header, numbers, yard, blocks, problems);
        return [.. body.Where(row => FitsHeadings(row, header, width, problems)).Select(reader.Read).OfType<WagonRow>()];
    }

    /// <summary>A decimal comma in a comma-separated file shifts the later cells, and could pass for other values.</summary>
    private static bool FitsHeadings(Row row, Header header, int usualWidth, Problems problems)
    {
        int headings = header.Row.Cells.Count;
        bool shifted = row.Cells.Count > usualWidth && row[headings - 1].Length > 0 && row[headings - 1].All(char.IsAsciiDigit);
        if (shifted || row.Cells.Skip(headings).Any(cell => cell.Length > 0))
        {
            problems.Add(row.Line, $"the row has {row.Cells.Count} cells under {headings} headings, so it is ambiguous. Put quotes round a value that holds the separator, such as \"23,3\".");
            return false;
        }

        return true;
    }

    private static List<Cut> FormCuts(List<WagonRow> rows, Problems problems)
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
                    problems.Add(row.Line, $"cut {number} began on line {firstLines[number]}, and other wagons stand between. List a cut's wagons together, or give this cut a new number.");
                }
            }
            else if (row.Track != first.Track)
            {
                problems.Add(row.Line, $"cut {row.Cut} goes to track {first.Track} on line {first.Line}, but to track {row.Track} here. Give it one track, or make two cuts.");
            }

            groups[^1].Add(row);
        }

        return [.. groups.Select((group, index) => new Cut(group[0].Cut ?? index + 1, group[0].Track, [.. group.Select(row => row.Wagon)]))];
    }
}
