using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Firmware.Tests.Layers;

/// <summary>
/// Traces an object, an array or an address back through locals and called methods. It ends at a field, at a parameter
/// of the method where it began, or at the instruction that made the value. An element counts as its array.
/// </summary>
public sealed class Origins
{
    private readonly CompiledCode code;
    private readonly Operands operands;
    private readonly ILookup<object, Instruction> assignments;
    private readonly ILookup<object, Instruction> rowStores;

    public Origins(CompiledCode code)
    {
        this.code = code;
        operands = new Operands(code.Bodies);
        assignments = code.Steps.Where(step => step.OpCode.Code is Code.Stloc or Code.Starg or Code.Stfld or Code.Stsfld).ToLookup(PlaceOf);
        rowStores = (
            from step in code.Steps
            where step.OpCode.Code == Code.Stelem_Ref
            from array in Of(step, 0, withRows: false)
            where array is FieldDefinition { FieldType: ArrayType { ElementType: ArrayType } } or Instruction { Operand: ArrayType }
            select (array, step)).ToLookup(store => store.array, store => store.step);
    }

    /// <summary>Where an instruction's operand can have come from.</summary>
    /// <param name="withRows">Adds the arrays that were put into an array of arrays.</param>
    public HashSet<object> Of(Instruction step, Index operand, bool withRows)
    {
        HashSet<object> found = [];
        Trace(step, operand, new Search(found, [], [], withRows));
        return found;
    }

    /// <summary>What a field, or a parameter at any of its calls, can have been given.</summary>
    public IEnumerable<object> Given(object place, bool withRows) => place switch
    {
        FieldDefinition field => assignments[field].Concat(withRows ? rowStores[field] : []).SelectMany(store => Of(store, ^1, withRows)),
        ParameterDefinition parameter => Arguments(parameter).SelectMany(argument => Of(argument.Call, argument.Operand, withRows)),
        _ => [],
    };

    /// <summary>The operand that stands for a parameter, in each call of its method.</summary>
    public IEnumerable<(Instruction Call, Index Operand)> Arguments(ParameterDefinition parameter) =>
        parameter.Index < 0 ? [] : code.CallsOf((MethodDefinition)parameter.Method).Select(call => (call, OperandOf(parameter)));

    private static Index OperandOf(ParameterDefinition parameter) => ^(parameter.Method.Parameters.Count - parameter.Index);

    private static object PlaceOf(Instruction step) => step.Operand is FieldReference field ? field.Resolve() : step.Operand;

    private void Trace(Instruction user, Index operand, Search search)
    {
        foreach (Instruction step in operands.Of(user, operand).Where(search.Seen.Add))
        {
            switch (step.OpCode.Code)
            {
                case Code.Ldfld or Code.Ldflda or Code.Ldsfld or Code.Ldsflda:
                    search.Found.Add(PlaceOf(step));
                    break;
                case Code.Ldarg:
                    search.Found.Add(step.Operand);
                    TraceValues(assignments[step.Operand], search);
                    break;
                case Code.Ldloc:
                    TraceValues(assignments[step.Operand], search);
                    break;
                case Code.Ldelem_Ref or Code.Ldelema or Code.Ldind_Ref or Code.Castclass or Code.Isinst:
                    Trace(step, 0, search);
                    break;
                case Code.Newarr or Code.Newobj:
                    search.Found.Add(step);
                    TraceValues(search.WithRows ? rowStores[step] : [], search);
                    break;
                case Code.Call or Code.Callvirt:
                    search.Found.Add(step);
                    TraceResult(step, search);
                    break;
            }
        }
    }

    private void TraceValues(IEnumerable<Instruction> takers, Search search)
    {
        foreach (Instruction taker in takers)
        {
            Trace(taker, ^1, search);
        }
    }

    /// <summary>What the callee makes is dropped, since each call makes its own: the call stands for it.</summary>
    private void TraceResult(Instruction call, Search search)
    {
        foreach (MethodDefinition callee in code.Targets(call).Except(search.Callers))
        {
            var inner = new Search([], [], [.. search.Callers, callee], search.WithRows);
            TraceValues(callee.Body.Instructions.Where(step => step.OpCode.Code == Code.Ret), inner);
            search.Found.UnionWith(inner.Found.OfType<FieldDefinition>());
            foreach (ParameterDefinition parameter in inner.Found.OfType<ParameterDefinition>())
            {
                Trace(call, OperandOf(parameter), search);
            }
        }
    }

    private sealed record Search(HashSet<object> Found, HashSet<Instruction> Seen, MethodDefinition[] Callers, bool WithRows);
}
