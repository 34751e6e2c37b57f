using System.CommandLine;

namespace YardController.Image;

public sealed class ImageCommand
{
    /// <summary>Our own limit, which leaves the chip's 1,984 KB mostly free.</summary>
    public const int MostOwnBytes = 512 * 1024;

    private readonly ToolOptions tools = new();
    private readonly Option<string> output = new("--output") { Description = "The image to write. By default artifacts/YardController.bin.", HelpName = "FILE" };

    public RootCommand Build()
    {
        var command = new RootCommand("Write the image that nanoff deploys to an ESP32-S3.") { output };
        tools.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        TextWriter report = parsed.InvocationConfiguration.Output;
        string path = parsed.GetValue(output) is { Length: > 0 } given ? Path.GetFullPath(given) : Toolchain.InCheckout("artifacts/YardController.bin");
        NanoProgram program;
        try
        {
            program = tools.Open(parsed).Build("hal/Esp32/YardController.Esp32.csproj");
        }
        catch (ToolException error)
        {
            throw new ToolException($"{error.Message}\nNo image was written.", error.ExitStatus);
        }

        foreach (PeFile file in program.All)
        {
            report.WriteLine($"{file.Bytes.Length,8}  {file.Name}");
        }

        // Written aside and then moved, so that a failure never leaves half an image to be deployed.
        byte[] image = PeFile.Join(program.All);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path + ".part", image);
        File.Move(path + ".part", path, overwrite: true);

        int ownBytes = program.Own.Sum(file => file.Bytes.Length);
        report.WriteLine($"Wrote {path}: {image.Length} bytes, of which {ownBytes} are YardController's own (budget {MostOwnBytes}).");
        report.WriteLine($"Deploy it with: nanoff --nanodevice --serialport PORT --deploy --image \"{path}\"");
        return ownBytes <= MostOwnBytes ? 0 : throw new ToolException("The image is usable, but YardController's own assemblies are over their budget.", ToolException.CheckFailed);
    }
}
