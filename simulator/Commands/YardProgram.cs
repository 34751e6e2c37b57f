using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using YardController.Simulator.Link;
using YardController.Simulator.Studies;

namespace YardController.Simulator.Commands;

/// <summary>The <c>yard</c> program: finds the command, runs it, and turns what went wrong into a message and an exit status.</summary>
public static class YardProgram
{
    public const int CheckFailed = 1;
    public const int BadInput = 2;

    public static RootCommand Build()
    {
        var root = new RootCommand("A hump-yard controller and its simulator.");
        foreach (IYardCommand command in typeof(IYardCommand).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IYardCommand)))
            .Select(type => (IYardCommand)Activator.CreateInstance(type)!)
            .OrderBy(command => command.HelpOrder))
        {
            root.Subcommands.Add(command.Build());
        }

        HelpExamples.AddTo(root);
        FaultHelp.AddTo(root);
        return root;
    }

    public static async Task<int> RunAsync(IReadOnlyList<string> args, TextWriter output, TextWriter messages)
    {
        // A file whose name begins with @ is a file, and not a list of more arguments.
        ParseResult parsed = Build().Parse(args.Count > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (ParseError error in parsed.Errors)
            {
                messages.WriteLine(error.Message);
            }

            Command command = parsed.CommandResult.Command;
            messages.WriteLine($"See 'yard {(command is RootCommand ? "" : HelpExamples.WordsOf(command) + " ")}--help'.");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = output, Error = messages });
        }
        catch (Exception error) when (error is BadInputException or LinkException or StandstillException)
        {
            messages.WriteLine(error.Message);
            return error is BadInputException ? BadInput : CheckFailed;
        }
    }
}
