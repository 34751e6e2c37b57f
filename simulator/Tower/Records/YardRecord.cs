using Microsoft.Data.Sqlite;

namespace YardController.Simulator.Tower.Records;

/// <summary>All that the tower keeps of a yard, in one SQLite file.</summary>
public sealed class YardRecord : IDisposable
{
    public const string FileName = "record.sqlite";

    /// <summary>How the name of a backup begins, until it has been sent.</summary>
    public const string CopyPrefix = "yard-backup-in-hand-";

    /// <summary>A year, and time to look back on it.</summary>
    public const int UsualKeepDays = 400;

    /// <summary>So little goes at a time that no order waits for it, and a clock that is years ahead for an hour costs little.</summary>
    private const int TrainsPerPruning = 10;
    private const int RowsPerPruning = 2000;

    private readonly FileStream? claim;

    private YardRecord(Database database, string? path, FileStream? claim, TimeProvider clock)
    {
        this.claim = claim;
        Database = database;
        Path = path;
        Clock = clock;
        Wagons = new WagonBook(database, clock);
        Trains = new TrainBook(database, clock, Wagons);
        Pulls = new PullBook(database, clock, Wagons);
        Rolls = new RollBook(database);
        Closures = new ClosureBook(database, clock);
        Log = new LogBook(database, clock);
        Board = new BoardBook(database);
        Blocks = new BlockBook(database);
        Health = new HealthBook(database, clock);
    }

    /// <summary>Null for a record that ends with the program.</summary>
    public string? Path { get; }

    public int KeepDays { get; set; } = UsualKeepDays;

    public TimeProvider Clock { get; }

    public Database Database { get; }

    public WagonBook Wagons { get; }

    public TrainBook Trains { get; }

    public PullBook Pulls { get; }

    public RollBook Rolls { get; }

    public ClosureBook Closures { get; }

    public LogBook Log { get; }

    public BoardBook Board { get; }

    public BlockBook Blocks { get; }

    public HealthBook Health { get; }

    public static YardRecord InMemory(TimeProvider? clock = null)
    {
        var database = new Database(null);
        Schema.Migrate(database, "The record", Schema.Migrations);
        return new YardRecord(database, null, null, clock ?? TimeProvider.System);
    }

    /// <summary>Opens the record in a folder, and makes either if it is not there.</summary>
    /// <exception cref="BadInputException">It cannot be used, or another tower uses it.</exception>
    public static YardRecord Open(string folder, TimeProvider? clock = null)
    {
        FileStream claim = Claim(folder);
        string path = System.IO.Path.GetFullPath(System.IO.Path.Combine(folder, FileName));
        Database? database = null;
        try
        {
            database = new Database(path);
            Schema.Migrate(database, path, Schema.Migrations);
            return new YardRecord(database, path, claim, clock ?? TimeProvider.System);
        }
        catch (Exception error) when (error is SqliteException or RefusedException or BadInputException)
        {
            database?.Dispose();
            claim.Dispose();
            throw error as BadInputException ?? new BadInputException($"{path}: {error.Message} Put a backup in its place, or give --data another folder.");
        }
    }

    /// <summary>Where the record of a board with this yard lives, unless the user names a folder.</summary>
    /// <exception cref="BadInputException">The user has no data folder.</exception>
    public static string UsualFolder(string yardName)
    {
        string data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        string name = string.Concat(yardName.ToLowerInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        return data.Length > 0
            ? System.IO.Path.Combine(data, "YardController", $"yard-{name}")
            : throw new BadInputException("This user has no data folder for the yard's record. Name one with --data.");
    }

    /// <summary>Deletes some of what is older than <see cref="KeepDays"/>. A train stays while any wagon of it is in the yard or of concern.</summary>
    public void Prune() => Database.Write(() =>
    {
        DateTimeOffset before = Clock.GetLocalNow().AddDays(-KeepDays);
        Database.Rows(
            $"""
            SELECT key FROM trains WHERE loaded_at < {before} AND NOT EXISTS (
                SELECT 1 FROM wagons WHERE train = trains.key AND (changed_at >= {before} OR concern IS NOT NULL OR state NOT IN ('Pulled', 'Gone')))
            LIMIT {TrainsPerPruning}
            """,
            row => row.Key("key")!.Value).ForEach(Trains.Erase);
        Database.Run($"""
            DELETE FROM rolls WHERE key IN (SELECT key FROM rolls WHERE at < {before} AND train NOT IN (SELECT key FROM trains) LIMIT {RowsPerPruning});
            DELETE FROM log WHERE key IN (SELECT key FROM log ORDER BY key LIMIT {RowsPerPruning}) AND at < {before};
            DELETE FROM pulls WHERE at < {before} AND NOT EXISTS (SELECT 1 FROM wagons WHERE pull = pulls.key);
            DELETE FROM closures WHERE lifted_at < {before};
            DELETE FROM health WHERE at < {before} AND EXISTS (
                SELECT 1 FROM health AS later WHERE later.device = health.device AND later.number = health.number AND later.at > health.at AND later.at < {before});
            """);
    });

    public void Dispose()
    {
        Database.Dispose();
        claim?.Dispose();
    }

    /// <summary>Two towers would each take the other's board for a restart of their own. The system lets go when the program ends, however it ends.</summary>
    private static FileStream Claim(string folder)
    {
        string path = System.IO.Path.Combine(folder, "tower.lock");
        try
        {
            Directory.CreateDirectory(folder);
            var claimed = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

            // A tower that was killed during a backup has left its copy.
            Array.ForEach(Directory.GetFiles(folder, $"{CopyPrefix}*"), File.Delete);
            return claimed;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(error is IOException && File.Exists(path)
                ? $"Another tower keeps its record in {folder}. End it, or give --data another folder."
                : $"The yard's record cannot be kept in \"{folder}\". {error.Message} Give --data another folder.");
        }
    }
}
