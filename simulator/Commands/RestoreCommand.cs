using System.CommandLine;
using YardController.Firmware.Host.Storage;
using YardController.Simulator.Link;

namespace YardController.Simulator.Commands;

public sealed class RestoreCommand : IYardCommand
{
    private readonly CommonOptions common = new();
    private readonly Option<string> port = BoardPort.Option(required: true);
    private readonly Argument<string> file = new("FILE") { Description = "A file that 'yard backup' made." };

    public int HelpOrder => 72;

    public Command Build()
    {
        var command = new Command("restore", "Put a backup on a board, and verify it. Turn the maintenance key on first.") { file, port, common.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var backup = BackupFile.Load(parsed.GetRequiredValue(file));
        using var link = BoardPort.Open(parsed.GetRequiredValue(port));
        var client = new ConsoleClient(link);
        client.Require(backup.Lines);
        var yard = backup.Contents.Yard;
        return UploadCommand.Verify(parsed, common.WantsJson(parsed), client, yard.Name, YardFormat.Checksum(yard));
    }
}
