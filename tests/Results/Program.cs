using System.CommandLine;
using YardController.Results;
using YardController.Simulator;
using YardController.Simulator.Commands;

RootCommand root = ResultsCommand.Build();
root.Subcommands.Add(FixedTuner.BuildCommand());
root.Subcommands.Add(Soak.BuildCommand());
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (BadInputException error)
{
    Console.Error.WriteLine(error.Message);
    return YardProgram.BadInput;
}
