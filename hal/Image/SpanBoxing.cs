using Mono.Cecil;
using Mono.Cecil.Cil;

namespace YardController.Image;

/// <summary>
/// Gives the board's KeptSpan the two bodies that C# cannot express: one boxes a span, and the other passes that box on as the span.
/// The interpreter holds both forms by reference, and native code reads them alike, but it copies only the unboxed one.
/// </summary>
public static class SpanBoxing
{
    public static void Apply(ModuleDefinition module)
    {
        if (module.GetType("YardController.Board.KeptSpan") is not { } type)
        {
            return;
        }

        MethodDefinition use = type.Methods.Single(method => method.Name == "Use");
        Instruction makeSpan = use.Body.Instructions.Single(step => step.OpCode == OpCodes.Call);
        SetBody(type.Methods.Single(method => method.Name == "Keep"), Instruction.Create(OpCodes.Call, (MethodReference)makeSpan.Operand), Instruction.Create(OpCodes.Box, use.ReturnType));
        SetBody(use);
    }

    /// <param name="steps">They turn the method's argument into its result.</param>
    private static void SetBody(MethodDefinition method, params Instruction[] steps)
    {
        method.Body = new MethodBody(method);
        Array.ForEach([Instruction.Create(OpCodes.Ldarg_0), .. steps, Instruction.Create(OpCodes.Ret)], method.Body.Instructions.Add);
    }
}
