using Mono.Cecil;
using Mono.Cecil.Cil;
using YardController.Image;

namespace YardController.Runtime;

/// <summary>Packs a tape into assemblies, each with one method that returns a part of it as text.</summary>
public static class TapeAssemblies
{
    /// <summary>As Base64 this stays under the 64 KB that an assembly has for its strings.</summary>
    private const int PartBytes = 45_000;

    public static IReadOnlyList<PeFile> Write(byte[] tape, string mscorlib, MetadataProcessor processor)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Toolchain.WorkFolder, "tape")).FullName;
        using var corlib = ModuleDefinition.ReadModule(mscorlib);
        return [.. tape.Chunk(PartBytes).Select((part, number) => processor.Process(WritePart(part, $"Tape{number}", folder, corlib), [mscorlib]))];
    }

    private static string WritePart(byte[] part, string name, string folder, ModuleDefinition corlib)
    {
        using var assembly = AssemblyDefinition.CreateAssembly(new AssemblyNameDefinition(name, new Version(1, 0, 0, 0)), name, ModuleKind.Dll);
        ModuleDefinition module = assembly.MainModule;
        module.AssemblyReferences.Add(AssemblyNameReference.Parse(corlib.Assembly.FullName));
        var method = new MethodDefinition("Text", MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.String);
        ILProcessor code = method.Body.GetILProcessor();
        code.Emit(OpCodes.Ldstr, Convert.ToBase64String(part));
        code.Emit(OpCodes.Ret);
        module.Types.Add(new TypeDefinition("Tapes", name, TypeAttributes.Public, module.TypeSystem.Object) { Methods = { method } });
        string path = Path.Combine(folder, name + ".dll");
        assembly.Write(path);
        return path;
    }
}
