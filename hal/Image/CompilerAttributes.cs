using Mono.Cecil;

namespace YardController.Image;

/// <summary>
/// The metadata processor drops the attribute types that newer C# embeds, but numbers the owners of other attributes
/// as if it had not. Each test would so get another's attributes. So they are dropped before it sees them.
/// </summary>
public static class CompilerAttributes
{
    private const string Embedded = "Microsoft.CodeAnalysis.EmbeddedAttribute";

    public static void Drop(ModuleDefinition module)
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
