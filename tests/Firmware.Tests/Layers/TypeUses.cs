using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Firmware.Tests.Layers;

/// <summary>The types that a compiled type names: as its base, in fields, signatures and locals, and in its instructions.</summary>
public static class TypeUses
{
    public static IEnumerable<TypeReference> Of(TypeDefinition type) => Named(type).SelectMany(Unwrap);

    private static IEnumerable<TypeReference> Named(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(face => face.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(Signature),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => Named(method.Body)),
    ];

    private static IEnumerable<TypeReference> Named(MethodBody body) =>
    [
        .. body.Variables.Select(local => local.VariableType),
        .. body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. body.Instructions.SelectMany(step => step.Operand switch
        {
            MethodReference method => Signature(method).Append(method.DeclaringType).Concat((method as GenericInstanceMethod)?.GenericArguments ?? []),
            FieldReference field => [field.FieldType, field.DeclaringType],
            TypeReference type => [type],
            _ => [],
        }),
    ];

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> Unwrap(TypeReference type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType instance => instance.GenericArguments.SelectMany(Unwrap).Append(instance.ElementType),
        TypeSpecification wrapper => Unwrap(wrapper.ElementType),
        _ => [type],
    };
}
