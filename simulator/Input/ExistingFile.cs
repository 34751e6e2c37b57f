namespace YardController.Simulator.Input;

/// <summary>Looks at what stands where an output is to go, so that a slip of the hand destroys nothing.</summary>
internal static class ExistingFile
{
    private const int OpeningLetters = 4096;

    /// <returns>How the file begins; null if it is missing or empty.</returns>
    public static string? Opening(string path)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            {
                return null;
            }

            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            char[] opening = new char[OpeningLetters];
            return new string(opening, 0, reader.ReadBlock(opening));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: the file cannot be written. {error.Message} Choose another name or folder.");
        }
    }

    /// <param name="kind">What the option writes, such as "a recording".</param>
    /// <param name="isOfKind">Judges by the file's opening.</param>
    public static void RequireKind(string path, string option, string kind, Predicate<string> isOfKind)
    {
        if (Opening(path) is { } opening && !isOfKind(opening))
        {
            throw new BadInputException($"{path}: this exists and is not {kind}, so it was left as it is. Give {option} another name.");
        }
    }

    /// <summary>Renames <c>night.rec</c> to <c>night.1.rec</c>, or to the first such name that is free.</summary>
    /// <returns>The new name; null if there was nothing to keep.</returns>
    public static string? Keep(string path)
    {
        if (Opening(path) is null)
        {
            return null;
        }

        string kept = Enumerable.Range(1, int.MaxValue).Select(number => Path.ChangeExtension(path, $"{number}{Path.GetExtension(path)}")).First(name => !Path.Exists(name));
        File.Move(path, kept);
        return kept;
    }
}
