namespace YardController.Simulator.Tower.BlackBox;

/// <summary>Reels as files, beside the yard's record.</summary>
public sealed class FolderShelf : Shelf
{
    public const string FolderName = "black-box";

    /// <summary>Nothing that a tower wrote is this large.</summary>
    private const int MostReadBytes = 16 * ReelBytes;

    private FileStream? latest;

    public FolderShelf(string folder, long mostBytes)
        : base(mostBytes)
    {
        Folder = folder;
        var directory = new DirectoryInfo(folder);
        FileInfo[] files = directory.Exists ? directory.GetFiles("*", new EnumerationOptions { IgnoreInaccessible = true }) : [];
        Stock(from file in files let name = ReelName.Parse(file.Name) where name is not null select (name, file.Length));
    }

    public override string Folder { get; }

    public override byte[] Read(ReelName name)
    {
        try
        {
            using var file = new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] bytes = new byte[Math.Min(file.Length, MostReadBytes)];
            return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return [];
        }
    }

    protected override void Create(ReelName name)
    {
        Close();
        Directory.CreateDirectory(Folder);
        latest = new FileStream(PathOf(name), FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
    }

    protected override void Write(ReadOnlySpan<byte> bytes) => latest!.Write(bytes);

    protected override void Delete(ReelName name)
    {
        if (File.Exists(PathOf(name)))
        {
            File.Delete(PathOf(name));
        }
    }

    protected override void Close() => latest?.Dispose();

    private string PathOf(ReelName name) => Path.Combine(Folder, name.FileName);
}
