using Mono.Cecil;

namespace YardController.Image;

/// <summary>One of our assemblies, as the metadata processor is to see it.</summary>
public static class PreparedCopy
{
    /// <returns>The path of the copy, which is in the folder.</returns>
    public static string Write(string assembly, IEnumerable<string> references, string folder)
    {
        using var resolver = new DefaultAssemblyResolver();
        Array.ForEach(resolver.GetSearchDirectories(), resolver.RemoveSearchDirectory);
        references.Select(Path.GetDirectoryName).ToList().ForEach(resolver.AddSearchDirectory);
        using var module = ModuleDefinition.ReadModule(assembly, new ReaderParameters(ReadingMode.Immediate) { AssemblyResolver = resolver });
        CompilerAttributes.Drop(module);
        SpanBoxing.Apply(module);
        string copy = Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetFileName(assembly));
        module.Write(copy);
        return copy;
    }
}
