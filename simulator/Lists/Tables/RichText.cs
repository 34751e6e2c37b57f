using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace YardController.Simulator.Lists.Tables;

/// <summary>A cell's text. Each run of it has a font of its own, or else the cell's.</summary>
internal sealed partial record RichText(string Text, bool HasStruckRun, bool HasUnstruckRun, bool HasPlainRun)
{
    public static RichText Of(XElement? text)
    {
        var runs = text.All("r").Prepend(text).Select(run => (Text: run.Child("t")?.Value ?? "", Font: run.Child("rPr"))).ToList();
        var fonts = runs.Where(run => !string.IsNullOrWhiteSpace(run.Text)).Select(run => run.Font).ToList();
        return new RichText(
            Row.Clean(Escape().Replace(string.Concat(runs.Select(run => run.Text)), escape => XmlConvert.DecodeName(escape.Value))),
            fonts.Exists(font => font.Strikes()),
            fonts.Exists(font => font is not null && !font.Strikes()),
            fonts.Contains(null));
    }

    public Strike StrikeIn(bool struckCell) =>
        !HasStruckRun && !(HasPlainRun && struckCell) ? Strike.None : HasUnstruckRun || (HasPlainRun && !struckCell) ? Strike.Part : Strike.Whole;

    /// <summary>How a workbook writes a line break or another control character.</summary>
    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();
}
