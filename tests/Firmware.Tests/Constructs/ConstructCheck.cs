using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace YardController.Firmware.Tests.Constructs;

/// <summary>Reads an assembly's types, signatures and instructions, and lists each <see cref="Construct"/> in them.</summary>
public static class ConstructCheck
{
    /// <summary>The compiler's home for array initialisers and the hash of a switch on strings, which both work.</summary>
    private const string CompilerDetails = "<PrivateImplementationDetails>";

    public static IReadOnlyList<Finding> Run(string assemblyPath)
    {
        using var resolver = new DefaultAssemblyResolver();
        Array.ForEach(resolver.GetSearchDirectories(), resolver.RemoveSearchDirectory);
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using var module = ModuleDefinition.ReadModule(assemblyPath, new ReaderParameters { AssemblyResolver = resolver });
        return [.. module.GetTypes().Where(type => !IsCompilerDetail(type)).SelectMany(InType).Distinct()];
    }

    private static bool IsCompilerDetail(TypeReference type) => type.FullName.StartsWith(CompilerDetails, StringComparison.Ordinal);

    private static IEnumerable<Finding> InType(TypeDefinition type)
    {
        IEnumerable<Construct> own = type.Interfaces.Select(face => face.InterfaceType).Append(type).Append(type.BaseType).SelectMany(InTypeUse);
        return
        [
            .. own.Select(construct => new Finding(construct, type.Name)),
            .. type.Fields.SelectMany(field => InTypeUse(field.FieldType).Select(construct => new Finding(construct, $"{type.Name}.{field.Name}"))),
            .. type.Methods.SelectMany(method => InMethod(method).Select(construct => new Finding(construct, $"{type.Name}.{method.Name}"))),
        ];
    }

    private static List<Construct> InMethod(MethodDefinition method)
    {
        List<Construct> found = [.. InSignature(method)];
        if (!method.HasBody)
        {
            return found;
        }

        if (method.DeclaringType.IsInterface && !method.IsStatic)
        {
            found.Add(Construct.DefaultInterfaceMethod);
        }

        if (method is { IsConstructor: true, IsStatic: true } && ReadsForeignStatics(method, method.DeclaringType, []))
        {
            found.Add(Construct.StaticInitialiserOrder);
        }

        method.Body.SimplifyMacros();
        var hashes = method.Body.Instructions.Where(step => step.Operand is MethodReference callee && IsCompilerDetail(callee.DeclaringType));
        var locals = method.Body.Variables.Except(hashes.Select(call => call.Next.Operand).OfType<VariableDefinition>());
        found.AddRange(locals.SelectMany(local => InTypeUse(local.VariableType)));
        found.AddRange(method.Body.Instructions.SelectMany(step => InOpcode(step).Concat(InOperand(step))));
        return found;
    }

    private static IEnumerable<Construct> InSignature(MethodReference method)
    {
        var found = method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(InTypeUse);
        return method.HasGenericParameters || method.IsGenericInstance ? found.Append(Construct.Generic) : found;
    }

    private static IEnumerable<Construct> InTypeUse(TypeReference type) => type switch
    {
        null => [],
        { MetadataType: MetadataType.Single or MetadataType.Double } or { FullName: "System.Single" or "System.Double" } => [Construct.FloatingPoint],
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } or { FullName: "System.UInt32" or "System.UInt64" } => [Construct.UnsignedNumber],
        { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } => [Construct.Generic],
        ArrayType { Rank: > 1 } => [Construct.RectangularArray],
        TypeSpecification wrapper => InTypeUse(wrapper.ElementType),

        // The compiler passes these handles to fill an array and to evaluate typeof.
        { FullName: "System.RuntimeFieldHandle" or "System.RuntimeTypeHandle" } => [],
        { IsPrimitive: false } when type.Resolve() is { IsValueType: true, IsEnum: false, IsPrimitive: false, FullName: not "System.Void" } => [Construct.Struct],
        _ => [],
    };

    private static IEnumerable<Construct> InOpcode(Instruction step) => step.OpCode.Code switch
    {
        Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => [Construct.FloatingPoint],
        Code.Conv_U4 or Code.Div_Un or Code.Rem_Un or Code.Ldelem_U4 or Code.Ldind_U4 => [Construct.UnsignedNumber],
        Code.Conv_U8 => [Construct.UnsignedWidening],
        Code.Localloc => [Construct.StackAlloc],
        Code.Div or Code.Rem when ConstantOf(step.Previous) is 0 or -1 => [Construct.FatalDivisor],
        Code.Box or Code.Constrained when ((TypeReference)step.Operand).Resolve() is { IsEnum: true } => [Construct.EnumAsObject],
        _ when step.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => [Construct.Checked],
        _ => [],
    };

    private static IEnumerable<Construct> InOperand(Instruction step) => step.Operand switch
    {
        MemberReference { DeclaringType: { } owner } when IsCompilerDetail(owner) => [],
        MethodReference { Name: "HasFlag", DeclaringType.FullName: "System.Enum" } => [Construct.HasFlag],
        MethodReference { Name: "TryParse", DeclaringType.Namespace: "System" } => [Construct.TryParse],
        MethodReference method => InSignature(method).Concat(InTypeUse(method.DeclaringType)),
        FieldReference field => InTypeUse(field.FieldType).Concat(InTypeUse(field.DeclaringType)),
        TypeReference type => InTypeUse(type),
        _ => [],
    };

    /// <summary>The value that an instruction pushes, where the code alone shows it.</summary>
    private static long? ConstantOf(Instruction step) => step.OpCode.Code switch
    {
        Code.Ldc_I4 => (int)step.Operand,
        Code.Ldc_I8 => (long)step.Operand,
        Code.Conv_I8 => ConstantOf(step.Previous),
        Code.Ldloc => OnlyValueOf(step),
        _ => null,
    };

    /// <summary>The constant in a local that is set once, just as it is declared.</summary>
    private static long? OnlyValueOf(Instruction load)
    {
        List<Instruction> body = [];
        for (Instruction step = load; step != null; step = step.Previous)
        {
            body.Add(step);
        }

        for (Instruction step = load.Next; step != null; step = step.Next)
        {
            body.Add(step);
        }

        Instruction[] writes = [.. body.Where(step => step.Operand == load.Operand && step.OpCode.Code != Code.Ldloc)];
        return writes is [{ OpCode.Code: Code.Stloc, Previous: { OpCode.Code: not Code.Ldloc } source }]
            && source.Previous?.OpCode.FlowControl != FlowControl.Branch ? ConstantOf(source) : null;
    }

    private static bool ReadsForeignStatics(MethodDefinition method, TypeDefinition home, HashSet<MethodDefinition> seen) =>
        method.HasBody && seen.Add(method) && method.Body.Instructions.Any(step => step.Operand switch
        {
            FieldReference field => step.OpCode.Code is Code.Ldsfld or Code.Ldsflda && field.DeclaringType != home,
            MethodDefinition callee => ReadsForeignStatics(callee, home, seen),
            _ => false,
        });
}
