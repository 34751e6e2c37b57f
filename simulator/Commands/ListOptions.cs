using System.CommandLine;
using YardController.Simulator.Input;
using YardController.Simulator.Lists;

namespace YardController.Simulator.Commands;

/// <summary>The options of every command that reads cut lists.</summary>
public sealed class ListOptions
{
    private readonly Option<string?> profile = new("--profile") { HelpName = "FILE", Description = "Says how your cut lists are written: headings, units, order and encoding." };
    private readonly Option<string?> blocks = new("--blocks") { HelpName = "FILE", Description = "A table with the columns block and track, for lists that give blocks." };
    private readonly Option<string?> encoding = new("--encoding") { HelpName = "NAME", Description = "The encoding of a list that is not Unicode, such as windows-1251." };
    private readonly Option<string> order = CommonOptions.Choice("--order", "Hump a list from its first row, from its last, or by its sequence or cut numbers.", ["rows", "reverse", "numbers"]);

    public IReadOnlyList<Option> All => [profile, blocks, encoding, order];

    public void AddTo(Command command)
    {
        foreach (Option option in All)
        {
            command.Options.Add(option);
        }
    }

    public Option? FirstGiven(ParseResult parsed) => All.FirstOrDefault(option => IsGiven(parsed, option));

    /// <summary>Reads and checks the files that the options name.</summary>
    public ListSettings Load(ParseResult parsed)
    {
        string? encodingName = parsed.GetValue(encoding);
        if (encodingName is not null && InputFile.EncodingNamed(encodingName) is null)
        {
            throw new BadInputException($"--encoding is {Problems.Quote(encodingName)}. Give {InputFile.EncodingExamples}.");
        }

        ListProfile? given = parsed.GetValue(profile) is { } profilePath ? ListProfile.Load(profilePath) : null;
        return new ListSettings
        {
            Profile = given,
            Blocks = parsed.GetValue(blocks) is { } blocksPath ? BlockTable.Load(blocksPath, encodingName ?? given?.Encoding) : null,
            Encoding = encodingName,
            Order = IsGiven(parsed, order) ? Enum.Parse<RowOrder>(parsed.GetRequiredValue(order), ignoreCase: true) : null,
        };
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };
}
