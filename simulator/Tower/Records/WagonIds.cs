namespace YardController.Simulator.Tower.Records;

/// <summary>How wagon ids are compared and indexed.</summary>
internal static class WagonIds
{
    private const int UicDigits = 12;
    private const int Trigram = 3;

    /// <summary>Most ids share their first letters, and looking those up takes far longer than checking the few ids that have the last ones.</summary>
    private const int SoughtLetters = 5;

    /// <summary>In capitals, without the blanks and hyphens that people set as they like.</summary>
    public static string Plain(string id) => string.Concat(id.ToUpperInvariant().Where(letter => letter != '-' && !char.IsWhiteSpace(letter) && !char.IsControl(letter)));

    /// <summary>What the index holds. It finds no text under three letters, so the id follows once more with its letters set apart.</summary>
    public static string Letters(string plainId) => $"{plainId} {Apart(plainId)}";

    /// <summary>The index's query for the end of a part of a plain id. What it finds must still be checked.</summary>
    public static string Query(string plainText)
    {
        string phrase = plainText.EnumerateRunes().Count() >= Trigram ? string.Concat(plainText.EnumerateRunes().TakeLast(SoughtLetters)) : Apart(plainText);
        return $"\"{phrase.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Letter case never counts. Blanks and hyphens do not count in a UIC number, which is grouped in many ways.</summary>
    public static bool Holds(string id, string text) =>
        id.Contains(text, StringComparison.OrdinalIgnoreCase)
        || (Plain(id) is { Length: UicDigits } digits && digits.All(char.IsAsciiDigit) && Plain(text) is { Length: > 0 } part && digits.Contains(part, StringComparison.Ordinal));

    private static string Apart(string text) => $"-{string.Join('-', text.EnumerateRunes())}-";
}
