using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace YardController.Simulator.Lists.Tables;

/// <summary>
/// Reads the visible sheets of an .xlsx workbook from their XML. ExcelDataReader 3.6 hides errors and struck text, NPOI refuses
/// strict workbooks, and the Open XML SDK those with loose content types. Elements go by their local names, which both forms share.
/// </summary>
internal sealed class Workbook
{
    public const int MaxUnpackedBytes = 4 * 1024 * 1024;
    public const int MaxCells = 500_000;
    private const int MaxParts = 500;
    private const int MaxSheets = 20;
    private const int MaxDepth = 64;

    /// <summary>Excel's own limit for a cell.</summary>
    private const int MaxCellLength = 32_767;

    private readonly ZipArchive zip;
    private readonly string name;

    // A small file can use one part, or one long text, over and over, so what is read is counted too.
    private long unpacked;
    private long cells;
    private long letters;

    private Workbook(ZipArchive zip, string name)
    {
        (this.zip, this.name) = (zip, name);

        // The stated sizes can be trusted, because .NET stops unpacking a part at its stated size.
        if (zip.Entries.Count > MaxParts || zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw TooLarge();
        }

        SharedTexts = [.. Named("sharedStrings.xml").All("si").Select(RichText.Of)];
        if (SharedTexts.Any(text => text.Text.Length > MaxCellLength))
        {
            throw Refusal($"a cell holds more than the limit of {MaxCellLength:N0} characters. Shorten it.");
        }

        Styles = new CellStyles(Named("styles.xml"));
    }

    public IReadOnlyList<RichText> SharedTexts { get; }

    public CellStyles Styles { get; }

    /// <summary>The program that wrote it left the formulas for a spreadsheet to work out, and stored zeros for them.</summary>
    public bool Uncalculated { get; private set; }

    public static List<Table> Read(byte[] bytes, string name)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            return new Workbook(zip, name).ReadSheets();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or XmlException or FormatException or OverflowException or ArgumentException or NotSupportedException)
        {
            throw new BadInputException($"{name}: this is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.");
        }
    }

    public BadInputException Refusal(string reason) => new($"{name}: {reason}");

    /// <returns>Whether the workbook is still within its limit.</returns>
    public bool CountCells(long count) => (cells += count) <= MaxCells;

    public void CountLetters(int count)
    {
        if ((letters += count) > CutListFile.MaxBytes)
        {
            throw Refusal($"the workbook holds more text than the limit of {CutListFile.MaxBytes >> 20} MB. Save the list by itself.");
        }
    }

    private List<Table> ReadSheets()
    {
        if (zip.GetEntry("content.xml") is not null)
        {
            throw Refusal("this is an OpenDocument file, which is not read. Save it as .xlsx or CSV.");
        }

        string path = zip.Entries.FirstOrDefault(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))?.FullName ?? throw new InvalidDataException();
        XElement book = Part(path);
        Uncalculated = book.Child("calcPr").Flag("fullCalcOnLoad");
        var sheets = book.Child("sheets").All("sheet").ToList();
        if (sheets.Count > MaxSheets)
        {
            throw Refusal($"the workbook has more than the limit of {MaxSheets} sheets. Save the list by itself.");
        }

        var links = Links(path);
        return
        [
            .. from sheet in sheets
               where sheet.Get("state") is null or "visible"
               let target = links.Find(link => link.Id == sheet.Get("id")).Path ?? throw new InvalidDataException()
               let notes = Links(target).Where(link => link.Kind is "comments" or "drawing").Select(link => Part(link.Path))
               select new Worksheet(this, sheet.Get("name") ?? "").Read(Part(target), notes),
        ];
    }

    /// <summary>The parts that one part refers to.</summary>
    private List<(string? Id, string Kind, string Path)> Links(string path)
    {
        int split = path.LastIndexOf('/') + 1;
        string relations = $"{path[..split]}_rels/{path[split..]}.rels";
        var origin = new Uri($"zip://book/{path}");
        return
        [
            .. from link in (Entry(relations) is null ? null : Part(relations)).All("Relationship")
               where link.Get("TargetMode") != "External"
               select (link.Get("Id"), (link.Get("Type") ?? "").Split('/')[^1], Uri.UnescapeDataString(new Uri(origin, link.Get("Target")).AbsolutePath.TrimStart('/'))),
        ];
    }

    private ZipArchiveEntry? Entry(string path) => zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase));

    private XElement? Named(string fileName) =>
        zip.Entries.FirstOrDefault(entry => entry.Name.Equals(fileName, StringComparison.OrdinalIgnoreCase)) is { } found ? Part(found.FullName) : null;

    private XElement Part(string path)
    {
        ZipArchiveEntry entry = Entry(path) ?? throw new InvalidDataException();
        if ((unpacked += entry.Length) > MaxUnpackedBytes)
        {
            throw TooLarge();
        }

        // A tree of any depth would take minutes to build, and overflow the stack when its text is read.
        var settings = new XmlReaderSettings { CloseInput = true };
        using (var scan = XmlReader.Create(entry.Open(), settings))
        {
            while (scan.Read())
            {
                if (scan.Depth > MaxDepth)
                {
                    throw new InvalidDataException();
                }
            }
        }

        using var xml = XmlReader.Create(entry.Open(), settings);
        return XElement.Load(xml);
    }

    private BadInputException TooLarge() =>
        Refusal($"the workbook unpacks to more than the limit of {MaxUnpackedBytes >> 20} MB or {MaxParts} parts. Save the list by itself, or as CSV.");
}
