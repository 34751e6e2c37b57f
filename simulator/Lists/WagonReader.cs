using YardController.Simulator.Input;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Reads one wagon from a row, within the ranges that the firmware relies on.</summary>
internal sealed class WagonReader(Header header, NumberReader numbers, Yard yard, BlockTable? blocks, Problems problems)
{
    private const int MaxCutNumber = 9999;
    private const int MaxIdLength = 200;

    private readonly TrackFinder tracks = new(yard);

    public WagonRow? Read(Row row)
    {
        int? cut = header[Column.Cut] is null ? null : Whole(row, Column.Cut, number => number is >= 1 and <= MaxCutNumber, $"a number from 1 to {MaxCutNumber}");
        string? id = Id(row);
        int? track = Track(row);
        int? axles = Whole(row, Column.Axles, number => number is >= WagonLimits.LeastAxles and <= WagonLimits.MostAxles, $"{WagonLimits.LeastAxles} to {WagonLimits.MostAxles}");
        int fewest = axles ?? WagonLimits.LeastAxles;
        double? lengthM = Measure(row, Column.Length, WagonLimits.ShortestM(fewest), WagonLimits.LongestM, axles);
        double? massT = Measure(row, Column.Mass, fewest * WagonLimits.LeastAxleLoadT, (axles ?? WagonLimits.MostAxles) * WagonLimits.MostAxleLoadT, axles);
        var handling = ReadHandling(row);
        if (id is null || track is null || axles is null || lengthM is null || massT is null)
        {
            return null;
        }

        return new WagonRow(row.Line, cut, track.Value, new Wagon(id, axles.Value, lengthM.Value, massT.Value, handling));
    }

    private string Cell(Row row, Column column) => header[column] is { } heading ? row[heading.Index] : "";

    private void Refuse(Row row, Column column, string fault, string wanted)
    {
        string text = Cell(row, column);
        string name = $"{column}".ToLowerInvariant();
        string heading = header[column]!.Text;
        string field = heading.StartsWith(name, StringComparison.OrdinalIgnoreCase) ? heading : $"{name} ({heading})";
        problems.Add(row.Line, $"{field} {(text.Length == 0 ? "is missing" : $"{Problems.Quote(text)} {fault}")}. Give {wanted}.");
    }

    private string? Id(Row row)
    {
        string id = Cell(row, Column.Wagon);
        if (id.Length is 0 or > MaxIdLength || id.Any(char.IsControl))
        {
            Refuse(row, Column.Wagon, "is too long or holds a control character", $"the wagon's number or name, in up to {MaxIdLength} characters");
            return null;
        }

        return id;
    }

    private int? Track(Row row)
    {
        bool byBlock = blocks is not null && header[Column.Block] is not null;
        Track? track = tracks.Find(byBlock ? blocks!.TrackOf(Cell(row, Column.Block)) ?? "" : Cell(row, Column.Track));
        if (track is null)
        {
            Refuse(row, byBlock ? Column.Block : Column.Track, "is unknown", byBlock ? blocks!.Wanted : tracks.Wanted);
        }

        return track?.Number;
    }

    private int? Whole(Row row, Column column, Func<int, bool> allowed, string wanted)
    {
        int? number = NumberReader.Whole(Cell(row, column));
        if (number is null || !allowed(number.Value))
        {
            Refuse(row, column, number is null ? "is not a whole number" : "is out of range", wanted);
            return null;
        }

        return number;
    }

    /// <summary>No range spans a factor of 1,000, so at most one reading of a number can be a wagon's.</summary>
    private double? Measure(Row row, Column column, double min, double max, int? axles)
    {
        double scale = header[column]!.Scale!.Value;
        var values = numbers.Values(header[column]!.NumberIn(row));
        bool Fits(double value) => Math.Round(value, 3) >= min && Math.Round(value, 3) <= max;

        if (values.Exists(value => Fits(value * scale)))
        {
            return Math.Round(values.Find(value => Fits(value * scale)) * scale, 3);
        }

        var (unit, otherScale, otherHeading) = column == Column.Mass
            ? ("t", Heading.TonnesPerKg, "kg, head it mass_kg")
            : ("m", Heading.MetresPerFoot, "feet, head it length_ft");
        string wanted = $"{min} to {max} {unit}{(axles is null ? "" : $" for a wagon with {axles} axles")}";
        if (values.Exists(value => Fits(value * otherScale)))
        {
            wanted += $". If the whole column is in {otherHeading}";
        }

        Refuse(row, column, values.Count == 0 ? "is not a number in the column's unit" : $"is out of range, at {values[0] * scale:0.###} {unit}", wanted);
        return null;
    }

    /// <summary>An unknown remark is refused, because it may forbid humping in words that we do not know.</summary>
    private Handling ReadHandling(Row row)
    {
        string text = Cell(row, Column.Handling);
        switch (Heading.Fold(text))
        {
            case "" when text is "" or "-" or "–" or "—":
            case "normal" or "none" or "keiner" or "keine":
                return Handling.Normal;
            case "care" or "careful" or "withcare" or "vorsicht" or "vorsichtig":
                return Handling.Care;
            case "nohump" or "donothump" or "ablaufverbot" or "nichtablaufen":
                return Handling.NoHump;
            default:
                Refuse(row, Column.Handling, "is unknown", "care, no-hump or nothing, and put other remarks in a column of another name");
                return Handling.Normal;
        }
    }
}
