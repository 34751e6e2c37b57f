using System.Reflection;
using YardController.Firmware.Host.Terminal;

namespace YardController.Runtime.Player;

public static class Program
{
    public static void Main()
    {
        try
        {
            new TapePlayer(LoadTape(), Console.WriteLine).Play();
        }
        catch (Exception error)
        {
            // The runtime would end without a word.
            Console.WriteLine($"{OutputLog.Mark}{error.GetType().Name}: {error.Message} {error.StackTrace}");
        }
    }

    /// <summary>A runtime on a desktop has no files and no input, so the tape comes as text in assemblies of its own.</summary>
    private static byte[] LoadTape()
    {
        var parts = new BytePipe();
        for (int number = 0; FindType($"Tape{number}") is { } type; number++)
        {
            byte[] part = Convert.FromBase64String((string)type.GetMethod("Text").Invoke(null, null));
            parts.Write(part, 0, part.Length);
        }

        byte[] tape = new byte[parts.Count];
        parts.Read(tape, 0, tape.Length);
        return tape;
    }

    private static Type? FindType(string name)
    {
        try
        {
            return Assembly.Load(name).GetTypes()[0];
        }
        catch (ArgumentException)
        {
            // Only so does the runtime tell that the last part has been read.
            return null;
        }
    }
}
