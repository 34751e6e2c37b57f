using System.Text.RegularExpressions;

namespace YardController.Simulator.Reports;

/// <summary>Keeps a user's text from being taken for a formula, a number or a date when a CSV file is opened.</summary>
public static partial class SpreadsheetText
{
    public static string Of(string text)
    {
        string guarded = FormulaAfterSeparator().Replace(text, "$0'");
        return PlainlyText().IsMatch(text) ? guarded : "'" + guarded;
    }

    /// <summary>It begins with a letter, and is no truth value and no date such as MAR-1.</summary>
    [GeneratedRegex(@"^(?!(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/. ]*\d)\p{L}", RegexOptions.IgnoreCase)]
    private static partial Regex PlainlyText();

    /// <summary>A spreadsheet that expects another separator than the comma splits the field here, whatever its quotes.</summary>
    [GeneratedRegex(@"[;\t\r\n](?=[\s""]*[-=+@])")]
    private static partial Regex FormulaAfterSeparator();
}
