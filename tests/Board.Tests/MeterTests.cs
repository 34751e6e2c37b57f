using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using Mono.Cecil;
using Mono.Cecil.Cil;
using YardController.Benchmarks;
using YardController.Firmware.Core;
using YardController.Firmware.Host.SelfTest;

namespace YardController.Board.Tests;

/// <summary>The benchmark's counting, on code whose every instruction is written out here.</summary>
[TestClass]
[DoNotParallelize]
public sealed class MeterTests
{
    [TestMethod]
    public void ALoopIsCountedInstructionByInstruction() => Assert.AreEqual(((6 * 10) + 1, 0), Measure(10, (code, _) => CountDown(code)));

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
    public void EachTurnOfALoopThatChargesIsAPiece()
    {
        PieceMeter.Reset();
        Measure(3, (code, module) =>
        {
            code.Emit(OpCodes.Newobj, module.ImportReference(typeof(CycleBudget).GetConstructor([])));
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Call, module.ImportReference(typeof(CycleBudget).GetMethod(nameof(CycleBudget.Spend))));
            CountDown(code);
        });
        Assert.AreSequenceEqual([(3, 9), (2, 9), (1, 10)], PieceMeter.Pieces.Select(piece => (piece.Price, (int)piece.Il)));
    }

    [TestMethod]
    public void APiecePaysForTheWorkWithinItThatChargesNothing()
    {
        PieceMeter.Reset();
        Piece(0, 900, () =>
        {
            Piece(1, 50, () => Meter.Execute(0, 70));
            PieceMeter.Enter(2);
            Meter.Execute(0, 1);
            PieceMeter.Adjust(-500);
            Piece(1, 50, () => Meter.Execute(0, 30));
            PieceMeter.Leave(2);
        });
        Assert.AreSequenceEqual([(50, 71), (50, 31), (400, 2)], PieceMeter.Pieces.Select(piece => (piece.Price, (int)piece.Il)));

        var tally = new PriceTally(["Outer", "Inner"], new Dictionary<int, string[][]> { [0] = [["Dear"], ["Unused"]], [1] = [["Cheap"]] });
        tally.EndCycle();
        JsonObject results = new(Targets.AtMost.Keys.Select(key => KeyValuePair.Create<string, JsonNode>(key, 0))) { ["sorting"] = new JsonObject { ["trains_given_up"] = 0 } };
        tally.WriteTo(results);
        Assert.AreSequenceEqual(["pieces_over_price is 1, and may be at most 0.", "Inner Cheap has cost 71 instructions for a price of 50."], Targets.Missed(results));
        Assert.AreEqual("Unused", (string)results["prices_not_met"].AsArray().Single());

        static void Piece(int method, int price, Action work)
        {
            PieceMeter.Enter(method);
            Meter.Execute(0, 1);
            PieceMeter.Charge(price, 0);
            work();
            PieceMeter.Leave(method);
        }
    }

    [TestMethod]
    public void TheHeapIsCountedInBlocksAndEachObjectOnce()
    {
        // Four fields, and two arrays of 64 ints with a header of 20 bytes.
        var edges = new StampedEdges();
        var walk = new HeapWalk(new object[] { edges, edges }, [typeof(StampedEdges).Assembly]);
        Assert.AreEqual((12 * (1 + 4)) + (2 * 276), walk.BytesByType[nameof(StampedEdges)]);
    }

    [TestMethod]
    public void TheSelfTestKnowsTheLengthOfItsSampleWork()
    {
        using var module = ModuleDefinition.ReadModule(typeof(SampleWork).Assembly.Location);
        module.Types.Where(type => type.Name is not (nameof(SampleWork) or "<Module>")).ToList().ForEach(type => module.Types.Remove(type));
        Type sample = Instrument(module).GetType(typeof(SampleWork).FullName!)!;
        Assert.AreEqual(100 * SampleWork.IlPerTurn, IlOf(100) - IlOf(0));

        long IlOf(int turns)
        {
            long before = Meter.Il;
            sample.GetMethod(nameof(SampleWork.Run))!.Invoke(Activator.CreateInstance(sample), [turns]);
            return Meter.Il - before;
        }
    }

    /// <summary>Six instructions, which go back to the first of the method as often as its argument says.</summary>
    private static void CountDown(ILProcessor code)
    {
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4_1);
        code.Emit(OpCodes.Sub);
        code.Emit(OpCodes.Dup);
        code.Emit(OpCodes.Starg, code.Body.Method.Parameters[0]);
        code.Emit(OpCodes.Brtrue_S, code.Body.Instructions[0]);
    }

    private static Assembly Instrument(ModuleDefinition module)
    {
        using var noCorlib = ModuleDefinition.CreateModule("None", ModuleKind.Dll);
        new Instrumenter(module, noCorlib, []).Rewrite();
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private static (int Il, int Bytes) Measure(int argument, Action<ILProcessor, ModuleDefinition> write)
    {
        using var module = ModuleDefinition.CreateModule("Sample", ModuleKind.Dll);
        var method = new MethodDefinition("Run", Mono.Cecil.MethodAttributes.Public | Mono.Cecil.MethodAttributes.Static, module.TypeSystem.Void);
        method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        module.Types.Add(new TypeDefinition("", "Sample", Mono.Cecil.TypeAttributes.Public, module.TypeSystem.Object) { Methods = { method } });
        write(method.Body.GetILProcessor(), module);
        method.Body.GetILProcessor().Emit(OpCodes.Ret);
        MethodInfo run = Instrument(module).GetType("Sample")!.GetMethod("Run")!;
        (long il, long bytes) = (Meter.Il, Meter.Bytes);
        run.Invoke(null, [argument]);
        return ((int)(Meter.Il - il), (int)(Meter.Bytes - bytes));
    }
}
