using System.Buffers;
using System.Text.RegularExpressions;
using YardController.Simulator.Input;
using YardController.Simulator.Lists.Columns;

namespace YardController.Simulator.Lists.Tables;

/// <summary>Tells by a file's content what kind of table it holds, and reads that.</summary>
internal static partial class TableFile
{
    private const int LettersToSniff = 2000;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create(" \n\t,;|\"");

    /// <param name="encoding">Null if the user named none.</param>
    public static Table Read(byte[] bytes, string name, string? encoding, HeaderFinder headers, Problems problems)
    {
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException($"{name}: this is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.");
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return ChooseSheet(Workbook.Read(bytes, name), name, headers);
        }

        string text = bytes.AsSpan().StartsWith("%PDF-"u8) ? "%PDF-" : InputFile.Decode(bytes, name, encoding);
        if (OtherKind(text[..Math.Min(text.Length, LettersToSniff)]) is { } kind)
        {
            throw new BadInputException($"{name}: this is {kind}, which is not read. Export the table as CSV or .xlsx.");
        }

        List<Row> rows = DelimitedText.Read(text, headers, problems);
        if (headers.Find(rows) is var delimited and not { IsComplete: true }
            && FixedColumns.Read(text, headers) is { } aligned
            && (headers.Find(aligned)?.Headings.Count ?? 0, HeaderFinder.LikelyRow(aligned)?.Cells.Count ?? 0).CompareTo((delimited?.Headings.Count ?? 0, HeaderFinder.LikelyRow(rows)?.Cells.Count ?? 0)) > 0)
        {
            rows = aligned;
        }

        return new Table("", rows) { DoubtfulText = encoding is null && InputFile.ShownEncoding(bytes) is null ? FirstDoubt(text) : null };
    }

    public static string EncodingDoubt(string word) =>
        $"the file is not Unicode, and was read as Windows-1252. If {Problems.Quote(word)} is wrong, name the encoding, as in --encoding windows-1251.";

    private static string? OtherKind(string opening) =>
        opening.StartsWith("%PDF-", StringComparison.Ordinal) ? "a PDF document"
        : Html().IsMatch(opening) ? "an HTML page"
        : Xml().IsMatch(opening) ? "XML"
        : Json().IsMatch(opening) ? "JSON"
        : null;

    private static Table ChooseSheet(List<Table> sheets, string name, HeaderFinder headers)
    {
        var lists = sheets.FindAll(sheet => headers.Find(sheet.Rows) is { IsComplete: true });
        if (lists.Count > 1)
        {
            string names = string.Join(" and ", lists.Select(sheet => Problems.Quote(sheet.Name)));
            throw new BadInputException($"{name}: the workbook is ambiguous, as the sheets {names} each hold a list. Save the one to use by itself.");
        }

        Table chosen = lists.FirstOrDefault() ?? sheets.MaxBy(sheet => (headers.Find(sheet.Rows)?.Headings.Count ?? 0, sheet.Rows.Count)) ?? new Table("", []);
        return chosen with { OtherSheets = sheets.FindAll(sheet => !ReferenceEquals(sheet, chosen) && sheet.Rows.Count > 0) };
    }

    private static (int Line, string Word)? FirstDoubt(string text)
    {
        if (UnlikelyWestern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        int start = text.AsSpan(0, match.Index).LastIndexOfAny(WordEnds) + 1;
        int length = text.AsSpan(start).IndexOfAny(WordEnds);
        return (text.AsSpan(0, start).Count('\n') + 1, length < 0 ? text[start..] : text.Substring(start, length));
    }

    /// <summary>A sign that German and English lists do not use, a quotation mark within a word, or a word made of accented letters.</summary>
    [GeneratedRegex(@"[^\x00-\x7FäöüÄÖÜßé€§°²×·–—„“”‘’\u00a0]|[A-Za-z][„“”‘][a-z]|(?<![A-Za-z])[äöüÄÖÜßé]{2,}(?![A-Za-z])")]
    private static partial Regex UnlikelyWestern();

    [GeneratedRegex(@"^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|table|meta|head|body)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Html();

    [GeneratedRegex(@"^\s*(<\?xml|<!--|<!DOCTYPE|<[\w:.-]+(\s+[\w:.-]+\s*=[^>]*)?>\s*<)")]
    private static partial Regex Xml();

    [GeneratedRegex(@"^\s*(\[\s*)?\{\s*""[^""\n]*""\s*:")]
    private static partial Regex Json();
}
