using System.Text;

namespace YardController.Simulator.Tower.Seats;

/// <summary>Files and folders that only their owner may read. On Windows they take the rights of the folder above.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <exception cref="BadInputException">It cannot be made.</exception>
    public static DirectoryInfo Folder(string path) => Explained(path, () =>
        OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute));

    /// <summary>
    /// Puts a new text in the file's place, whole or not at all. One program at a time holds the lock while it makes the text,
    /// so that of two changes at once neither is lost unnoticed.
    /// </summary>
    /// <exception cref="BadInputException">It cannot be written.</exception>
    public static void Replace(string path, Func<string> text) => Explained(path, () =>
    {
        Folder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using FileStream turn = Open($"{path}.lock", FileMode.OpenOrCreate);
        byte[] bytes = Encoding.UTF8.GetBytes(text());
        string draft = $"{path}.new";
        File.Delete(draft);
        using (FileStream stream = Open(draft, FileMode.CreateNew))
        {
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
        return true;
    });

    private static FileStream Open(string path, FileMode mode)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Share = FileShare.None };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        return new FileStream(path, options);
    }

    private static T Explained<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: this cannot be written, and is as it was. {error.Message}");
        }
    }
}
