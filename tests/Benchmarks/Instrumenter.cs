using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace YardController.Benchmarks;

/// <summary>Rewrites an assembly so that it tells the <see cref="Meter"/> what it executes, and what the runtime would allocate for it.</summary>
public sealed class Instrumenter(ModuleDefinition module, ModuleDefinition nanoCorlib, List<string> methodNames)
{
    /// <summary>By method, for those that charge the budget.</summary>
    public Dictionary<int, string[][]> PriceNames { get; } = [];

    public void Rewrite()
    {
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            methodNames.Add($"{method.DeclaringType.Name}.{method.Name}");
            Rewrite(method, methodNames.Count - 1);
        }
    }

    private static Instruction Constant(int value) => Instruction.Create(OpCodes.Ldc_I4, value);

    private static bool IsStruct(TypeReference type) => type is { IsValueType: true, IsPrimitive: false } && type.Resolve() is { IsEnum: false };

    private static int FieldCount(TypeDefinition? type) =>
        type is null ? 0 : type.Fields.Count(field => !field.IsStatic) + FieldCount(type.BaseType?.Resolve());

    private static int ObjectBytes(TypeReference type) => HeapRules.ObjectBytes(FieldCount(type.Resolve()));

    /// <summary>The instructions that begin a basic block.</summary>
    private static HashSet<Instruction> Leaders(MethodBody body)
    {
        HashSet<Instruction> leaders = [body.Instructions[0], .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart })];
        foreach (Instruction step in body.Instructions)
        {
            leaders.UnionWith(step.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] });
            if (step.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
            {
                leaders.Add(step.Next);
            }
        }

        return leaders;
    }

    private static int AllocatedBy(Instruction step) => (step.OpCode.Code, step.Operand) switch
    {
        (Code.Ldstr, _) => HeapRules.LiteralBytes,
        (Code.Box, _) => HeapRules.SmallBytes,
        (Code.Newobj, MethodReference constructor) => ObjectBytes(constructor.DeclaringType),
        (Code.Ldobj or Code.Initobj, TypeReference type) when IsStruct(type) => ObjectBytes(type),
        (Code.Call or Code.Callvirt, MethodReference { DeclaringType.Namespace: "System", ReturnType: { IsArray: true } or { MetadataType: MetadataType.String } })
            => HeapRules.SmallBytes,
        _ => 0,
    };

    private void Rewrite(MethodDefinition method, int id)
    {
        MethodBody body = method.Body;
        var charges = new Charges(method);
        body.SimplifyMacros();
        HashSet<Instruction> leaders = Leaders(body);
        Instruction[] steps = [.. body.Instructions];

        // The runtime makes each struct local, and copies each struct argument, as the method starts.
        int entryBytes = body.Variables.Select(local => local.VariableType).Concat(method.Parameters.Select(parameter => parameter.ParameterType))
            .Where(IsStruct).Sum(ObjectBytes);
        var probes = steps.Select((step, index) =>
        {
            int blockIl = leaders.Contains(step) ? steps.Skip(index).TakeWhile(next => next == step || !leaders.Contains(next)).Sum(IlOf) : 0;
            List<Instruction> turn = charges.LoopHeads.Contains(step) ? [Constant(id), CallPieceMeter(nameof(PieceMeter.Turn))] : [];
            return turn.Concat(Probes(id, step, blockIl, AllocatedBy(step) + (index == 0 ? entryBytes : 0))).Concat(PieceProbes(id, step, charges)).ToList();
        }).ToArray();

        ILProcessor editor = body.GetILProcessor();
        foreach (var (step, probe) in steps.Zip(probes).Where(pair => pair.Second.Count > 0))
        {
            // Branches point at this instruction, so it becomes the probe's first, and a copy of it follows the probe.
            Instruction copy = Instruction.Create(OpCodes.Nop);
            (copy.OpCode, copy.Operand) = (step.OpCode, step.Operand);
            (step.OpCode, step.Operand) = (probe[0].OpCode, probe[0].Operand);
            foreach (Instruction added in probe.Skip(1).Append(copy).Reverse())
            {
                editor.InsertAfter(step, added);
            }
        }

        if (charges.Calls.Count > 0)
        {
            PriceNames[id] = charges.PriceNames;
            editor.InsertBefore(steps[0], Constant(id));
            editor.InsertBefore(steps[0], CallPieceMeter(nameof(PieceMeter.Enter)));
        }
    }

    private Instruction[] PieceProbes(int id, Instruction step, Charges charges) => charges.Calls.IndexOf(step) switch
    {
        >= 0 and var site when Charges.Adjusts(charges.PriceNames[site]) => [Instruction.Create(OpCodes.Dup), CallPieceMeter(nameof(PieceMeter.Adjust))],
        >= 0 and var site => [Instruction.Create(OpCodes.Dup), Constant(site), CallPieceMeter(nameof(PieceMeter.Charge))],
        _ when step.OpCode.Code == Code.Ret && charges.Calls.Count > 0 => [Constant(id), CallPieceMeter(nameof(PieceMeter.Leave))],
        _ => [],
    };

    private List<Instruction> Probes(int id, Instruction step, int blockIl, int bytes)
    {
        List<Instruction> probes = [];
        if (blockIl > 0)
        {
            probes.AddRange(Constant(id), Constant(blockIl), Call(nameof(Meter.Execute)));
        }

        if (bytes > 0)
        {
            probes.AddRange(Constant(id), Constant(bytes), Call(nameof(Meter.Allocate)));
        }

        if (step.OpCode.Code == Code.Newarr)
        {
            int elementBytes = HeapRules.ElementBytes(((TypeReference)step.Operand).FullName);
            probes.AddRange(Instruction.Create(OpCodes.Dup), Instruction.Create(OpCodes.Conv_I4), Constant(id), Constant(elementBytes), Call(nameof(Meter.AllocateArray)));
        }
        else if (step.Operand is MethodReference callee && LibraryPrices.TryFind(callee, out var price))
        {
            probes.AddRange(Constant(price.Il), Constant(price.Bytes), Call(nameof(Meter.CallLibrary)));
        }

        return probes;
    }

    /// <summary>One, and for a call into a managed part of nanoFramework's mscorlib also the length of that method.</summary>
    private int IlOf(Instruction step)
    {
        if (step.Operand is not MethodReference callee || nanoCorlib.GetType(callee.DeclaringType.FullName) is not { } type)
        {
            return 1;
        }

        return 1 + (type.Methods.FirstOrDefault(method => method.FullName == callee.FullName)?.Body?.Instructions.Count ?? 0);
    }

    private Instruction Call(string name) => Instruction.Create(OpCodes.Call, module.ImportReference(typeof(Meter).GetMethod(name)));

    private Instruction CallPieceMeter(string name) => Instruction.Create(OpCodes.Call, module.ImportReference(typeof(PieceMeter).GetMethod(name)));
}
