using Fastenshtein;

namespace YardController.Simulator.Input;

public static class Spelling
{
    private const int MaxComparedLength = 40;

    /// <summary>The known word that was most likely meant. One that holds the whole word wins, as units are often left off.</summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        string typed = word[..Math.Min(word.Length, MaxComparedLength)].ToLowerInvariant();
        return known
            .OrderByDescending(candidate => typed.Length > 2 && candidate.Contains(typed, StringComparison.Ordinal))
            .ThenBy(candidate => Levenshtein.Distance(typed, candidate))
            .First();
    }
}
