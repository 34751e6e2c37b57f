using System.Globalization;
using System.Xml.Linq;

namespace YardController.Simulator.Lists.Tables;

/// <summary>Looks into a workbook's XML by local names. A missing element has no children and no attributes.</summary>
internal static class SheetXml
{
    public static IEnumerable<XElement> All(this XElement? parent, string name) => parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? Child(this XElement? parent, string name) => parent.All(name).FirstOrDefault();

    public static string? Get(this XElement? element, string name) => element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    public static int? Whole(this XElement? element, string name) => element.Get(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public static bool Flag(this XElement? element, string name) => element.Get(name) is "1" or "true";

    /// <param name="font">That of a style, or of a run of text.</param>
    public static bool Strikes(this XElement? font) => font.Child("strike") is { } strike && strike.Get("val") is null or "1" or "true";
}
