using System.Text.RegularExpressions;
using YardController.Simulator.Input;

namespace YardController.Simulator.Lists;

/// <summary>Finds wagon numbers that were probably mistyped. They do not stop the humping.</summary>
internal static partial class WagonNumbers
{
    public const int UicDigits = 12;

    public static void Check(IEnumerable<WagonRow> rows, Findings findings)
    {
        Dictionary<string, int> firstLines = [];
        foreach (var (line, _, _, wagon) in rows)
        {
            string id = Problems.Quote(wagon.Id);
            var digits = wagon.Id.Where(char.IsAsciiDigit).Select(digit => digit - '0').ToList();
            if (digits.Count == UicDigits && UicNotation().IsMatch(wagon.Id) && CheckDigit(digits) != digits[^1])
            {
                findings.Warn(line, $"wagon {id} has the check digit {digits[^1]}, but its other digits give {CheckDigit(digits)}. Check the number.");
            }

            if (RoundedBySpreadsheet().IsMatch(wagon.Id))
            {
                findings.Warn(line, $"wagon {id} looks like a number that a spreadsheet has rounded. Format the column as text.");
            }
            else if (!firstLines.TryAdd(wagon.Id, line))
            {
                findings.Warn(line, $"wagon {id} is also on line {firstLines[wagon.Id]}. Both are kept; check the number.");
            }
        }
    }

    /// <summary>Luhn's rule: double every other digit from the first, add up the digits, and make up to a ten.</summary>
    private static int CheckDigit(List<int> digits)
    {
        int sum = digits.Take(UicDigits - 1).Select((digit, place) => place % 2 == 0 ? digit * 2 : digit).Sum(term => (term / 10) + (term % 10));
        return (10 - (sum % 10)) % 10;
    }

    [GeneratedRegex("^[0-9 .–-]+$")]
    private static partial Regex UicNotation();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex RoundedBySpreadsheet();
}
