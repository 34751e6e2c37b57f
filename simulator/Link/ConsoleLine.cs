using System.Globalization;
using System.Text.RegularExpressions;

namespace YardController.Simulator.Link;

/// <summary>
/// One line from the firmware: <c>ok</c>, <c>error 4: words</c>, <c># 1230 rolling cut=1 track=8</c>,
/// <c>! 1230 alarm code=3 subject=2: words</c>, or a reply's data such as <c>track=1 free_mm=420000</c>.
/// </summary>
public sealed partial record ConsoleLine(LineKind Kind, string Raw)
{
    /// <summary>The board's clock, for events and alarms.</summary>
    public int TimeMs { get; private init; }

    /// <summary>The first word or key, such as <c>rolling</c>.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The number of an error or alarm.</summary>
    public int Code { get; private init; }

    /// <summary>The words after the colon.</summary>
    public string Message { get; private init; } = "";

    public IReadOnlyDictionary<string, string> Fields { get; private init; } = new Dictionary<string, string>();

    public bool IsFinal => Kind is LineKind.Ok or LineKind.Error;

    public bool IsUnasked => Kind is LineKind.Event or LineKind.Alarm or LineKind.Recording;

    /// <summary>The whole number in a field that the line is known to have.</summary>
    public int this[string key] => int.Parse(Fields[key], CultureInfo.InvariantCulture);

    /// <summary>Never fails: a line that is nothing else is data.</summary>
    public static ConsoleLine Parse(string line)
    {
        line = line.TrimEnd('\r', '\n');
        if (line == "ok")
        {
            return new(LineKind.Ok, line);
        }

        if (line.StartsWith("#rec ", StringComparison.Ordinal))
        {
            return new(LineKind.Recording, line);
        }

        if (ErrorPattern().Match(line) is { Success: true } error)
        {
            return new(LineKind.Error, line) { Code = Number(error.Groups["code"].Value), Message = error.Groups["words"].Value };
        }

        var parts = PartsPattern().Match(line).Groups;
        string[][] pairs = [.. parts["body"].Value.Split(' ').Select(word => word.Split('=', 2))];
        var fields = pairs.Where(pair => pair.Length == 2).DistinctBy(pair => pair[0]).ToDictionary(pair => pair[0], pair => pair[1]);
        var kind = line.StartsWith('#') ? LineKind.Event : line.StartsWith('!') ? LineKind.Alarm : LineKind.Data;
        return new(kind, line)
        {
            TimeMs = Number(parts["time"].Value),
            Name = pairs[0][0],
            Code = Number(fields.GetValueOrDefault("code")),
            Message = parts["words"].Value,
            Fields = fields,
        };
    }

    public override string ToString() => Raw;

    private static int Number(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : 0;

    [GeneratedRegex("^error (?<code>[0-9]+): (?<words>.*)$")]
    private static partial Regex ErrorPattern();

    [GeneratedRegex("^(?:[#!] (?<time>-?[0-9]+) )?(?<body>.*?)(?:: (?<words>.*))?$", RegexOptions.Singleline)]
    private static partial Regex PartsPattern();
}
