using System.ComponentModel;
using System.Diagnostics;

namespace YardController.Image;

/// <summary>How another program ended, and what it printed.</summary>
public sealed record Outcome(int ExitStatus, string Output, string Errors)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(20);

    public string AllText => (Output + Errors).Trim();

    public static Outcome Of(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                throw new ToolException($"{program} had not ended after {Patience.TotalMinutes} minutes, and was stopped.", ToolException.CheckFailed);
            }

            return new Outcome(process.ExitCode, output.Result, errors.Result);
        }
        catch (Win32Exception error)
        {
            throw new ToolException($"{program} cannot be started: {new Win32Exception(error.NativeErrorCode).Message}.", ToolException.BadInput);
        }
    }
}
