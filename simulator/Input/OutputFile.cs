namespace YardController.Simulator.Input;

/// <summary>Writes a file that the user named, with a plain message when that fails.</summary>
public static class OutputFile
{
    public static void Write(string path, string text, bool replace = true)
    {
        if (!replace && Path.Exists(path))
        {
            throw new BadInputException($"{path}: this exists already, and was left as it is. Choose another name.");
        }

        try
        {
            using var writer = new StreamWriter(new FileStream(path, replace ? FileMode.Create : FileMode.CreateNew, FileAccess.Write));
            writer.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: the file cannot be written. {error.Message} Choose another name or folder.");
        }
    }
}
