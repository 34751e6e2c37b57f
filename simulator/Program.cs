using System.CommandLine;
using YardController.Simulator;
using YardController.Simulator.Commands;

var root = new RootCommand("A hump-yard controller and its simulator.");
foreach (var command in typeof(IYardCommand).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IYardCommand)))
    .Select(type => (IYardCommand)Activator.CreateInstance(type)!)
    .OrderBy(command => command.HelpOrder))
{
    root.Subcommands.Add(command.Build());
}

try
{
    var parsed = root.Parse(args);
    int status = await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : status;
}
catch (BadInputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
