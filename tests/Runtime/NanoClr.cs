using YardController.Image;

namespace YardController.Runtime;

/// <summary>A nanoFramework runtime on this machine: the nanoclr tool, or the POSIX host from nf-interpreter.</summary>
public sealed class NanoClr(string path)
{
    private const string Tool = "nanoclr";

    /// <param name="given">Without it, the tool is looked for on the PATH.</param>
    public static NanoClr Find(string? given)
    {
        IEnumerable<string> places = given is not null ? [given]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? Tool + ".exe" : Tool));
        string problem = given is null ? $"there is no {Tool} on the PATH" : $"there is no file {given}";
        return new NanoClr(Path.GetFullPath(places.FirstOrDefault(File.Exists) ?? throw new ToolException($"{problem}. Name a nanoCLR with --nanoclr.", ToolException.BadInput)));
    }

    /// <returns>The lines that it printed. Its exit status means nothing: it is 0 even after a crash of the program.</returns>
    public IReadOnlyList<string> Run(IEnumerable<PeFile> assemblies)
    {
        string[] verb = Path.GetFileNameWithoutExtension(path).Equals(Tool, StringComparison.OrdinalIgnoreCase) ? ["run"] : [];
        Outcome outcome = Outcome.Of(path, [.. verb, "--assemblies", .. assemblies.Select(assembly => assembly.Path)]);
        File.WriteAllText(LogPath, outcome.AllText);
        return outcome.Output.Split('\n', StringSplitOptions.TrimEntries);
    }

    /// <summary>Holds all that the last run printed.</summary>
    public static string LogPath => Path.Combine(Toolchain.WorkFolder, "nanoclr.log");
}
