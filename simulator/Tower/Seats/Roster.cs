namespace YardController.Simulator.Tower.Seats;

/// <summary>The accounts as their file has them now, so that a change holds without a restart of the tower.</summary>
internal sealed class Roster(string path, Journal journal)
{
    private readonly Lock gate = new();
    private (DateTime Written, long Bytes) seen = VersionOf(path);
    private IReadOnlyList<Account> accounts = AccountFile.Read(path);

    public Account? Find(string name)
    {
        lock (gate)
        {
            if (VersionOf(path) is var version && version != seen)
            {
                seen = version;
                ReadAgain();
            }

            return accounts.FirstOrDefault(account => account.IsNamed(name));
        }
    }

    private static (DateTime, long) VersionOf(string path) => new FileInfo(path) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : default;

    /// <summary>A slip in the file must not take the stop button from everybody.</summary>
    private void ReadAgain()
    {
        try
        {
            accounts = File.Exists(path) ? AccountFile.Read(path) : throw new BadInputException("The file is gone.");
        }
        catch (BadInputException)
        {
            journal.Add("error", "The accounts file cannot be read, so the accounts stay as they were. 'yard accounts list' says more.");
        }
    }
}
