using System.Text;

namespace YardController.Simulator.Input;

/// <summary>Reads a user's file within a size limit, and decodes it however it was saved.</summary>
public static class InputFile
{
    private const int Windows1252 = 1252;
    private const int BytesToSniff = 200;
    private const char DosEndOfFile = '\u001a';

    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] MarkedEncodings =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    /// <summary>Reads at most one byte past the limit, so that an endless pipe is refused as fast as a big file.</summary>
    public static byte[] Read(string path, int maxBytes)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path}: this is a folder. Name a file in it.");
        }

        try
        {
            // A spreadsheet program may still have the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var buffer = new byte[maxBytes + 1];
            return buffer[..stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{path}: there is no such file. Check its name and folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: the file cannot be read. {error.Message}");
        }
    }

    public static void CheckSize(byte[] bytes, string name, int maxBytes, string kind)
    {
        if (bytes.Length > maxBytes)
        {
            throw new BadInputException($"{name}: the file is larger than {maxBytes / 1024:N0} KB, the limit for a {kind}. Check that it is the right file.");
        }
    }

    /// <summary>The text, with every line ended by a line feed alone.</summary>
    public static string Decode(byte[] bytes, string name)
    {
        string text;
        try
        {
            text = MarkedEncodings.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble))?.GetString(bytes)
                ?? DecodeUnmarked(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException($"{name}: the text does not match its byte-order mark, so it is damaged or cut short. Save it again as UTF-8.");
        }

        text = text.TrimStart('\uFEFF').TrimEnd(DosEndOfFile, '\0');
        if (text.Contains('\0'))
        {
            throw new BadInputException($"{name}: this is not a text file. Save it as UTF-8 text.");
        }

        // A CRLF that was written through a text stream on Windows has a second CR.
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private static string DecodeUnmarked(byte[] bytes)
    {
        // Latin text in UTF-16 has a zero in every other byte.
        var pairs = bytes.Take(BytesToSniff).Chunk(2).Where(pair => pair.Length == 2).ToList();
        if (pairs.Count(pair => pair[0] != 0 && pair[1] == 0) > pairs.Count / 2)
        {
            return Encoding.Unicode.GetString(bytes);
        }

        if (pairs.Count(pair => pair[0] == 0 && pair[1] != 0) > pairs.Count / 2)
        {
            return Encoding.BigEndianUnicode.GetString(bytes);
        }

        return System.Text.Unicode.Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetString(bytes);
    }
}
