using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Tables;

namespace YardController.Simulator.Lists;

/// <summary>Reads a wagon's axles, length and gross weight, from whichever columns give them.</summary>
internal sealed class SizeReader
{
    private const int NorthAmericanAxles = 4;

    /// <summary>A North American car beyond 100 ft or 315,000 lb has more than four axles. The weight has a margin for overloads.</summary>
    private const double LongestFourAxleM = 30.5;
    private const double HeaviestFourAxleT = 147;

    /// <summary>Tare and load are each rounded to whole tons.</summary>
    private const double RoundingT = 1.5;

    private readonly Header header;
    private readonly ColumnChoice columns;
    private readonly UnitChoice units;
    private readonly WagonCells cells;
    private readonly Findings findings;
    private readonly UnitRemedy remedy;
    private readonly Heading[] axleColumns;
    private readonly int? givenAxles;

    public SizeReader(Header header, ColumnChoice columns, UnitChoice units, WagonCells cells, List<Row> rows, ListProfile? profile, Findings findings)
    {
        (this.header, this.columns, this.units, this.cells, this.findings) = (header, columns, units, cells, findings);
        axleColumns = [.. columns.All.Where(heading => heading.Column is Column.Axles or Column.AxlesLoaded or Column.AxlesEmpty)];
        givenAxles = profile?.Axles;
        remedy = new UnitRemedy([.. rows.Select(row => (row, AxlesIn(row)))]);
        NameAssumptions();
    }

    private bool AssumesAxles => axleColumns.Length == 0 && givenAxles is null;

    public (int Axles, double LengthM, double MassT)? Read(Row row)
    {
        int? axles = AxlesIn(row);
        if (axles is null)
        {
            Heading heading = axleColumns.FirstOrDefault(heading => !IsNothing(row[heading.Index])) ?? axleColumns[0];
            cells.Refuse(row, heading, NumberReader.Whole(row[heading.Index]) is null ? "is not a whole number" : "is out of range", $"{WagonLimits.LeastAxles} to {WagonLimits.MostAxles}{(axleColumns.Length > 1 ? ", as loaded or as empty" : "")}");
        }

        double? lengthM = Read(row, units[Column.Length]!, axles);
        if (columns[Column.Inches] is { } inches && lengthM is not null)
        {
            lengthM = Math.Min(WagonLimits.LongestM, Math.Round(lengthM.Value + ((NumberReader.Whole(row[inches.Index]) ?? 0) * Unit.Inches.Scale), 3));
        }

        double? massT = units[Column.Mass] is { } mass ? Gross(row, mass, axles) : Sum(row, axles);
        if (AssumesAxles && massT is not null && lengthM is not null && (lengthM > LongestFourAxleM || massT > HeaviestFourAxleT))
        {
            findings.Refuse(row.Line, $"a car of {lengthM:0.#} m and {massT:0.#} t has more than the four axles that would be assumed. Add a column axles.");
        }

        return axles is null || lengthM is null || massT is null ? null : (axles.Value, lengthM.Value, massT.Value);
    }

    /// <summary>A wagon or two may be that long. A train that is mostly of such has its lengths in another unit, and is refused.</summary>
    public void CheckLengths(List<WagonRow> rows)
    {
        var doubtful = rows.FindAll(row => row.Wagon.LengthM > UnitRemedy.LongestUsualMPerAxle * row.Wagon.Axles);
        if (doubtful is [var (line, _, _, wagon), ..])
        {
            string doubt = $"{wagon.LengthM} m is very long for {wagon.Axles} axles. ";
            if (doubtful.Count > Math.Max(2, rows.Count / 2))
            {
                findings.Refuse(line, $"{doubt}{remedy.For(units[Column.Length]!) ?? "Check the lengths and the axles"}.");
            }

            findings.Warn(line, doubt + "Check its length and axles, and the column's unit.");
        }
    }

    private static bool IsNothing(string cell) => cell is "" or "-" or "–" or "—" or "0";

    private void NameAssumptions()
    {
        List<string> assumed = [.. units.Assumed];
        if (AssumesAxles)
        {
            assumed.Add("each car has four axles");
        }

        if (columns.NorthAmerican && units[Column.Mass]?.Heading is { Rank: < Heading.Sure, Unit: null } && columns[Column.Tare] is null)
        {
            assumed.Add("the weight includes the tare");
        }

        if (assumed.Count > 0)
        {
            string start = columns.NorthAmerican ? "this was read as a North American list, humped from its first row. It was" : "it was";
            findings.Warn(header.Line, $"{start} assumed that {string.Join(", ", assumed.SkipLast(1))}{(assumed.Count > 1 ? " and " : "")}{assumed[^1]}. The headings or a profile can say otherwise.");
        }

        var (mass, tare, load) = (columns[Column.Mass], columns[Column.Tare], columns[Column.Load]);
        if (mass is null && load!.Rank != Heading.Given)
        {
            findings.Warn(header.Line, $"the gross weight was taken as {tare!.Quoted} plus {load.Quoted}.");
        }
        else if (mass is { Rank: < Heading.Sure } && tare is not null && (units[Column.Tare] is null || units[Column.Load] is null))
        {
            findings.Warn(header.Line, $"{mass.Quoted} was taken as the gross weight, but beside the tare in {tare.Quoted} it may be the load alone. If it is, {SayPart(Column.Load)}.");
        }
        else if (mass is { Rank: < Heading.Sure } && tare is null && load is not null)
        {
            findings.Warn(header.Line, $"{mass.Quoted} was taken as the gross weight, with the load in {load.Quoted}. If it is the tare alone, {SayPart(Column.Tare)}.");
        }
    }

    private string SayPart(Column part) =>
        $"head it \"{part} ({units[Column.Mass]!.Unit.Name})\", or write {ListProfile.KeyOf(part)} = {ProfileDraft.Text(columns[Column.Mass]!.Text)} under [columns] in a --profile file";

    private int? AxlesIn(Row row)
    {
        string[] given = [.. axleColumns.Select(heading => row[heading.Index]).Where(cell => axleColumns.Length == 1 || !IsNothing(cell))];
        int? axles = axleColumns.Length == 0 ? givenAxles ?? NorthAmericanAxles : given is [var sole] ? NumberReader.Whole(sole) : null;
        return axles is >= WagonLimits.LeastAxles and <= WagonLimits.MostAxles ? axles : null;
    }

    private double? Read(Row row, Measure measure, int? axles)
    {
        var range = UnitRemedy.Range(measure.Heading.Column, axles);
        if (measure.Within(row, range) is { } value)
        {
            return value;
        }

        var values = measure.Values(row);
        string unit = measure.Heading.Column == Column.Length ? "m" : "t";
        string wanted = $"{range.Min} to {range.Max} {unit}{(axles is null ? "" : $" for a wagon with {axles} axles")}";
        string? advice = values.Count == 0 ? null
            : AssumesAxles && values[^1] * measure.Unit.Scale > range.Max && remedy.For(measure) is null ? "If it has more axles than that, add a column axles"
            : remedy.For(measure) ?? UnitRemedy.ForOne(measure, row, axles);

        // A profile may not contradict a heading that names its unit.
        findings.WantsProfile |= measure.Heading.Unit is null && remedy.For(measure) is not null;
        cells.Refuse(row, measure.Heading, values.Count == 0 ? "is not a number in the column's unit" : $"is out of range, at {values[^1] * measure.Unit.Scale:0.###} {unit}", advice is null ? wanted : $"{wanted}. {advice}");
        return null;
    }

    private double? Gross(Row row, Measure mass, int? axles)
    {
        double? tareT = units[Column.Tare]?.Within(row, UnitRemedy.Range(Column.Tare, axles));
        double? loadT = units[Column.Load]?.Within(row, UnitRemedy.Range(Column.Load, axles));
        if (row[mass.Heading.Index].Length == 0 && tareT is not null && units[Column.Load] is not null)
        {
            findings.Warn(row.Line, $"where {mass.Heading.Quoted} is empty, the tare and the load were added up.");
            return Sum(row, axles);
        }

        // Against a weight that the heading calls gross, the other columns are only a check.
        double? givenT = mass.Within(row, UnitRemedy.Range(Column.Load, axles));
        if (mass.Heading.Rank < Heading.Sure && givenT + RoundingT < tareT)
        {
            findings.Refuse(row.Line, $"{mass.Heading.Quoted} gives {givenT} t, which is less than the tare of {tareT} t. If the column is the load alone, {SayPart(Column.Load)}.");
            return null;
        }

        if (mass.Heading.Rank < Heading.Sure && givenT + RoundingT < loadT)
        {
            findings.Refuse(row.Line, $"{mass.Heading.Quoted} gives {givenT} t, which is less than the load of {loadT} t. If the column is the tare alone, {SayPart(Column.Tare)}.");
            return null;
        }

        if (Math.Abs(givenT - tareT - loadT ?? 0) > RoundingT || givenT + RoundingT < (tareT ?? loadT))
        {
            findings.Warn(row.Line, $"{mass.Heading.Quoted} gives {givenT} t, which was used, but the tare and the load make {(tareT ?? 0) + (loadT ?? 0):0.###} t. Check them.", "weights");
        }

        return Read(row, mass, axles);
    }

    private double? Sum(Row row, int? axles)
    {
        Measure load = units[Column.Load]!;
        bool blank = IsNothing(row[load.Heading.Index]) && !header.All(Column.LoadedOrEmpty, Column.AxlesLoaded).Exists(
            heading => heading.Column == Column.AxlesLoaded ? !IsNothing(row[heading.Index]) : row[heading.Index].StartsWith("L", StringComparison.OrdinalIgnoreCase));
        if (blank && row[load.Heading.Index].Length == 0)
        {
            findings.Warn(row.Line, $"a wagon with nothing under {load.Heading.Quoted} was taken to be empty.");
        }

        double? massT = Read(row, units[Column.Tare]!, axles) + (blank ? 0 : Read(row, load, axles));
        if (UnitRemedy.Range(Column.Mass, axles).Max is var mostT && massT > mostT)
        {
            findings.Refuse(row.Line, $"the tare and the load make {massT:0.###} t, which is out of range. Give up to {mostT} t in all.");
            return null;
        }

        return massT is null ? null : Math.Round(massT.Value, 3);
    }
}
