using System.Text.RegularExpressions;

namespace YardController.Simulator.Tests.Released;

/// <summary>What a program can rely on in a line: its opening words, its codes, and its keys with the types of their values. Sentences may change.</summary>
internal static partial class LineForm
{
    /// <summary>Whether a line has all that a released one had. It may have more keys.</summary>
    /// <param name="withValues">Whether every value must be the same too.</param>
    public static bool Keeps(string present, string released, bool withValues = false) => PartsOf(released, withValues).All(PartsOf(present, withValues).Contains);

    /// <summary>The released lines that no present line keeps.</summary>
    public static IEnumerable<string> Lost(IEnumerable<string> released, IReadOnlyCollection<string> present, bool withValues = false) =>
        released.Where(line => !present.Any(other => Keeps(other, line, withValues)));

    private static string[] PartsOf(string line, bool withValues)
    {
        string[] words = Sentence().Replace(Time().Replace(line, "$1"), "").Split(' ');
        bool IsKept(string word) => withValues ? !word.Contains('=') : words[0] == "error" || (Word().IsMatch(word) && !word.Contains('='));
        return [$"opens with {string.Join(' ', words.TakeWhile(IsKept))}", .. words.Where(word => word.Contains('=')).Select(field => withValues ? field : Typed(field))];
    }

    private static string Typed(string field) => field.Split('=') switch
    {
        ["code" or "stops_push" or "format" or "console", _] => field,
        [var key, var value] when Number().IsMatch(value) => $"{key}=number",
        var parts => $"{parts[0]}=word",
    };

    [GeneratedRegex(@"([#!]) -?\d+")]
    private static partial Regex Time();

    [GeneratedRegex("(: | ; | - ).*")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"^([#!]|[A-Z]?[a-z][\w|-]*)$")]
    private static partial Regex Word();

    [GeneratedRegex(@"^-?\d+(\.\d+)?$")]
    private static partial Regex Number();
}
