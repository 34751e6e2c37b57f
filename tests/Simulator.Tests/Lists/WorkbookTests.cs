using System.IO.Compression;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Tests.Lists;

[TestClass]
public sealed class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Headings = Row(3, "Wagen", "Gleis", "Achsen", "Länge", "Gewicht (t)");

    [TestMethod]
    public void TheSheetWithTheListIsFoundAndItsNumbersKeepTheirZeros()
    {
        var train = Load(Row(1, "Notes"), Row(1, "Zug 7") + Headings + Row(5, 42, 3, 4, 14.04, 67.125));

        Assert.AreEqual(new Wagon("000042", 4, 14.04, 67.125), train.Cuts.Single().Wagons.Single());
    }

    [TestMethod]
    public void AnErrorNamesTheSheetsRow() => Assert.Contains("list.xlsx, line 9: track (Gleis) \"12\"", Refusal(Headings + Row(9, "a", 12, 4, 15, 40)));

    [TestMethod]
    public void TwoListsAreAmbiguous() => Assert.Contains("\"S0\" and \"S1\"", Refusal(Headings, Headings));

    [TestMethod]
    public void AZipBombIsRefusedUnopened() => Assert.Contains("unpacks to more than", Refusal(new string(' ', 9_000_000)));

    [TestMethod]
    public void AFarCellIsRefused() => Assert.Contains("20,000 rows", Refusal(Headings + Row(1_000_000, "x")));

    [TestMethod]
    public void TooManyCellsOrTooMuchTextIsRefused()
    {
        Assert.Contains("500,000 cells", Refusal("<row r='19999'><c r='CZ19999'><v>1</v></c></row>"));
        Assert.Contains("more text than", Refusal(Row(1, new string('x', 3_000_000))));
    }

    [TestMethod]
    public void AnOverlongSharedTextIsRefused()
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/sharedStrings.xml", $"<sst><si><t>{new string('x', 40_000)}</t></si></sst>");
        }

        Assert.Contains("32,767 characters", Assert.ThrowsExactly<BadInputException>(() => CutListFile.Load(bytes.ToArray(), "list.xlsx", ListText.Eight)).Message);
    }

    [TestMethod]
    public void ADamagedWorkbookIsNamed()
    {
        Assert.Contains("damaged", Refusal("<row"));
        Assert.Contains("damaged", Refusal("<row><c t='s'><v>7</v></c></row>"));
        Assert.Contains("damaged", Refusal(string.Concat(Enumerable.Repeat("<a>", 100_000).Concat(Enumerable.Repeat("</a>", 100_000)))));
    }

    [TestMethod]
    [DataRow("layout-stray-cell", "W1 1 4 14 60", "")]
    [DataRow("sheet-strict", "A 1 4 14.04 60, B 2 4 14.04 60", "")]
    [DataRow("sheet-merged-mark", "A 1 4 14.04 60 NoHump, B 1 4 14.04 60 NoHump, C 1 4 14.04 60 NoHump, D 2 4 14.04 60", "")]
    [DataRow("sheet-struck-row", "A 1 4 14.04 60, C 3 4 14.04 60, D 4 4 14.04 60", "row 3, \"B 2 4 14 60\", is struck through")]
    [DataRow("sheet-struck-row", "A 1 4 14.04 60, C 3 4 14.04 60, D 4 4 14.04 60", "row 4 is hidden")]
    [DataRow("sheet-merged-headings", "W1 3 4 14.04 60, W2 3 4 14.04 60, W3 3 4 14.04 60", "")]
    [DataRow("sheet-total-as-formula", "W1 1 4 14.04 60, W2 2 4 14.04 60, W3 3 4 14.04 60", "")]
    [DataRow("sheet-struck-by-rule", "W1 1 4 14.04 60, W2 2 4 14.04 60, W3 3 4 14.04 60", "conditional format")]
    public void ASheetIsReadAsItIsShown(string file, string wagons, string warning)
    {
        Train train = ListText.LoadSample($"{file}.xlsx");

        Assert.AreEqual(wagons, ListText.Wagons(train));
        Assert.Contains(warning, ListText.Warnings(train));
    }

    [TestMethod]
    [DataRow("comment", "W2")]
    [DataRow("text-box-with-wagon", "W2")]
    [DataRow("formula-with-value", "W1")]
    [DataRow("truth-values", "W1")]
    [DataRow("merged-across", "W2 W3")]
    public void AMarkCountsWhereverASheetPutsIt(string file, string ids) => Assert.AreEqual(
        ids, string.Join(' ', ListText.LoadSample($"sheet-{file}.xlsx").Cuts.Where(cut => cut.Handling == Handling.NoHump).SelectMany(cut => cut.Wagons).Select(wagon => wagon.Id)));

    [TestMethod]
    [DataRow("error-cells", "cell F2, under \"handling\", holds the error \"#REF!\"")]
    [DataRow("error-cells", "cell F3")]
    [DataRow("formula-without-value", "cell F2, under \"handling\", holds a formula with no value")]
    [DataRow("formula-left-at-zero", "cell F2, under \"no hump\", holds a formula with no value")]
    [DataRow("struck-mark", "cell F2, \"do not hump ok now\", has struck-through text")]
    [DataRow("struck-cell", "cell B2 has struck-through text")]
    [DataRow("text-box-alone", "unclear for which wagons")]
    [DataRow("ban-on-other-sheet", "the sheet \"Ablaufverbot\" names wagon \"W2\"")]
    [DataRow("length-as-date", "is not a number")]
    [DataRow("unit-in-format", "\"50 ft\" is not a number in the column's unit")]
    public void WhatASheetLeavesInDoubtIsRefused(string file, string cause) => Assert.Contains(cause, ListText.Refusal(() => ListText.LoadSample($"sheet-{file}.xlsx")));

    [TestMethod]
    public void AnIdIsWhatTheSheetShows() => Assert.AreSequenceEqual(
        ["01 80 9458 073-5", "01 80 9458 073-5", "018094580735", "1 80 9458 073-5", "01.80.9458.073-5", "378094580735", "378094580735"],
        ListText.LoadSample("sheet-number-formats.xlsx").Cuts.Select(cut => cut.Wagons[0].Id));

    /// <summary>A number in the first column has the format 000000.</summary>
    private static string Row(int line, params object[] cells)
    {
        var xml = cells.Select((cell, column) => cell is string
            ? $"<c r='{(char)('A' + column)}{line}' t='inlineStr'><is><t>{cell}</t></is></c>"
            : FormattableString.Invariant($"<c r='{(char)('A' + column)}{line}' s='{(column == 0 ? 1 : 0)}'><v>{cell}</v></c>"));
        return $"<row r='{line}'>{string.Concat(xml)}</row>";
    }

    private static void Add(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }

    private static string Refusal(params string[] sheets) => Assert.ThrowsExactly<BadInputException>(() => Load(sheets)).Message;

    private static Train Load(params string[] sheets)
    {
        string ForEachSheet(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Length).Select(xml));

        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{ForEachSheet(i => $"<sheet name='S{i}' sheetId='{i + 1}' r:id='r{i}'/>")}</sheets></workbook>");
            Add(
                zip,
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + ForEachSheet(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")
                + $"<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Add(zip, "xl/styles.xml", $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='000000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>");
            foreach (var (index, rows) in sheets.Index())
            {
                Add(zip, $"xl/worksheets/sheet{index}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return CutListFile.Load(bytes.ToArray(), "list.xlsx", ListText.Eight);
    }
}
