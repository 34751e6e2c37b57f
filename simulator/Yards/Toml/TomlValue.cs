namespace YardController.Simulator.Yards.Toml;

/// <summary>A TOML value that remembers its line, which the library's own model does not.</summary>
/// <param name="Content">A double, string or bool, a list of values, a dictionary of them, or null for a date.</param>
internal sealed record TomlValue(int Line, object? Content)
{
    public Dictionary<string, TomlValue>? Table => Content as Dictionary<string, TomlValue>;

    public List<TomlValue>? Items => Content as List<TomlValue>;

    public static TomlValue NewTable(int line) => new(line, new Dictionary<string, TomlValue>());

    public override string ToString() => Content switch
    {
        double number => $"{number}",
        string text => Input.Problems.Quote(text),
        bool flag => flag ? "true" : "false",
        List<TomlValue> => "a list",
        null => "a date or time",
        _ => "a table",
    };
}
