using System.Text;

namespace YardController.Simulator.Input;

/// <summary>Reads a user's file within a size limit, and decodes it however it was saved.</summary>
public static class InputFile
{
    public const string EncodingExamples = "an encoding such as utf-8, windows-1250, windows-1251, windows-1252, ibm850 or koi8-r";

    private const string Western = "windows-1252";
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
    /// <param name="encodingName">For a file that is not plainly Unicode; Windows-1252 if null.</param>
    public static string Decode(byte[] bytes, string name, string? encodingName = null)
    {
        Encoding given = EncodingNamed(encodingName ?? Western) ?? throw new BadInputException($"{name}: the encoding {Problems.Quote(encodingName!)} is unknown. Give {EncodingExamples}.");
        Encoding? shown = ShownEncoding(bytes);
        string text;
        try
        {
            text = (shown ?? given).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException(shown is null
                ? $"{name}: the text is not in {given.WebName}. Name its true encoding, or save it again as UTF-8."
                : $"{name}: the text does not match its byte-order mark, so it is damaged or cut short. Save it again as UTF-8.");
        }

        text = text.TrimStart('\uFEFF').TrimEnd(DosEndOfFile, '\0');
        if (text.Contains('\0'))
        {
            throw new BadInputException($"{name}: this is not a text file. Save it as UTF-8 text.");
        }

        // A CRLF that was written through a text stream on Windows has a second CR.
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <returns>Null for a name that is no encoding's.</returns>
    public static Encoding? EncodingNamed(string name)
    {
        name = name.Trim().ToLowerInvariant() switch { "utf8" => "utf-8", var other => other };
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out int page) && page > 0
                ? pages.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : pages.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback) ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <returns>The form of Unicode that the bytes themselves show; null if they show none.</returns>
    public static Encoding? ShownEncoding(byte[] bytes)
    {
        if (MarkedEncodings.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return marked;
        }

        // Latin text in UTF-16 has a zero in every other byte.
        var pairs = bytes.Take(BytesToSniff).Chunk(2).Where(pair => pair.Length == 2).ToList();
        if (pairs.Count(pair => pair[0] != 0 && pair[1] == 0) > pairs.Count / 2)
        {
            return Encoding.Unicode;
        }

        if (pairs.Count(pair => pair[0] == 0 && pair[1] != 0) > pairs.Count / 2)
        {
            return Encoding.BigEndianUnicode;
        }

        return System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }
}
