using System.Buffers.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using YardController.Simulator.Input;

namespace YardController.Simulator.Tower.Seats;

/// <summary>Reads and writes the file of the tower's accounts.</summary>
public static class AccountFile
{
    public const int Format = 1;
    public const int MostAccounts = 1000;

    private const int MostBytes = 1 << 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        AllowDuplicateProperties = false,

        // What is not understood would be lost with the next change.
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <exception cref="BadInputException">The user has no data folder.</exception>
    public static string UsualPath() =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } data
            ? Path.Combine(data, "YardController", "accounts.json")
            : throw new BadInputException("This user has no data folder for the accounts. Name their file with --accounts.");

    /// <returns>None if there is no such file.</returns>
    /// <exception cref="BadInputException">The file is damaged, or of a later format.</exception>
    public static IReadOnlyList<Account> Read(string path)
    {
        if (!Path.Exists(path))
        {
            return [];
        }

        byte[] bytes = InputFile.Read(path, MostBytes);
        InputFile.CheckSize(bytes, path, MostBytes, "file of accounts");
        string text = InputFile.Decode(bytes, path);
        try
        {
            return Parse(text);
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{path}, line {error.LineNumber + 1 ?? 1}: this is no accounts file, or it is damaged at {Problems.OneLine(error.Path ?? "$", 60)}. "
                + "Mend it, or move it away and add the accounts again.");
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{path}: {error.Message}");
        }
    }

    /// <exception cref="BadInputException">The file cannot be read or written, or the change was refused. The file is then as it was.</exception>
    public static void Change(string path, Func<IReadOnlyList<Account>, IEnumerable<Account>> change) => PrivateFiles.Replace(path, () =>
    {
        Entry[] entries = [.. change(Read(path)).Select(account => new Entry(account.Name, Account.WordOf(account.Role), account.PasswordHash))];
        return entries.Length <= MostAccounts
            ? JsonSerializer.Serialize(new Stored(Format, entries), Json) + "\n"
            : throw new BadInputException($"{path} holds {MostAccounts} accounts, and no more. Remove one first.");
    });

    private static List<Account> Parse(string text)
    {
        // A later format may have other keys, so its number is read alone.
        int format = JsonSerializer.Deserialize<Head>(text, Json)?.Format ?? throw new JsonException();
        if (format != Format)
        {
            throw new BadInputException($"its format is {format}, and this release reads format {Format}. Use the release that wrote it, or a later one.");
        }

        List<Account> accounts = [];
        foreach (Entry? entry in JsonSerializer.Deserialize<Stored>(text, Json)!.Accounts)
        {
            string name = Account.CheckName(entry?.Name ?? "");
            if (accounts.Exists(account => account.IsNamed(name)))
            {
                throw new BadInputException($"{name} stands in it twice. Take one out.");
            }

            accounts.Add(Base64.IsValid(entry!.PasswordHash)
                ? new Account(name, Account.RoleNamed(entry.Role), entry.PasswordHash)
                : throw new BadInputException($"the password_hash of {name} is no hash. Make it \"\", then use: yard accounts password {name}"));
        }

        return accounts;
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
    private sealed record Head(int Format);

    private sealed record Stored(int Format, IReadOnlyList<Entry?> Accounts);

    private sealed record Entry(string Name, string Role, string PasswordHash);
}
