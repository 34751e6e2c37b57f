using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using YardController.Simulator.Input;

namespace YardController.Simulator.Lists;

/// <summary>Reads rows from the one sheet of an .xlsx workbook that holds a cut list.</summary>
internal static class Workbook
{
    public const int MaxUnpackedBytes = 4 * 1024 * 1024;
    private const int MaxParts = 500;
    private const int MaxSheets = 20;
    private const int MaxCells = 500_000;

    /// <summary>Excel's own limit for a cell.</summary>
    private const int MaxCellLength = 32_767;

    // The reader asks for Windows-1252 even when it has no use for it.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static bool IsOldOrEncrypted(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The rows that are not blank.</summary>
    public static List<Row> Read(byte[] bytes, string name)
    {
        List<(string Name, List<Row> Rows)> sheets;
        try
        {
            CheckUnpackedSize(bytes, name);
            sheets = ReadSheets(bytes, name);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // A damaged workbook fails in the zip, the XML or the reader, each with exceptions of its own.
            throw new BadInputException($"{name}: this is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.");
        }

        var lists = sheets.FindAll(sheet => Header.Find(sheet.Rows) is { IsComplete: true });
        if (lists.Count > 1)
        {
            string names = string.Join(" and ", lists.Select(sheet => Problems.Quote(sheet.Name)));
            throw new BadInputException($"{name}: the workbook is ambiguous, as the sheets {names} each hold a cut list. Save the one to hump by itself.");
        }

        return lists.Concat(sheets.OrderByDescending(sheet => Header.Find(sheet.Rows)?.Headings.Count ?? 0)).FirstOrDefault().Rows ?? [];
    }

    /// <summary>The stated sizes can be trusted, because .NET stops unpacking a part at its stated size.</summary>
    private static void CheckUnpackedSize(byte[] bytes, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Count > MaxParts || zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw new BadInputException($"{name}: the workbook unpacks to more than the limit of {MaxUnpackedBytes >> 20} MB or {MaxParts} parts. Save the list by itself, or as CSV.");
        }

        // The reader goes through a shared text again for each cell that shows it, before we see the row.
        if (zip.Entries.Any(entry => entry.Name.Equals("sharedStrings.xml", StringComparison.OrdinalIgnoreCase) && HasOverlongText(entry)))
        {
            throw new BadInputException($"{name}: a cell holds more than the limit of {MaxCellLength:N0} characters. Shorten it.");
        }
    }

    private static bool HasOverlongText(ZipArchiveEntry sharedStrings)
    {
        using var xml = XmlReader.Create(sharedStrings.Open(), new XmlReaderSettings { CloseInput = true });
        int length = 0;
        while (length <= MaxCellLength && xml.Read())
        {
            length = xml.LocalName == "si" ? 0 : length + xml.Value.Length;
        }

        return length > MaxCellLength;
    }

    private static List<(string Name, List<Row> Rows)> ReadSheets(byte[] bytes, string name)
    {
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        if (reader.ResultsCount > MaxSheets)
        {
            throw new BadInputException($"{name}: the workbook has more than the limit of {MaxSheets} sheets. Save the list by itself.");
        }

        List<(string Name, List<Row> Rows)> sheets = [];

        // A small file can use one sheet, or one long text, over and over, so what is read is counted too.
        long cells = 0;
        long letters = 0;
        do
        {
            cells += (long)reader.RowCount * reader.FieldCount;
            if (reader.RowCount > Row.MaxLines || reader.FieldCount > Row.MaxCells || cells > MaxCells)
            {
                throw new BadInputException($"{name}: the sheet {Problems.Quote(reader.Name)} is past the limit of {Row.MaxLines:N0} rows, {Row.MaxCells} columns or {MaxCells:N0} cells in the workbook. Copy the list to a new workbook.");
            }

            List<Row> rows = [];
            for (int line = 1; reader.VisibleState == "visible" && reader.Read(); line++)
            {
                letters += Enumerable.Range(0, reader.FieldCount).Sum(column => (long?)(reader.GetValue(column) as string)?.Length ?? 0);
                if (letters > CutListFile.MaxBytes)
                {
                    throw new BadInputException($"{name}: the workbook holds more text than the limit of {CutListFile.MaxBytes >> 20} MB. Save the list by itself.");
                }

                rows.Add(new Row(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellText(reader, column))]));
            }

            sheets.Add((reader.Name, rows.FindAll(row => !row.IsBlank)));
        }
        while (reader.NextResult());

        return sheets;
    }

    private static string CellText(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number => NumberText(number, reader.GetNumberFormatString(column)),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Row.Clean($"{other}"),
    };

    /// <summary>A wagon number keeps the zeros and spaces of a format such as 00 00 0000 000-0. Nothing is ever rounded.</summary>
    private static string NumberText(double number, string? format)
    {
        bool padded = double.IsInteger(number) && format is ['0', ..] && format.All(letter => letter is '0' or ' ' or '-' or '\\');
        return number.ToString(padded ? format : "0.##########", CultureInfo.InvariantCulture);
    }
}
