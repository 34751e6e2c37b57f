using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using YardController.Benchmarks;

namespace YardController.Board.Tests;

/// <summary>The benchmark's counting, on code whose every instruction is written out here.</summary>
[TestClass]
[DoNotParallelize]
public sealed class MeterTests
{
    [TestMethod]
    public void ALoopIsCountedInstructionByInstruction() => Assert.AreEqual(((6 * 10) + 1, 0), Measure(10, (code, _) =>
    {
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4_1);
        code.Emit(OpCodes.Sub);
        code.Emit(OpCodes.Dup);
        code.Emit(OpCodes.Starg, code.Body.Method.Parameters[0]);
        code.Emit(OpCodes.Brtrue_S, code.Body.Instructions[0]);
    }));

    [TestMethod]
    public void LiteralsBoxesArraysAndStructsAllAllocate() => Assert.AreEqual((9, 12 + 24 + 60 + 24), Measure(10, (code, module) =>
    {
        code.Body.Variables.Add(new VariableDefinition(module.ImportReference(typeof(TimeSpan))));
        code.Emit(OpCodes.Ldstr, "text");
        code.Emit(OpCodes.Pop);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Box, module.TypeSystem.Int32);
        code.Emit(OpCodes.Pop);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Newarr, module.TypeSystem.Int32);
        code.Emit(OpCodes.Pop);
    }));

    [TestMethod]
    public void TheHeapIsCountedInBlocksAndEachObjectOnce()
    {
        // Four fields, and two arrays of 64 ints with a header of 20 bytes.
        var edges = new StampedEdges();
        var walk = new HeapWalk(new object[] { edges, edges }, [typeof(StampedEdges).Assembly]);
        Assert.AreEqual((12 * (1 + 4)) + (2 * 276), walk.BytesByType[nameof(StampedEdges)]);
    }

    private static (int Il, int Bytes) Measure(int argument, Action<ILProcessor, ModuleDefinition> write)
    {
        using var module = ModuleDefinition.CreateModule("Sample", ModuleKind.Dll);
        using var noCorlib = ModuleDefinition.CreateModule("None", ModuleKind.Dll);
        var method = new MethodDefinition("Run", Mono.Cecil.MethodAttributes.Public | Mono.Cecil.MethodAttributes.Static, module.TypeSystem.Void);
        method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        module.Types.Add(new TypeDefinition("", "Sample", Mono.Cecil.TypeAttributes.Public, module.TypeSystem.Object) { Methods = { method } });
        write(method.Body.GetILProcessor(), module);
        method.Body.GetILProcessor().Emit(OpCodes.Ret);
        new Instrumenter(module, noCorlib, []).Rewrite();

        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        MethodInfo run = new AssemblyLoadContext(null).LoadFromStream(image).GetType("Sample")!.GetMethod("Run")!;
        (long il, long bytes) = (Meter.Il, Meter.Bytes);
        run.Invoke(null, [argument]);
        return ((int)(Meter.Il - il), (int)(Meter.Bytes - bytes));
    }
}
