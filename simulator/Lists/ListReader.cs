using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;
using YardController.Simulator.Lists.Marks;
using YardController.Simulator.Lists.Tables;
using YardController.Simulator.Yards;

namespace YardController.Simulator.Lists;

/// <summary>Takes one list through every step, from its bytes to a train.</summary>
internal sealed class ListReader
{
    private readonly ListSettings settings;
    private readonly ListProfile? profile;
    private readonly Findings findings;
    private readonly Table table;
    private readonly Header header;

    public ListReader(byte[] bytes, string name, ListSettings settings)
    {
        (this.settings, profile, findings) = (settings, settings.Profile, new Findings(name));
        var headers = new HeaderFinder(profile, ColumnChoice.Needs);
        table = TableFile.Read(bytes, name, settings.Encoding ?? profile?.Encoding, headers, findings.Problems);
        header = headers.Find(table.Rows) ?? throw NoHeader();
        findings.HeaderLine = header.Line;
        if (table.StrikesByRule)
        {
            findings.Warn(header.Line, "the sheet has a conditional format that strikes cells through. It was not worked out, so such rows were read like the others.");
        }

        if (table.DoubtfulText is var (line, word))
        {
            findings.Warn(line, TableFile.EncodingDoubt(word));

            // The wrong encoding turns a Russian mark into nonsense, which would pass for a remark.
            if (Wording.HoldsBan(InputFile.Decode(bytes, name, "windows-1251")) && !Wording.HoldsBan(InputFile.Decode(bytes, name)))
            {
                findings.Refuse(line, "read as Windows-1251, the list forbids humping a wagon, and as Windows-1252 it does not. Give --encoding.");
            }
        }
    }

    public Train Read(Yard yard)
    {
        foreach (var (column, title) in profile?.MissingFrom(header) ?? [])
        {
            findings.RefuseColumns($"there is no column {Problems.Quote(title)}, which {profile!.Name} names as {ListProfile.KeyOf(column)}. Check that the profile is for this list.");
        }

        // Without all its columns, a list's rows cannot be told from notes.
        ListBody? body = header.IsComplete ? new ListBody(table.Rows, header, profile, findings) : null;
        List<Row> rows = body?.Wagons ?? [.. table.Rows.Where(row => row.Line > header.LastLine).Take(CutListFile.MaxWagons)];
        var columns = new ColumnChoice(header, rows, settings, findings);
        var units = new UnitChoice(columns, rows, profile, findings);
        ThrowIfRefused();

        var wording = new Wording(profile);
        var marks = new MarkReader(header, columns, rows, wording, profile, findings);
        var cells = new WagonCells(header, columns, rows, profile, findings);
        var sizes = new SizeReader(header, columns, units, cells, rows, profile, findings);
        var reader = new WagonReader(columns, cells, sizes, marks, new TrackFinder(yard), settings.Blocks, findings);
        header.Rows.ToList().ForEach(row => cells.HaveValues(row));
        List<WagonRow> wagons = [.. rows.Where(cells.AreSound).Select(reader.Read).OfType<WagonRow>()];
        ReadNotes(body!, marks, new NoteReader(wagons, wording, findings));
        sizes.CheckLengths(wagons);
        body!.Totals.Check(columns, findings);
        WagonNumbers.Check(wagons, findings);
        wagons = WagonOrder.Arrange(wagons, columns, settings.Order ?? profile?.Order, findings);
        List<Cut> cuts = WagonOrder.FormCuts(wagons, findings);
        ThrowIfRefused();

        WarnOfProtection(wagons);
        List<string> ignored = IgnoredColumns(rows, [.. columns.All.Select(heading => heading.Index), .. columns.IdParts, .. marks.Used]);
        Train train = CutSplitter.Split(cuts, yard, spareHeavyWagons: true);
        return train with { Warnings = [.. findings.Warnings, .. train.Warnings], IgnoredColumns = ignored };
    }

    private void ReadNotes(ListBody body, MarkReader marks, NoteReader notes)
    {
        HashSet<int> totals = [.. body.Totals.Lines];
        body.Notes.ForEach(note => notes.Read(note, note.Line > header.LastLine && !totals.Contains(note.Line) ? profile?.Notes : null));
        table.LooseTexts.ToList().ForEach(note => notes.Read(note, null));
        table.OtherSheets.ToList().ForEach(notes.Read);
        marks.Bans.ForEach(ban => notes.RequireSetAside(ban.Text, $"the mark on line {ban.Line}"));
        if (table.OtherSheets.Count > 0)
        {
            findings.Warn(header.Line, $"the list was taken from the sheet {Problems.Quote(table.Name)}, and not from {string.Join(" or ", table.OtherSheets.Select(sheet => Problems.Quote(sheet.Name)))}.");
        }
    }

    private void WarnOfProtection(List<WagonRow> wagons)
    {
        foreach (var (index, row) in wagons.Index().Where(row => row.Item.Wagon.Protect))
        {
            int later = wagons.Skip(index + 1).Count(other => other.Track == row.Track && other.Wagon.Handling != Handling.NoHump);
            findings.Warn(row.Line, $"wagon {Problems.Quote(row.Wagon.Id)} is marked protect, and is set aside. That closes track {row.Track.Label} "
                + $"until the tower opens it.{(later > 0 ? $" Later wagons of this list for that track ({later}) are diverted." : "")}");
        }
    }

    /// <summary>A column without a heading counts only if something stands in it.</summary>
    private List<string> IgnoredColumns(List<Row> rows, HashSet<int> used)
    {
        int[] unused = [.. Enumerable.Range(0, header.Titles.Count).Where(index => !used.Contains(index) && (header.Titles[index].Length > 0 || rows.Exists(row => row[index].Length > 0)))];
        string[] named = [.. unused.Where(index => profile?.Ignores(header.Titles[index]) != true).Select(header.NameOf)];
        if (named.Length > 0)
        {
            findings.Warn(header.Line, $"{(named.Length > 1 ? "these columns were" : "this column was")} ignored, apart from a search for marks: {string.Join(", ", named)}.");
        }

        return [.. unused.Select(index => header.Titles[index] is { Length: > 0 } title ? title : header.NameOf(index))];
    }

    private void ThrowIfRefused()
    {
        if (findings.WantsProfile)
        {
            Advise(header);
        }

        findings.Problems.ThrowIfAny();
    }

    private BadInputException NoHeader()
    {
        Row? likely = HeaderFinder.LikelyRow(table.Rows);
        if (table.Rows.Count > 0)
        {
            Advise(likely is null ? null : new Header([likely], likely.Cells, [], false));
        }

        string fault = table.Rows.Count == 0 ? "the file is empty" : "no row names the columns in words that are known";
        return findings.Problems.Fatal((likely ?? table.Rows.FirstOrDefault())?.Line ?? 1, $"{fault}. Begin with headings such as wagon,track,axles,length_m,mass_t.");
    }

    private void Advise(Header? found)
    {
        if (table.DoubtfulText is var (line, word))
        {
            findings.Refuse(line, TableFile.EncodingDoubt(word));
        }

        findings.Problems.Advice = ProfileDraft.For(found, table.DoubtfulText is not null);
    }
}
