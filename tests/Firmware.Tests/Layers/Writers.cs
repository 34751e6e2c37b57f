using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Firmware.Tests.Layers;

/// <summary>
/// The rule that each field has one writing class. Who stores into an array writes the fields that it came from,
/// and who hands an array or an address to a method that stores into it is the writer, not that method.
/// </summary>
public sealed class Writers
{
    private readonly CompiledCode code;
    private readonly Layering layering;
    private readonly Origins origins;
    private readonly (string Owner, string Writer)[] exceptions;

    /// <summary>The place is a field, or the instruction that made an array which a field holds.</summary>
    private readonly HashSet<(object Place, MethodDefinition Method)> writes = [];
    private readonly HashSet<(ParameterDefinition, bool)> writtenParameters = [];

    /// <param name="exceptions">Pairs of names: a class that has fields, and a class whose writes of them do not count.</param>
    public Writers(CompiledCode code, Layering layering, (string Owner, string Writer)[] exceptions)
    {
        this.exceptions = exceptions;
        this.code = code;
        this.layering = layering;
        origins = new Origins(code);
        foreach (Instruction step in code.Steps)
        {
            Note(step);
        }

        writes.RemoveWhere(write => !layering.Covers(HomeOf(write.Place)) || IsConstruction(write.Place, write.Method) || IsExcused(write.Place, write.Method));
    }

    public IReadOnlyList<string> Breaches()
    {
        var shared = (
            from write in writes
            group write.Method by write.Place into methods
            where methods.Select(method => ClassOf(method.DeclaringType)).Distinct().Count() > 1
            select (Place: methods.Key, By: string.Join(", ", methods.GroupBy(method => ClassOf(method.DeclaringType)).Select(Name).Order()))).ToList();

        // An array is named by where it was made only if no field's line tells the same.
        HashSet<object> told = [.. shared.Select(each => each.Place).OfType<FieldDefinition>().SelectMany(field => Sources(field, true))];
        return [.. shared.Where(each => each.Place is FieldDefinition || !told.Contains(each.Place))
            .Select(each => $"{Name(each.Place)} is written by {each.By}").Distinct().Order()];
    }

    private static string Name(IEnumerable<MethodDefinition> methods) => string.Join(" ", methods.Select(CompiledCode.NameOf).Distinct().Order());

    /// <summary>The operands that a method of mscorlib stores into.</summary>
    private static IEnumerable<Index> Destinations(MethodReference callee) => (callee.DeclaringType.FullName, callee.Name) switch
    {
        ("System.Array", "Clear") => [0],
        ("System.Array", "CopyTo") => [1],
        ("System.Array", "Copy") => [callee.Parameters.Count == 3 ? 1 : 2],
        _ when callee.DeclaringType.Namespace.StartsWith("System", StringComparison.Ordinal) =>
            callee.Parameters.Where(parameter => parameter.ParameterType.IsByReference).Select(parameter => ^(callee.Parameters.Count - parameter.Index)),
        _ => [],
    };

    private string Name(object place) =>
        place is FieldDefinition field ? CompiledCode.NameOf(field) : $"An array from {CompiledCode.NameOf(code.MethodOf((Instruction)place))}";

    private TypeDefinition HomeOf(object place) => place is FieldDefinition field ? field.DeclaringType : code.MethodOf((Instruction)place).DeclaringType;

    /// <summary>A nested type counts as its owner, and a subclass as its base.</summary>
    private TypeDefinition ClassOf(TypeDefinition type) =>
        CompiledCode.Lineage(CompiledCode.Outermost(type)).LastOrDefault(layering.Covers) ?? type;

    private bool IsConstruction(object place, MethodDefinition method) => method.IsConstructor && ClassOf(method.DeclaringType) == ClassOf(HomeOf(place));

    private bool IsExcused(object place, MethodDefinition method) =>
        exceptions.Contains((CompiledCode.Outermost(HomeOf(place)).Name, CompiledCode.Outermost(method.DeclaringType).Name));

    private void Note(Instruction step)
    {
        if (step.OpCode.Code == Code.Stsfld || (step.OpCode.Code == Code.Stfld && !IsOnFreshObject(step)))
        {
            writes.Add((((FieldReference)step.Operand).Resolve(), code.MethodOf(step)));
        }
        else if (step.OpCode.Code is Code.Stobj or Code.Initobj || step.OpCode.Name.Split('.')[0] is "stelem" or "stind")
        {
            // Replacing a row of an array of arrays changes none of the other rows.
            NoteStoreInto(step, 0, withRows: step.OpCode.Code is not (Code.Stelem_Ref or Code.Stind_Ref));
        }
        else if (CompiledCode.IsCall(step))
        {
            foreach (Index destination in Destinations((MethodReference)step.Operand))
            {
                NoteStoreInto(step, destination, withRows: true);
            }
        }
    }

    private bool IsOnFreshObject(Instruction store) =>
        origins.Of(store, 0, withRows: false) is { Count: > 0 } objects && objects.All(origin => origin is Instruction { OpCode.Code: Code.Newobj });

    private void NoteStoreInto(Instruction step, Index operand, bool withRows)
    {
        foreach (object origin in origins.Of(step, operand, withRows))
        {
            if (origin is FieldDefinition && !IsExcused(origin, code.MethodOf(step)))
            {
                writes.UnionWith(Sources(origin, withRows).Select(place => (place, code.MethodOf(step))));
            }
            else if (origin is ParameterDefinition parameter && writtenParameters.Add((parameter, withRows)))
            {
                foreach ((Instruction call, Index argument) in origins.Arguments(parameter))
                {
                    NoteStoreInto(call, argument, withRows);
                }
            }
        }
    }

    /// <summary>A field and, if it holds an array, each field or instruction that the array can have come from.</summary>
    private IEnumerable<object> Sources(object field, bool withRows)
    {
        HashSet<object> found = [field];
        Stack<object> open = new(field is FieldDefinition { FieldType.IsArray: true } ? found : []);
        while (open.TryPop(out object place))
        {
            foreach (object source in origins.Given(place, withRows).Where(found.Add))
            {
                open.Push(source);
            }
        }

        return found.Where(place => place is not ParameterDefinition);
    }
}
