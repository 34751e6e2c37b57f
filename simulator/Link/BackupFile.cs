using System.Text.RegularExpressions;
using YardController.Firmware.Host.Storage;
using YardController.Simulator.Input;

namespace YardController.Simulator.Link;

/// <summary>A board's yard, settings and learned values: a heading, then the console lines that restore them.</summary>
public sealed partial record BackupFile(IReadOnlyList<string> Lines, Snapshot Contents)
{
    private const string Heading = "; yard-backup 1";
    private const int MaxBytes = 256 * 1024;

    public string Text => string.Join('\n', [Heading, .. Lines, ""]);

    public static BackupFile Load(string path)
    {
        byte[] bytes = InputFile.Read(path, MaxBytes);
        InputFile.CheckSize(bytes, path, MaxBytes, "backup");
        string[] lines = InputFile.Decode(bytes, path).TrimEnd().Split('\n', StringSplitOptions.TrimEntries);
        if (lines[0] != Heading)
        {
            throw new BadInputException($"{path}, line 1: expected '{Heading}'. Name a file that this version of 'yard backup' made.");
        }

        return Parse(lines[1..], (line, problem) => new BadInputException($"{path}, line {line + 1}: {problem}. Use another copy of the backup."));
    }

    public static BackupFile TakeFrom(ConsoleClient client) => Parse(
        [.. client.Require("backup").Select(line => line.Raw)],
        (_, problem) => new LinkException($"The backup came damaged: {problem}. Check the cable, and try again."));

    /// <param name="failure">Makes the exception for a line, counted from 1, and what is wrong with it.</param>
    private static BackupFile Parse(string[] lines, Func<int, string, Exception> failure)
    {
        if (lines.Length < 2 || lines[^1] != "restore end")
        {
            throw failure(lines.Length, "it is cut short, with no 'restore end'");
        }

        List<byte> bytes = [];
        for (int i = 1; i < lines.Length - 1; i++)
        {
            var parts = DataPattern().Match(lines[i]).Groups;
            if (parts["offset"].Value != $"{bytes.Count}")
            {
                throw failure(i + 1, $"expected 'restore data {bytes.Count}' and hexadecimal digits");
            }

            bytes.AddRange(Convert.FromHexString(parts["hex"].Value));
        }

        byte[] whole = [.. bytes];
        if (lines[0] != $"restore begin {whole.Length}" || !Envelope.IsWhole(whole))
        {
            throw failure(1, "its length or checksum does not match its data");
        }

        return Envelope.IsKnown(whole) && Snapshot.Read(Envelope.ContentsOf(whole)) is { } contents
            ? new BackupFile(lines, contents)
            : throw failure(1, "it holds no yard that this version accepts");
    }

    [GeneratedRegex("^restore data (?<offset>[0-9]+) (?<hex>(?:[0-9a-fA-F]{2}){1,64})$")]
    private static partial Regex DataPattern();
}
