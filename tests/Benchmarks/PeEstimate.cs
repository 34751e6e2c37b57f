using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Benchmarks;

/// <summary>
/// The size that the metadata processor will give an assembly, worked out without it, so that CI can hold the size
/// where only CoreLibrary restores. The image command prints the true size.
/// </summary>
public sealed class PeEstimate
{
    private const int HeaderBytes = 124;
    private const int TypeBytes = 24;
    private const int MethodBytes = 16;

    /// <summary>A field, or a reference to another assembly's type or member.</summary>
    private const int SmallRecordBytes = 8;
    private const int HandlerBytes = 12;

    /// <summary>Tokens and branch targets shrink from four bytes to two.</summary>
    private const int SavedPerToken = 2;

    private readonly HashSet<string> strings = [];
    private readonly HashSet<string> signatures = [];

    private PeEstimate(ModuleDefinition module)
    {
        Name = module.Assembly.Name.Name;
        BytesByType["(header and references)"] = HeaderBytes + (SmallRecordBytes * (module.GetTypeReferences().Count() + module.GetMemberReferences().Count()))
            + module.GetTypeReferences().Concat<MemberReference>(module.GetMemberReferences()).Where(IsOurs).Sum(ReferenceSize);
        foreach (TypeDefinition type in module.GetTypes().Skip(1))
        {
            string name = (type.DeclaringType ?? type).Name;
            BytesByType[name] = BytesByType.GetValueOrDefault(name) + TypeBytes + Text(type.Name) + Text(type.Namespace)
                + type.Fields.Where(field => !field.IsLiteral).Sum(FieldSize) + type.Methods.Sum(MethodSize);
        }
    }

    public string Name { get; }

    public Dictionary<string, long> BytesByType { get; } = [];

    public long Bytes => BytesByType.Values.Sum();

    public int CodeBytes { get; private set; }

    /// <summary>Names and string literals.</summary>
    public int StringBytes { get; private set; }

    /// <summary>Signatures, and the contents of array initialisers.</summary>
    public int SignatureBytes { get; private set; }

    public static PeEstimate Of(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        Image.CompilerAttributes.Drop(module);
        return new PeEstimate(module);
    }

    /// <summary>mscorlib's names are in a table that the runtime has built in. Ours are spelled out wherever they are used.</summary>
    private static bool IsOurs(MemberReference member) => (member.DeclaringType ?? member as TypeReference)!.Scope.Name.StartsWith(nameof(YardController), StringComparison.Ordinal);

    private static int CodeSize(Instruction step) => step.GetSize() - step.OpCode.OperandType switch
    {
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString or OperandType.InlineType => SavedPerToken,
        OperandType.InlineSwitch => 3 + (SavedPerToken * ((Instruction[])step.Operand).Length),
        _ => 0,
    };

    private static int TypeSize(TypeReference type) => type switch
    {
        TypeSpecification wrapper => 1 + TypeSize(wrapper.ElementType),
        { MetadataType: MetadataType.Class or MetadataType.ValueType } => 3,
        _ => 1,
    };

    private int Text(string text)
    {
        int bytes = strings.Add(text) ? text.Length + 1 : 0;
        StringBytes += bytes;
        return bytes;
    }

    private int InSignatures(int bytes)
    {
        SignatureBytes += bytes;
        return bytes;
    }

    private int Signature(int headBytes, TypeReference[] types) =>
        InSignatures(signatures.Add($"{headBytes} {string.Join(' ', types.AsEnumerable())}") ? headBytes + types.Sum(TypeSize) : 0);

    private int Signature(MethodReference method) => Signature(2, [method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)]);

    private int ReferenceSize(MemberReference member) => Text(member.Name) + member switch
    {
        MethodReference method => Signature(method),
        FieldReference field => Signature(1, [field.FieldType]),
        _ => Text(((TypeReference)member).Namespace),
    };

    private int FieldSize(FieldDefinition field) => SmallRecordBytes + Text(field.Name) + Signature(1, [field.FieldType]) + InSignatures(field.InitialValue.Length);

    private int MethodSize(MethodDefinition method)
    {
        int bytes = MethodBytes + Text(method.Name) + Signature(method);
        if (!method.HasBody)
        {
            return bytes;
        }

        int code = method.Body.Instructions.Sum(CodeSize) + (HandlerBytes * method.Body.ExceptionHandlers.Count);
        CodeBytes += code;
        return bytes + code + Signature(0, [.. method.Body.Variables.Select(local => local.VariableType)])
            + method.Body.Instructions.Select(step => step.Operand).OfType<string>().Sum(Text);
    }
}
