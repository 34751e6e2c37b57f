using YardController.Simulator.Input;

namespace YardController.Simulator.Lists;

/// <summary>Gathers what is wrong with a list, and what its user should hear although it can be humped.</summary>
internal sealed class Findings(string name)
{
    private const int MostOfAKind = 20;

    private readonly List<string> warnings = [];
    private readonly HashSet<string> said = [];
    private readonly Dictionary<string, int> counts = [];

    public Problems Problems { get; } = new(name);

    /// <summary>Where problems with the columns are reported.</summary>
    public int HeaderLine { get; set; } = 1;

    /// <summary>Whether a profile would mend something that was refused.</summary>
    public bool WantsProfile { get; set; }

    public IEnumerable<string> Warnings =>
        warnings.Concat(counts.Where(kind => kind.Value > MostOfAKind).Select(kind => $"{name}: and {kind.Value - MostOfAKind} more warnings about {kind.Key}."));

    public void Refuse(int line, string text) => Problems.Add(line, text);

    public void RefuseColumns(string text)
    {
        WantsProfile = true;
        Problems.Add(HeaderLine, text);
    }

    /// <summary>The same words are said once, at the first line that they fit.</summary>
    /// <param name="kind">For a warning that every row could get, so that one kind does not bury the others.</param>
    public void Warn(int line, string text, string? kind = null)
    {
        if (said.Add(text) && (kind is null || (counts[kind] = counts.GetValueOrDefault(kind) + 1) <= MostOfAKind))
        {
            warnings.Add(Problems.At(line, text));
        }
    }
}
