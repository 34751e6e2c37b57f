namespace YardController.Benchmarks;

/// <summary>What things cost on the heap of the 32-bit runtime, which is made of 12-byte blocks.</summary>
public static class HeapRules
{
    public const int Block = 12;

    /// <summary>A delegate's header, target and method.</summary>
    public const int DelegateBytes = 3 * Block;

    /// <summary>A literal's text stays in flash; only a block that points to it is made.</summary>
    public const int LiteralBytes = Block;

    /// <summary>A box, and the least that a string or an array made by mscorlib takes.</summary>
    public const int SmallBytes = 2 * Block;

    private const int ArrayHeaderBytes = Block + 8;

    public static int ObjectBytes(int fields) => Block * (1 + fields);

    public static int ArrayBytes(int length, int elementBytes) => WholeBlocks(ArrayHeaderBytes + (length * elementBytes));

    public static int StringBytes(int length) => WholeBlocks(Block + length + 1);

    /// <summary>Primitives are packed. Anything else takes a block an element.</summary>
    public static int ElementBytes(string? typeName) => typeName switch
    {
        "System.Boolean" or "System.Byte" or "System.SByte" => 1,
        "System.Char" or "System.Int16" or "System.UInt16" => 2,
        "System.Int32" or "System.UInt32" or "System.Single" => 4,
        "System.Int64" or "System.UInt64" or "System.Double" => 8,
        _ => Block,
    };

    private static int WholeBlocks(int bytes) => (bytes + Block - 1) / Block * Block;
}
