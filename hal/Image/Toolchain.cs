using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace YardController.Image;

/// <summary>Restores, compiles and processes the projects that need more of nanoFramework than CoreLibrary.</summary>
public sealed partial class Toolchain(IReadOnlyList<string> sources, string? packages, string? processorPath)
{
    private static readonly string Checkout = typeof(Toolchain).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Checkout").Value!;

    private MetadataProcessor? processor = processorPath is null ? null : new(processorPath);

    /// <summary>Apart from the ordinary build's, since the packages may come from elsewhere.</summary>
    public static string WorkFolder => InCheckout("artifacts/nano");

    /// <summary>Known once a project has been built.</summary>
    public MetadataProcessor Processor => processor ?? throw new InvalidOperationException("Nothing has been built yet.");

    public static string InCheckout(string path) => Path.GetFullPath(Path.Combine(Checkout, path));

    /// <summary>An MSBuild argument. Unescaped, a comma or semicolon would end the value.</summary>
    public static string Property(string name, string value) => $"-property:{name}={value.Replace("%", "%25").Replace(";", "%3B").Replace(",", "%2C")}";

    /// <summary>The packages that NuGet's messages say it could not find.</summary>
    public static IReadOnlyList<string> MissingPackages(string restoreLog) =>
        [.. NotFound().Matches(restoreLog).Select(match => match.Groups["id"].Value).Distinct().Order(StringComparer.Ordinal)];

    /// <param name="project">From the root of the checkout.</param>
    public NanoProgram Build(string project, params string[] properties)
    {
        string[] common =
        [
            InCheckout(project), "-nologo", "-nodeReuse:false", Property("Configuration", "Release"), Property("ArtifactsPath", WorkFolder),
            Property("MetadataProcessorVersion", processorPath is null ? MetadataProcessor.Version : ""), .. properties,
        ];
        Restore(common);

        string facts = Path.Combine(WorkFolder, "build.json");
        Outcome build = Outcome.Of(
            "dotnet",
            ["msbuild", .. common, "-verbosity:quiet", "-target:Build", "-getProperty:TargetPath,NuGetPackageRoot", "-getItem:ReferencePath", $"-getResultOutputFile:{facts}"]);
        if (build.ExitStatus != 0)
        {
            throw new ToolException($"{project} does not compile.\n{build.AllText}", ToolException.CheckFailed);
        }

        JsonNode built = JsonNode.Parse(File.ReadAllText(facts))!;
        processor ??= MetadataProcessor.FromPackage((string)built["Properties"]!["NuGetPackageRoot"]!);
        string[] references = [.. built["Items"]!["ReferencePath"]!.AsArray().Select(item => (string)item!["FullPath"]!)];
        ILookup<bool, string> ours = references.ToLookup(path => path.StartsWith(Path.Combine(WorkFolder, "bin"), StringComparison.Ordinal));
        string[] libraries = [.. ours[false].OrderBy(path => Path.GetFileName(path) != "mscorlib.dll")];
        string folder = Path.Combine(WorkFolder, "pe", Path.GetFileNameWithoutExtension(project));
        string[] own = [.. ours[true].Append((string)built["Properties"]!["TargetPath"]!).Select(assembly => PreparedCopy.Write(assembly, references, folder))];
        return new NanoProgram(
            [.. libraries.Select(path => PeFile.Read(Path.ChangeExtension(path, ".pe")))],
            [.. own.Select(assembly => Processor.Process(assembly, [.. libraries, .. own.SkipLast(1)]))]);
    }

    [GeneratedRegex(@"NU110[123]: Unable to find (?:a stable )?package '?(?<id>[\w.]*\w)")]
    private static partial Regex NotFound();

    private void Restore(string[] common)
    {
        Outcome restore = Outcome.Of(
            "dotnet",
            [
                "restore", .. common,
                .. sources.SelectMany(source => new[] { "--source", Directory.Exists(source) ? Path.GetFullPath(source) : source }),
                .. packages is null ? Array.Empty<string>() : ["--packages", Path.GetFullPath(packages)],
            ]);
        if (restore.ExitStatus == 0)
        {
            return;
        }

        IReadOnlyList<string> missing = MissingPackages(restore.AllText);
        string message = missing.Count == 0
            ? $"nanoFramework's packages could not be restored.\n{restore.AllText}"
            : $"These packages are missing, or not there in the pinned version:\n{string.Concat(missing.Select(id => $"  {id}\n"))}"
                + "Name a feed or folder that has them with --source. The metadata processor may also be given with --metadata-processor.";
        throw new ToolException(message, ToolException.BadInput);
    }
}
