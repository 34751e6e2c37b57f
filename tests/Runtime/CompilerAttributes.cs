using Mono.Cecil;
using YardController.Image;

namespace YardController.Runtime;

/// <summary>
/// The metadata processor drops the attribute types that newer C# embeds, but numbers attributes' owners as if it had not.
/// Each test would so get another's attributes. The firmware reads no attribute, and needs none of this.
/// </summary>
public static class CompilerAttributes
{
    private const string Embedded = "Microsoft.CodeAnalysis.EmbeddedAttribute";

    /// <returns>A copy of the assembly that has neither those types nor their uses.</returns>
    public static string Strip(string assemblyPath, IEnumerable<string> references)
    {
        using var resolver = new DefaultAssemblyResolver();
        Array.ForEach(resolver.GetSearchDirectories(), resolver.RemoveSearchDirectory);
        references.Select(Path.GetDirectoryName).ToList().ForEach(resolver.AddSearchDirectory);
        using var module = ModuleDefinition.ReadModule(assemblyPath, new ReaderParameters { AssemblyResolver = resolver });
        List<TypeDefinition> embedded = [.. module.Types.Where(type => type.CustomAttributes.Any(attribute => attribute.AttributeType.FullName == Embedded))];
        foreach (ICustomAttributeProvider owner in module.GetTypes().SelectMany(Owners).Append(module))
        {
            owner.CustomAttributes.Where(attribute => embedded.Contains(attribute.AttributeType)).ToList().ForEach(attribute => owner.CustomAttributes.Remove(attribute));
        }

        embedded.ForEach(type => module.Types.Remove(type));
        string copy = Path.Combine(Directory.CreateDirectory(Path.Combine(Toolchain.WorkFolder, "stripped")).FullName, Path.GetFileName(assemblyPath));
        module.Write(copy);
        return copy;
    }

    private static IEnumerable<ICustomAttributeProvider> Owners(TypeDefinition type) =>
    [
        type, .. type.Interfaces, .. type.Fields, .. type.Properties, .. type.Methods,
        .. type.Methods.Select(method => method.MethodReturnType), .. type.Methods.SelectMany(method => method.Parameters),
    ];
}
