using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace YardController.Simulator.Technician;

/// <summary>Completes words from the board's own help, so that it fits whatever firmware the board runs.</summary>
/// <param name="help">Lines of the form <c>usage - meaning</c>.</param>
public sealed class Completions(IReadOnlyList<string> help) : PromptCallbacks
{
    /// <summary>The words that may follow those typed, each with the help of the commands that it leads to.</summary>
    public IEnumerable<IGrouping<string, string>> After(string typed)
    {
        string[] words = typed.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        words = words is ["help"] ? [] : words;
        return
            from line in help
            let usage = line.Split(" - ")[0].Split(' ').Select(word => word.Trim('[', ']').Split('|')).ToArray()
            where usage.Length > words.Length && words.Zip(usage).All(pair => pair.Second.Contains(pair.First) || IsValue(pair.Second[0]))
            from word in usage[words.Length]
            where !IsValue(word)
            group line by word;
    }

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(text[..caret].LastIndexOf(' ') + 1, caret));

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>(
        [
            .. After(text[..spanToBeReplaced.Start]).Select(choice => new CompletionItem(
                choice.Key,
                getExtendedDescription: _ => Task.FromResult(new FormattedString(string.Join('\n', choice))))),
        ]);

    protected override Task<bool> ShouldOpenCompletionWindowAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        Task.FromResult(char.IsAsciiLetter(keyPress.ConsoleKeyInfo.KeyChar));

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
    [
        (new(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) => Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("quit", null) : null)),
    ];

    private static bool IsValue(string word) => word.Length == 0 || !char.IsAsciiLetterLower(word[0]);
}
