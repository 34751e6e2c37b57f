using System.Globalization;
using System.Xml.Linq;
using ExcelNumberFormat;

namespace YardController.Simulator.Lists.Tables;

/// <summary>The two things in a workbook's styles that carry meaning: the line through a cell, and the format of its number.</summary>
internal sealed class CellStyles
{
    /// <summary>Excel's own limit.</summary>
    private const int MaxFormatLength = 255;

    private const double LastDay = 2_958_465;

    private readonly List<(bool Struck, int Format)> styles;
    private readonly bool[] strikingRules;
    private readonly Dictionary<int, Lazy<NumberFormat>> formats = [];

    public CellStyles(XElement? sheet)
    {
        bool[] struck = [.. sheet.Child("fonts").All("font").Select(font => font.Strikes())];
        styles = [.. sheet.Child("cellXfs").All("xf").Select(style => (struck.ElementAtOrDefault(style.Whole("fontId") ?? 0), style.Whole("numFmtId") ?? 0))];
        strikingRules = [.. sheet.Child("dxfs").All("dxf").Select(rule => rule.Child("font").Strikes())];
        foreach (XElement format in sheet.Child("numFmts").All("numFmt"))
        {
            if (format.Get("formatCode") is { Length: <= MaxFormatLength } code)
            {
                formats[format.Whole("numFmtId") ?? 0] = new(() => new NumberFormat(code));
            }
        }
    }

    public bool IsStruck(int style) => styles.ElementAtOrDefault(style).Struck;

    public bool RuleStrikes(int? rule) => strikingRules.ElementAtOrDefault(rule ?? -1);

    /// <returns>
    /// The value, never rounded, with the unit that the format puts after it. Then what the sheet shows, if that is more than a
    /// way to write the value: a wagon number in 00 00 0000 000-0, or words.
    /// </returns>
    public (string Text, string? Shown) Write(double number, int style)
    {
        int id = styles.ElementAtOrDefault(style).Format;
        NumberFormat? format = formats.GetValueOrDefault(id)?.Value;
        if ((format?.IsDateTimeFormat ?? IsBuiltInDate(id)) && number is >= 0 and <= LastDay)
        {
            // A length that a spreadsheet took for a date must not pass as a number.
            return (DateTime.FromOADate(number).ToString(number < 1 ? "HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture), null);
        }

        string text = number.ToString("0.##########", CultureInfo.InvariantCulture);
        string shown = Row.Clean(format?.Format(number, CultureInfo.InvariantCulture) ?? text);
        string after = shown[(shown.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..].Trim();
        bool plain = shown.Length == 0 || double.TryParse(shown, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out _);
        bool padded = shown is ['0', >= '0' and <= '9', ..] && double.IsInteger(number) && shown.All(char.IsAsciiDigit);
        return (after.Any(char.IsLetter) ? $"{text} {after}" : text, plain && !padded ? null : shown);
    }

    private static bool IsBuiltInDate(int id) => id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);
}
