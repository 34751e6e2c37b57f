namespace YardController.Image;

/// <summary>nanoFramework's metadata processor, which turns an assembly into the .pe file that the runtime loads.</summary>
public sealed class MetadataProcessor
{
    public const string Package = "nanoFramework.Tools.MetadataProcessor.MsBuildTask";
    public const string Version = "3.0.100";

    private const string TaskFile = Package + ".dll";

    private readonly string path;

    public MetadataProcessor(string path)
    {
        this.path = Path.GetFullPath(Directory.Exists(path) ? Path.Combine(path, TaskFile) : path);
        if (!File.Exists(this.path))
        {
            throw new ToolException($"There is no metadata processor at {this.path}. Give its console program or its MSBuild task's .dll.", ToolException.BadInput);
        }
    }

    public static MetadataProcessor FromPackage(string packageRoot) => new(Path.Combine(packageRoot, Package.ToLowerInvariant(), Version, "lib", "net6.0"));

    public PeFile Process(string assembly, IReadOnlyList<string> references)
    {
        // The console program can fail and still exit with 0, so only a new file counts as success.
        string pe = Path.ChangeExtension(assembly, ".pe");
        File.Delete(pe);
        Outcome outcome = Path.GetFileName(path).Equals(TaskFile, StringComparison.OrdinalIgnoreCase) ? RunTask(assembly, references, pe) : RunConsole(assembly, references, pe);
        if (outcome.ExitStatus != 0 || !File.Exists(pe))
        {
            throw new ToolException($"The metadata processor made no .pe file of {Path.GetFileName(assembly)}.\n{outcome.AllText}", ToolException.CheckFailed);
        }

        return PeFile.Read(pe);
    }

    private Outcome RunTask(string assembly, IReadOnlyList<string> references, string pe)
    {
        string hints = Path.ChangeExtension(assembly, ".hints");
        File.WriteAllLines(hints, references);
        string project = Toolchain.InCheckout("hal/Image/MetadataProcessor.targets");
        return Outcome.Of(
            "dotnet",
            [
                "msbuild", project, "-nologo", "-verbosity:quiet", "-nodeReuse:false",
                Toolchain.Property("TaskAssembly", path), Toolchain.Property("Parse", assembly), Toolchain.Property("Compile", pe), Toolchain.Property("Hints", hints),
            ]);
    }

    private Outcome RunConsole(string assembly, IReadOnlyList<string> references, string pe)
    {
        const string IsCoreLibrary = "false";
        string[] arguments =
        [
            .. references.SelectMany(reference => new[] { "-loadhints", Path.GetFileNameWithoutExtension(reference), reference }),
            "-parse", assembly, "-compile", pe, IsCoreLibrary,
        ];
        return Path.GetExtension(path) == ".dll" ? Outcome.Of("dotnet", [path, .. arguments]) : Outcome.Of(path, arguments);
    }
}
