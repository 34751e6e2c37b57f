namespace YardController.Simulator.Input;

/// <summary>Gathers what is wrong with one file, so that its author can mend everything in one go.</summary>
public sealed class Problems(string fileName)
{
    private const int MaxShown = 50;
    private const int MaxQuotedLength = 60;

    private readonly HashSet<(int Line, string Text)> found = [];

    public bool Any => found.Count > 0;

    /// <summary>Lines that end the message, after all the problems.</summary>
    public string? Advice { get; set; }

    /// <summary>The user's own text, made fit for one line of a terminal.</summary>
    public static string Quote(string text) => $"\"{OneLine(text, MaxQuotedLength)}\"";

    public static string OneLine(string text, int maxLength)
    {
        string shown = string.Concat(text.Take(maxLength).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > maxLength ? shown + "..." : shown;
    }

    public string At(int line, string text) => $"{fileName}, line {line}: {text}";

    public void Add(int line, string text) => found.Add((line, text));

    /// <summary>Adds a problem that makes further reading pointless, and gives the error to throw.</summary>
    public BadInputException Fatal(int line, string text)
    {
        Add(line, text);
        return Error();
    }

    public void ThrowIfAny()
    {
        if (Any)
        {
            throw Error();
        }
    }

    private BadInputException Error()
    {
        var lines = found.OrderBy(problem => problem.Line).Take(MaxShown).Select(problem => At(problem.Line, problem.Text)).ToList();
        if (found.Count > MaxShown)
        {
            lines.Add($"{fileName}: and {found.Count - MaxShown} more.");
        }

        return new BadInputException(string.Join(Environment.NewLine, Advice is null ? lines : [.. lines, Advice]));
    }
}
