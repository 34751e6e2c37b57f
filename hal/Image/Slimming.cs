using Mono.Cecil;

namespace YardController.Image;

/// <summary>
/// Prepares our assemblies for the metadata processor. No instruction changes. A .pe file spells out every
/// name, so classes, fields and non-virtual methods get short ones; the firmware finds nothing by reflection.
/// </summary>
public static class Slimming
{
    private const string Embedded = "Microsoft.CodeAnalysis.EmbeddedAttribute";

    /// <summary>No method of ours begins in lower case, so a short name cannot meet one that is kept.</summary>
    private const string Letters = "abcdefghijklmnopqrstuvwxyz";

    /// <returns>The paths of the slimmed copies, in the same order.</returns>
    public static IReadOnlyList<string> Copy(IReadOnlyList<string> assemblies, IEnumerable<string> references, string folder)
    {
        using var resolver = new DefaultAssemblyResolver();
        Array.ForEach(resolver.GetSearchDirectories(), resolver.RemoveSearchDirectory);
        references.Select(Path.GetDirectoryName).ToList().ForEach(resolver.AddSearchDirectory);
        var reading = new ReaderParameters(ReadingMode.Immediate) { AssemblyResolver = resolver, InMemory = true };
        List<ModuleDefinition> modules = [.. assemblies.Select(path => ModuleDefinition.ReadModule(path, reading))];
        Apply(modules);

        Directory.CreateDirectory(folder);
        string[] copies = [.. assemblies.Select(path => Path.Combine(folder, Path.GetFileName(path)))];
        foreach (var (module, copy) in modules.Zip(copies))
        {
            module.Write(copy);
        }

        return copies;
    }

    /// <param name="modules">All that use each other's members.</param>
    public static void Apply(IReadOnlyList<ModuleDefinition> modules)
    {
        foreach (ModuleDefinition module in modules)
        {
            DropCompilerAttributes(module);
        }

        DropUnusedMethods(modules);
        ShortenMembers(modules);
        ShortenClasses(modules);
    }

    /// <summary>The metadata processor keeps all that is public, and some of it serves only the simulator.</summary>
    private static void DropUnusedMethods(IReadOnlyList<ModuleDefinition> modules)
    {
        HashSet<string> used = [.. modules.SelectMany(Uses).Select(member => member.FullName)];
        foreach (TypeDefinition type in modules.SelectMany(module => module.GetTypes()))
        {
            type.Methods.Where(method => CanBeRenamed(method) && !method.IsSpecialName && method != type.Module.EntryPoint && !used.Contains(method.FullName))
                .ToList().ForEach(method => type.Methods.Remove(method));
        }
    }

    /// <summary>An interface keeps its name, because the runtime finds an explicit implementation by it.</summary>
    private static void ShortenClasses(IReadOnlyList<ModuleDefinition> modules)
    {
        TypeDefinition[] classes =
        [
            .. modules.SelectMany(module => module.Types)
                .Where(type => type is { IsInterface: false, IsValueType: false } && type.Namespace.StartsWith(nameof(YardController), StringComparison.Ordinal) && !Has(type, "TestClassAttribute")),
        ];
        var shortNames = classes.Index().ToDictionary(entry => entry.Item.FullName, entry => ShortName(entry.Index));
        foreach (TypeReference type in modules.SelectMany(module => module.GetTypeReferences()).Concat(classes).ToList())
        {
            if (shortNames.TryGetValue(type.FullName, out string? name))
            {
                (type.Namespace, type.Name) = ("", name);
            }
        }
    }

    private static void ShortenMembers(IReadOnlyList<ModuleDefinition> modules)
    {
        Dictionary<string, string> shortNames = [];
        List<MemberReference> members = [.. modules.SelectMany(Uses)];
        foreach (TypeDefinition type in modules.SelectMany(module => module.GetTypes()).Where(type => !type.IsEnum))
        {
            // The runtime looks for a member in the type that declares it, so each type can use the same few names.
            MemberReference[] renamed = [.. type.Fields.Where(field => !field.IsLiteral), .. type.Methods.Where(CanBeRenamed)];
            foreach (var (number, member) in renamed.Index())
            {
                shortNames[member.FullName] = ShortName(number);
            }

            members.AddRange(renamed);
        }

        foreach (var (member, name) in members.Distinct().Select(member => (member, shortNames.GetValueOrDefault(member.FullName, member.Name))).ToList())
        {
            member.Name = name;
        }
    }

    /// <summary>Overriding goes by name, and so do the test launcher's reports.</summary>
    private static bool CanBeRenamed(MethodDefinition method) =>
        method is { IsVirtual: false, IsConstructor: false, HasBody: true } && !Has(method, "TestMethodAttribute");

    private static bool Has(ICustomAttributeProvider owner, string attributeName) => owner.CustomAttributes.Any(attribute => attribute.AttributeType.Name == attributeName);

    private static string ShortName(int number) => (number < Letters.Length ? "" : ShortName((number / Letters.Length) - 1)) + Letters[number % Letters.Length];

    private static IEnumerable<MemberReference> Uses(ModuleDefinition module) => module.GetTypes()
        .SelectMany(type => type.Methods)
        .Where(method => method.HasBody)
        .SelectMany(method => method.Body.Instructions)
        .Select(step => step.Operand)
        .OfType<MemberReference>()
        .Where(member => member is FieldReference or (MethodReference and not MethodSpecification));

    /// <summary>
    /// The metadata processor drops the attribute types that newer C# embeds, but numbers the owners
    /// of other attributes as if it had not. Each test would so get another's attributes.
    /// </summary>
    private static void DropCompilerAttributes(ModuleDefinition module)
    {
        List<TypeDefinition> embedded = [.. module.Types.Where(type => type.CustomAttributes.Any(attribute => attribute.AttributeType.FullName == Embedded))];
        foreach (ICustomAttributeProvider owner in module.GetTypes().SelectMany(AttributeOwners).Append(module))
        {
            owner.CustomAttributes.Where(attribute => embedded.Contains(attribute.AttributeType)).ToList().ForEach(attribute => owner.CustomAttributes.Remove(attribute));
        }

        embedded.ForEach(type => module.Types.Remove(type));
    }

    private static IEnumerable<ICustomAttributeProvider> AttributeOwners(TypeDefinition type) =>
    [
        type, .. type.Interfaces, .. type.Fields, .. type.Properties, .. type.Methods,
        .. type.Methods.Select(method => method.MethodReturnType), .. type.Methods.SelectMany(method => method.Parameters),
    ];
}
