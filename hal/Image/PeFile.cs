using System.Buffers.Binary;

namespace YardController.Image;

/// <summary>An assembly in nanoFramework 1's format.</summary>
public sealed record PeFile(string Path, byte[] Bytes)
{
    /// <summary>Each assembly in an image begins at a multiple of this.</summary>
    private const int Alignment = 4;
    private const int HeaderBytes = 124;

    /// <summary>The header's last table offset, which is the assembly's length.</summary>
    private const int EndOffsetAt = 100;

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public static PeFile Read(string path)
    {
        byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : throw new ToolException($"{path} is missing.", ToolException.BadInput);
        if (bytes.Length < HeaderBytes || !bytes.AsSpan().StartsWith("NFMRK1"u8) || BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(EndOffsetAt)) != bytes.Length)
        {
            throw new ToolException($"{path} is not a whole nanoFramework 1 assembly. It must come from metadata processor 3.0.", ToolException.BadInput);
        }

        return new PeFile(path, bytes);
    }

    /// <summary>The deployment image: one assembly after another, each padded with zeros.</summary>
    public static byte[] Join(IEnumerable<PeFile> files) => [.. files.SelectMany(file => file.Bytes.Concat(new byte[-file.Bytes.Length & (Alignment - 1)]))];
}
