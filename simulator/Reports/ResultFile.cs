using System.Text;

namespace YardController.Simulator.Reports;

/// <summary>A file that is written after long work, and so is tried before it.</summary>
internal sealed class ResultFile
{
    /// <summary>Leaves no trace: a file that exists keeps its content, and one that does not is not made.</summary>
    public ResultFile(string name)
    {
        Name = name;
        bool existed = Path.Exists(name);
        Use(FileMode.OpenOrCreate, FileAccess.Write, _ => { });
        if (!existed)
        {
            File.Delete(name);
        }
    }

    public string Name { get; }

    public void Write(Action<Stream> write) => Use(FileMode.Create, FileAccess.Write, write);

    public void Write(string text) => Write(file => file.Write(Encoding.UTF8.GetBytes(text)));

    private void Use(FileMode mode, FileAccess access, Action<Stream> use)
    {
        try
        {
            using var file = new FileStream(Name, mode, access);
            use(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(Name) ? "It is a folder." : error is DirectoryNotFoundException ? "Its folder does not exist." : error.Message;
            throw new BadInputException($"{Name}: the file cannot be written. {cause} Choose another name or folder.");
        }
    }
}
