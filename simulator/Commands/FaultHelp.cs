using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using YardController.Simulator.Faults;

namespace YardController.Simulator.Commands;

/// <summary>Lists the kinds of fault below the help of any command that takes <c>--fault</c>.</summary>
public sealed class FaultHelp(SynchronousCommandLineAction standard) : SynchronousCommandLineAction
{
    public const string OptionName = "--fault";

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new FaultHelp((SynchronousCommandLineAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int status = standard.Invoke(parseResult);
        if (parseResult.CommandResult.Command.Options.Any(option => option.Name == OptionName))
        {
            TextWriter output = parseResult.InvocationConfiguration.Output;
            int width = FaultKind.All.Max(kind => kind.Syntax.Length);
            output.WriteLine();
            output.WriteLine("Faults (put a number for the word in capitals):");
            foreach (FaultKind kind in FaultKind.All)
            {
                output.WriteLine($"  {kind.Syntax.PadRight(width)}  {kind.Meaning}");
            }
        }

        return status;
    }
}
