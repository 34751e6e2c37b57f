using System.Globalization;
using System.Text.RegularExpressions;
using YardController.Simulator.Yards.Toml;

namespace YardController.Simulator.Yards;

/// <summary>Reads a grade as drawings give it: in per mille, in per cent, or as one in so many.</summary>
internal static partial class GradeNotation
{
    private const string Number = @"[0-9]{1,6}(?:[.,][0-9]{1,6})?";

    public static double? Read(Section section, string key, Limit limit)
    {
        if (section.Find(key) is not { Content: string text } value)
        {
            return section.Number(key, limit);
        }

        if (ToPerMille(text) is not { } perMille)
        {
            section.Refuse(key, $"{value} is not a grade. Write 25 (per mille, no quotes), \"25 ‰\", \"2.5 %\", \"1:40\" or \"level\". Allowed: {limit}.");
            return null;
        }

        if (!limit.Allows(perMille))
        {
            section.Refuse(key, $"{value} is {perMille:0.###} per mille, which is out of range. Allowed: {limit}.");
            return null;
        }

        return perMille;
    }

    private static double? ToPerMille(string text)
    {
        string compact = string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).ToLowerInvariant().Replace('−', '-');
        if (compact is "level" or "1:∞")
        {
            return 0;
        }

        var match = Notation().Match(compact);
        if (!match.Success || GroupedRatio().IsMatch(compact))
        {
            return null;
        }

        double number = double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        double size = match.Groups["ratio"].Success ? 1000 / number : match.Groups["percent"].Success ? number * 10 : number;
        return Math.Round(compact.StartsWith('-') ? -size : size, 3);
    }

    [GeneratedRegex($"^[+-]?(?:(?<ratio>1(?::|in))(?<number>{Number})|(?<number>{Number})(?:(?<percent>%|percent)|‰|permille|promille|mm/m))$")]
    private static partial Regex Notation();

    /// <summary>"1:1.667" is one in 1,667 to some readers and one in 1⅔ to others.</summary>
    [GeneratedRegex("(?::|in)[0-9][.,][0-9]{3}$")]
    private static partial Regex GroupedRatio();
}
