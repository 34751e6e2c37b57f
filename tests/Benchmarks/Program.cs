using System.CommandLine;
using YardController.Benchmarks;
using YardController.Simulator;
using YardController.Simulator.Commands;

RootCommand command = new BenchmarkCommand().Build();
command.Subcommands.Add(new RecordBenchmark().Build());
ParseResult parsed = command.Parse(args);
try
{
    int status = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? YardProgram.BadInput : status;
}
catch (BadInputException error)
{
    Console.Error.WriteLine(error.Message);
    return YardProgram.BadInput;
}
