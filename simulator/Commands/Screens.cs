using Spectre.Console;

namespace YardController.Simulator.Commands;

/// <summary>Where tables and progress bars are drawn.</summary>
public static class Screens
{
    /// <summary>A file or a pipe has no width, and its lines should not be folded.</summary>
    private const int UnfoldedWidth = 160;

    public static IAnsiConsole On(TextWriter writer)
    {
        var output = new AnsiConsoleOutput(writer);
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = output,
            Ansi = output.IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Interactive = output.IsTerminal ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!output.IsTerminal)
        {
            console.Profile.Width = UnfoldedWidth;
        }

        return console;
    }
}
