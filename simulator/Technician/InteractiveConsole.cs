using PrettyPrompt;
using PrettyPrompt.Consoles;

namespace YardController.Simulator.Technician;

/// <summary>A session in a terminal, with history and completion. The board runs on while a line is being typed.</summary>
public sealed class InteractiveConsole(ConsoleSession session) : SystemConsole, IConsole
{
    private const int CompletionRows = 6;

    /// <summary>The prompt would take a burst of keys for one pasted text, and run its lines together.</summary>
    bool IConsole.KeyAvailable => false;

    public async Task RunAsync()
    {
        List<string> help = [.. session.SimHelp, "quit - Leave the console"];
        session.Quietly(() =>
        {
            help.AddRange(session.Client.Require("help").Select(line => line.Raw));
            help.AddRange(session.Client.Ask("settings").Data.Where(line => line.Name == "set").Select(line => $"set {line.Raw.Split(' ')[1]} - {line.Raw}"));
        });

        // Enter always sends the line as it stands. A command to a hump must never be a guess.
        var keys = new KeyBindings(commitCompletion: new(new KeyPressPattern(ConsoleKey.Tab)));
        var configuration = new PromptConfiguration(keys, prompt: "yard> ", maxCompletionItemsCount: CompletionRows);
        await using var prompt = new Prompt(callbacks: new Completions(help), console: this, configuration: configuration);

        // Unasked lines scroll by above the prompt, so it starts at the foot of the window.
        Console.Write(new string('\n', Console.WindowHeight));
        Console.WriteLine($"{session.Client.Link.Name}. Try help{(session.Simulated ? " and sim help" : "")}. Tab completes, and Ctrl+D leaves.");
        var plainly = session.Show;
        for (bool goesOn = true; goesOn;)
        {
            session.Show = ShowAbovePrompt;
            var typed = await prompt.ReadLineAsync();
            session.Show = plainly;
            goesOn = !typed.IsSuccess || typed.Text.ReplaceLineEndings("\n").Split('\n').All(session.Execute);
        }
    }

    ConsoleKeyInfo IConsole.ReadKey(bool intercept)
    {
        while (!KeyAvailable)
        {
            session.Idle();
        }

        return ReadKey(intercept);
    }

    /// <summary>Scrolls only the rows above the cursor, so that the prompt and its menu stay as they were drawn.</summary>
    private static void ShowAbovePrompt(string line)
    {
        const string SaveCursor = "\e7";
        const string WholeScreenAndRestoreCursor = "\e[r\e8";
        int rowsAbove = Console.CursorTop - Console.WindowTop;
        Console.Write(rowsAbove >= 2 ? $"{SaveCursor}\e[1;{rowsAbove}r\e[{rowsAbove};1H\r\n{line}{WholeScreenAndRestoreCursor}" : $"\r\n{line}\r\n");
    }
}
