using System.Globalization;
using System.Text.RegularExpressions;

namespace YardController.Simulator.Lists;

/// <summary>
/// Reads numbers with a decimal point or comma, and with or without thousands marks. Only a number such as
/// 67,600 can be read in two ways, and the rest of the list usually shows which mark is the decimal one.
/// </summary>
internal sealed partial class NumberReader
{
    private readonly char? decimalMark;

    public NumberReader(IEnumerable<string> numbers)
    {
        var marks = numbers.Where(text => Readings(text).Count == 1).Select(text => Readings(text)[0].Mark).OfType<char>().Distinct().ToList();
        decimalMark = marks.Count == 1 ? marks[0] : null;
    }

    public static int? Whole(string text) =>
        WholeNumber().Match(text) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>No value for text that is no number, and two, a thousandfold apart, when the list does not settle it.</summary>
    public List<double> Values(string text)
    {
        var readings = Readings(text);
        return [.. readings.Where(reading => readings.Count == 1 || decimalMark is null || reading.Mark == decimalMark).Select(reading => reading.Value)];
    }

    private static List<(double Value, char? Mark)> Readings(string text)
    {
        List<(double Value, char? Mark)> readings = [];
        foreach (var (pattern, mark) in new[] { (WithPoint(), '.'), (WithComma(), ',') })
        {
            if (pattern.IsMatch(text))
            {
                string plain = string.Concat(text.Where(letter => letter is not ('.' or ',' or ' ' or '\'' or '’') || letter == mark)).Replace(',', '.');
                readings.Add((double.Parse(plain, CultureInfo.InvariantCulture), mark));
            }
        }

        return readings is [var first, var second] && first.Value == second.Value ? [(first.Value, null)] : readings;
    }

    [GeneratedRegex(@"^\+?0*([0-9]{1,9})(?:[.,]0{1,2})?(?:[eE]\+?00?)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^[+-]?(?:[0-9]{1,20}|[1-9][0-9]{0,2}(?:[, '’][0-9]{3}){1,4})(?:\.[0-9]{0,20})?(?:[eE][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+-]?(?:[0-9]{1,20}|[1-9][0-9]{0,2}(?:[. '’][0-9]{3}){1,4})(?:,[0-9]{0,20})?(?:[eE][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithComma();
}
