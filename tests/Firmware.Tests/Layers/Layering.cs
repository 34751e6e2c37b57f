using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Firmware.Tests.Layers;

/// <summary>The rule that a layer uses only the layers before it. A type's namespace names its layer.</summary>
/// <param name="root">The namespace of the root, which holds those of the layers.</param>
public sealed class Layering(CompiledCode code, string root)
{
    private static readonly string[] Order = ["Core", "Model", "State", "Safety", "Sensing", "Control", "Host"];

    public bool Covers(TypeDefinition type) => LayerOf(type) != null;

    public IReadOnlyList<string> Breaches() => [.. Strays().Concat(UpwardUses()).Concat(UpwardOverrides()).Concat(UpwardDelegates()).Distinct().Order()];

    /// <summary>Null for what is not the firmware's: the board's contracts, mscorlib and the compiler's own types.</summary>
    private string LayerOf(TypeDefinition type)
    {
        string space = CompiledCode.Outermost(type).Namespace;
        return space == root ? "root" : space.StartsWith(root + ".", StringComparison.Ordinal) ? space[(root.Length + 1)..].Split('.')[0] : null;
    }

    /// <summary>The root builds the host, and the host commands the root, so the two share the last place.</summary>
    private int RankOf(TypeDefinition type) => Array.IndexOf(Order, LayerOf(type) is "root" ? "Host" : LayerOf(type));

    private bool IsUpward(TypeDefinition from, TypeDefinition to) => RankOf(from) >= 0 && RankOf(to) > RankOf(from);

    private string Describe(TypeDefinition type) => $"{CompiledCode.Outermost(type).Name} ({LayerOf(type)})";

    private IEnumerable<string> Strays() =>
        code.Types.Where(type => Covers(type) && RankOf(type) < 0).Select(type => $"{Describe(type)} is in no layer");

    private IEnumerable<string> UpwardUses() =>
        from type in code.Types.Where(Covers)
        from used in TypeUses.Of(type).Select(reference => reference.Resolve())
        where used != null && IsUpward(type, used)
        select $"{Describe(type)} uses {Describe(used)}";

    private IEnumerable<string> UpwardOverrides() =>
        from pair in code.Overrides
        where IsUpward(pair.Declared.DeclaringType, pair.Body.DeclaringType)
        select $"{Describe(pair.Declared.DeclaringType)} calls up to {Describe(pair.Body.DeclaringType)} through {pair.Declared.Name}";

    /// <summary>Any delegate of a type may reach any place that invokes that type, whoever declared it.</summary>
    private IEnumerable<string> UpwardDelegates() =>
        from bind in code.Steps
        where bind.OpCode.Code is Code.Ldftn or Code.Ldvirtftn
        let kind = ((MethodReference)bind.Next.Operand).DeclaringType
        let target = ((MethodReference)bind.Operand).Resolve().DeclaringType
        from call in code.Steps
        where call.Operand is MethodReference { Name: "Invoke" } invoke && invoke.DeclaringType.FullName == kind.FullName
        let caller = code.MethodOf(call).DeclaringType
        where IsUpward(caller, target)
        select $"{Describe(caller)} calls up to {Describe(target)} through {kind.Name}";
}
