using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mono.Cecil;

namespace YardController.Benchmarks;

/// <summary>A second copy of this whole program, in which the code that a board runs is instrumented.</summary>
public sealed class MeteredContext : AssemblyLoadContext
{
    private static readonly string[] Plain = ["yard", "YardController.Board.Rig", "YardController.Benchmarks"];

    private readonly List<string> methodNames = [];
    private readonly Dictionary<int, string[][]> priceNames = [];

    public MeteredContext()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var nanoCorlib = ModuleDefinition.ReadModule(PathOf("nano/mscorlib"));
        foreach (Assembly assembly in BoardAssemblies)
        {
            using var module = ModuleDefinition.ReadModule(PathOf(assembly.GetName().Name!), new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true });
            var instrumenter = new Instrumenter(module, nanoCorlib, methodNames);
            instrumenter.Rewrite();
            instrumenter.PriceNames.ToList().ForEach(method => priceNames.Add(method.Key, method.Value));
            using var image = new MemoryStream();
            module.Write(image);
            image.Position = 0;
            LoadFromStream(image);
        }
    }

    /// <summary>The code that a board runs, as the caller's context has it.</summary>
    public static IReadOnlyList<Assembly> BoardAssemblies => [typeof(Hal.IBoard).Assembly, typeof(Firmware.Controller).Assembly, typeof(Board.Ring).Assembly];

    public static string PathOf(string assemblyName) => Path.Combine(AppContext.BaseDirectory, assemblyName + ".dll");

    /// <summary>Calls <see cref="MeteredRun.Measure"/> in the copy. Only the framework's types can cross over.</summary>
    public JsonObject Measure(Trial trial, bool slow)
    {
        Type run = LoadFromAssemblyName(typeof(MeteredRun).Assembly.GetName()).GetType(typeof(MeteredRun).FullName!)!;
        object[] arguments = [methodNames, priceNames, JsonSerializer.Serialize(trial), slow];
        return (JsonObject)run.GetMethod(nameof(MeteredRun.Measure))!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
    }

    protected override Assembly? Load(AssemblyName assemblyName) => Plain.Contains(assemblyName.Name) ? LoadFromAssemblyPath(PathOf(assemblyName.Name!)) : null;
}
