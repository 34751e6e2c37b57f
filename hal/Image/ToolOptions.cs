using System.CommandLine;

namespace YardController.Image;

/// <summary>The options that say where nanoFramework's packages and tools are, and the frame of a command that needs them.</summary>
public sealed class ToolOptions
{
    private readonly Option<string[]> sources = new("--source") { Description = "A NuGet feed or folder, in place of the configured ones. May be repeated.", HelpName = "FEED" };
    private readonly Option<string> packages = new("--packages") { Description = "The folder to restore into, in place of NuGet's global one.", HelpName = "FOLDER" };

    private readonly Option<string> processor = new("--metadata-processor")
    {
        Description = "Your own metadata processor 3.0: its console program, its MSBuild task's .dll, or that file's folder.",
        HelpName = "PATH",
    };

    public static int Invoke(RootCommand command, string[] args, TextWriter output, TextWriter messages)
    {
        ParseResult parsed = command.Parse(args);
        try
        {
            int status = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = output, Error = messages });
            return parsed.Errors.Count > 0 ? ToolException.BadInput : status;
        }
        catch (Exception error) when (error is ToolException or IOException or UnauthorizedAccessException)
        {
            messages.WriteLine(error.Message);
            return (error as ToolException)?.ExitStatus ?? ToolException.BadInput;
        }
    }

    public void AddTo(Command command)
    {
        command.Options.Add(sources);
        command.Options.Add(packages);
        command.Options.Add(processor);
    }

    public Toolchain Open(ParseResult parsed) => new(parsed.GetValue(sources) ?? [], parsed.GetValue(packages), parsed.GetValue(processor));
}
