using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Firmware.Tests.Layers;

/// <summary>Follows the evaluation stack, to tell for each instruction which others can have pushed what it takes.</summary>
public sealed class Operands
{
    private readonly Dictionary<Instruction, HashSet<Instruction>[]> taken = [];

    public Operands(IEnumerable<MethodDefinition> methods)
    {
        foreach (MethodDefinition method in methods)
        {
            Follow(method);
        }
    }

    /// <param name="index">From 0 for the operand that was pushed first, or from the end.</param>
    public IEnumerable<Instruction> Of(Instruction step, Index index) => taken.TryGetValue(step, out var operands) ? operands[index] : [];

    private static int Pops(Instruction step, MethodDefinition method, int depth) => step.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.PopAll => depth,
        StackBehaviour.Varpop when step.Operand is IMethodSignature callee =>
            callee.Parameters.Count + (callee.HasThis && step.OpCode.Code != Code.Newobj ? 1 : 0),
        StackBehaviour.Varpop => method.ReturnType.MetadataType == MetadataType.Void ? 0 : 1,

        // The other names list what is popped, as in Popref_popi_popi.
        var listed => listed.ToString().Split('_').Length,
    };

    private static bool Pushes(Instruction step) => step.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => false,
        StackBehaviour.Varpush => ((IMethodSignature)step.Operand).ReturnType.MetadataType != MetadataType.Void,
        _ => true,
    };

    private static IEnumerable<Instruction> Successors(Instruction step)
    {
        Instruction[] jumps = step.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] };
        return step.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw ? jumps : jumps.Append(step.Next);
    }

    private void Follow(MethodDefinition method)
    {
        Dictionary<Instruction, HashSet<Instruction>[]> before = [];
        Stack<Instruction> open = [];

        void Reach(Instruction step, HashSet<Instruction>[] stack)
        {
            if (before.TryGetValue(step, out var known) && known.Zip(stack).All(slot => slot.First.IsSupersetOf(slot.Second)))
            {
                return;
            }

            before[step] = known == null ? stack : [.. known.Zip(stack, (first, second) => first.Union(second).ToHashSet())];
            open.Push(step);
        }

        Reach(method.Body.Instructions[0], []);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            Reach(handler.HandlerStart, handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter ? [[]] : []);
            if (handler.FilterStart != null)
            {
                Reach(handler.FilterStart, [[]]);
            }
        }

        while (open.TryPop(out Instruction step))
        {
            HashSet<Instruction>[] stack = before[step];
            int kept = stack.Length - Pops(step, method, stack.Length);
            taken[step] = stack[kept..];
            HashSet<Instruction>[] after = step.OpCode.Code == Code.Dup ? [.. stack, stack[^1]] : Pushes(step) ? [.. stack[..kept], [step]] : stack[..kept];
            foreach (Instruction next in Successors(step))
            {
                Reach(next, after);
            }
        }
    }
}
