using System.Diagnostics;

namespace YardController.Simulator.Tests.Link;

/// <summary>The <c>yard</c> program in a process of its own.</summary>
internal static class YardProcess
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static string[] CommandLine(params string[] arguments) =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "yard.dll"), .. arguments];

    public static Process Start(string[] commandLine) => Process.Start(new ProcessStartInfo(commandLine[0], commandLine[1..])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    public static async Task<(int Status, string Output, string Messages)> RunAsync(string input, string[] commandLine)
    {
        using var process = Start(commandLine);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var messages = process.StandardError.ReadToEndAsync();
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync().WaitAsync(Patience);
            return (process.ExitCode, await output, await messages);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
