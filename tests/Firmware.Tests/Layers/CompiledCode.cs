using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace YardController.Firmware.Tests.Layers;

/// <summary>Some assemblies read as one program: its types, its instructions, and which method a call can reach.</summary>
public sealed class CompiledCode : IDisposable
{
    private readonly Folder folder = new(Path.Combine(AppContext.BaseDirectory, "nano"));
    private readonly Dictionary<Instruction, MethodDefinition> homes = [];
    private readonly ILookup<MethodDefinition, MethodDefinition> implementations;
    private readonly ILookup<MethodDefinition, Instruction> calls;

    /// <param name="pattern">The assemblies' file names, among those built for the board.</param>
    public CompiledCode(string pattern)
    {
        Types = [.. folder.Read(pattern).SelectMany(assembly => assembly.MainModule.GetTypes())];
        Bodies = [.. Types.SelectMany(type => type.Methods).Where(method => method.HasBody)];
        foreach (MethodDefinition method in Bodies)
        {
            method.Body.SimplifyMacros();
            foreach (Instruction step in method.Body.Instructions)
            {
                homes[step] = method;
            }
        }

        Overrides = [.. Types.SelectMany(OverridesIn)];
        implementations = Overrides.ToLookup(pair => pair.Declared, pair => pair.Body);
        calls = Steps.SelectMany(step => Targets(step).Select(target => (target, step))).ToLookup(call => call.target, call => call.step);
    }

    public IReadOnlyList<TypeDefinition> Types { get; }

    public IReadOnlyList<MethodDefinition> Bodies { get; }

    /// <summary>Each interface method or virtual method, with each method that stands in for it.</summary>
    public IReadOnlyList<(MethodDefinition Declared, MethodDefinition Body)> Overrides { get; }

    public IEnumerable<Instruction> Steps => homes.Keys;

    public static bool IsCall(Instruction step) => step.OpCode.Code is Code.Call or Code.Callvirt or Code.Newobj;

    public static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    /// <summary>A class, then its base, and so on up to <see cref="object"/>.</summary>
    public static IEnumerable<TypeDefinition> Lineage(TypeDefinition type)
    {
        for (; type != null; type = type.BaseType?.Resolve())
        {
            yield return type;
        }
    }

    public static string NameOf(IMemberDefinition member) => $"{Outermost(member.DeclaringType).Name}.{member.Name}";

    public MethodDefinition MethodOf(Instruction step) => homes[step];

    public IEnumerable<Instruction> CallsOf(MethodDefinition method) => calls[method];

    /// <summary>The methods of this program that an instruction may call.</summary>
    public IEnumerable<MethodDefinition> Targets(Instruction step) =>
        IsCall(step) && ((MethodReference)step.Operand).Resolve() is { } callee
            ? implementations[callee].Where(_ => step.OpCode.Code == Code.Callvirt).Append(callee)
                .Where(method => method.HasBody && homes.ContainsKey(method.Body.Instructions[0]))
            : [];

    public void Dispose() => folder.Dispose();

    private static IEnumerable<(MethodDefinition, MethodDefinition)> OverridesIn(TypeDefinition type)
    {
        var ancestors = Lineage(type).Skip(1).Concat(Lineage(type).SelectMany(each => each.Interfaces).Select(face => face.InterfaceType.Resolve()));
        var byName =
            from declared in ancestors.SelectMany(ancestor => ancestor.Methods)
            where declared.IsVirtual
            let body = MetadataResolver.GetMethod(type.Methods, declared)
            where body is { IsVirtual: true }
            select (declared, body);
        return byName.Concat(type.Methods.SelectMany(body => body.Overrides.Select(declared => (declared.Resolve(), body))));
    }

    /// <summary>Keeps one copy of each assembly, so that a definition is the same object wherever it is used.</summary>
    private sealed class Folder(string path) : IAssemblyResolver
    {
        private readonly Dictionary<string, AssemblyDefinition> read = [];

        public IEnumerable<AssemblyDefinition> Read(string pattern) => Directory.GetFiles(path, pattern).Select(Path.GetFileNameWithoutExtension).Select(Named);

        public AssemblyDefinition Resolve(AssemblyNameReference name) => Named(name.Name);

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Named(name.Name);

        public void Dispose() => read.Values.ToList().ForEach(assembly => assembly.Dispose());

        private AssemblyDefinition Named(string name) =>
            read[name] = read.GetValueOrDefault(name) ?? AssemblyDefinition.ReadAssembly(Path.Combine(path, name + ".dll"), new ReaderParameters { AssemblyResolver = this });
    }
}
