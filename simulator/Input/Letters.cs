using System.Text;

namespace YardController.Simulator.Input;

/// <summary>Brings the ways of typing one word together. The program runs without the tables that <c>string.Normalize</c> needs.</summary>
internal static class Letters
{
    private const string Accented = "àáâãåąāăçćčďèéêëęěēėğìíîïīįľłñńňòóôõőřśšşșťțùúûůūűýźżžёй";
    private const string Bare = "aaaaaaaacccdeeeeeeeegiiiiiillnnnooooorssssttuuuuuuyzzzеи";

    /// <summary>Lower case, with umlauts spelled out, and without accents or invisible signs.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char letter in text.ToLowerInvariant())
        {
            _ = letter switch
            {
                <= '~' => plain.Append(letter),
                'ä' => plain.Append("ae"),
                'ö' => plain.Append("oe"),
                'ü' => plain.Append("ue"),
                'ß' => plain.Append("ss"),
                '\u0308' when plain.Length > 0 && plain[^1] is 'a' or 'o' or 'u' => plain.Append('e'),
                (>= '\u0300' and <= '\u036f') or '\u00ad' or (>= '\u200b' and <= '\u200f') or '\u2060' => plain,

                // The full-width forms of ASCII.
                >= '！' and <= '～' => plain.Append((char)(letter - '！' + '!')),
                _ => plain.Append(Accented.IndexOf(letter) is >= 0 and var place ? Bare[place] : letter),
            };
        }

        return plain.ToString();
    }
}
