namespace YardController.Simulator.Tower.Records;

/// <summary>The record's tables. Its format is SQLite's <c>user_version</c>: the number of migrations that it has had.</summary>
public static class Schema
{
    /// <summary>"YARD", in the file's header.</summary>
    private const int ApplicationId = 0x59415244;

    /// <summary>A released migration is never edited. Times are milliseconds since 1970 in UTC, and tracks count from 1.</summary>
    public static IReadOnlyList<string> Migrations { get; } =
    [
        """
        CREATE TABLE board (
            only INTEGER PRIMARY KEY CHECK (only = 1), yard TEXT NOT NULL, simulated INTEGER NOT NULL, seen_at INTEGER NOT NULL,
            clock_ms INTEGER NOT NULL, boot INTEGER NOT NULL, wind_m_per_s REAL NOT NULL,
            celsius INTEGER NOT NULL, open_serial INTEGER NOT NULL, restarted_at INTEGER) STRICT;
        CREATE TABLE tracks (track INTEGER PRIMARY KEY, free_m REAL NOT NULL, cuts_to INTEGER NOT NULL, measured INTEGER NOT NULL) STRICT;
        CREATE TABLE blocks (block TEXT PRIMARY KEY, track INTEGER NOT NULL) STRICT;
        CREATE TABLE trains (
            key INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, fingerprint TEXT NOT NULL, loaded_at INTEGER NOT NULL, loaded_by TEXT,
            place INTEGER NOT NULL, offered INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE INDEX trains_by_fingerprint ON trains (fingerprint);
        CREATE TABLE rolls (
            key INTEGER PRIMARY KEY AUTOINCREMENT, at INTEGER NOT NULL, seen INTEGER NOT NULL, train INTEGER NOT NULL, cut INTEGER NOT NULL,
            wagons INTEGER NOT NULL, listed_track INTEGER NOT NULL, track INTEGER NOT NULL, push_ms INTEGER NOT NULL,
            diversion TEXT, coupling_m_per_s REAL) STRICT;
        CREATE INDEX rolls_by_time ON rolls (at);
        CREATE TABLE pulls (key INTEGER PRIMARY KEY AUTOINCREMENT, at INTEGER NOT NULL, who TEXT, track INTEGER NOT NULL, humped_as INTEGER) STRICT;
        CREATE TABLE wagons (
            key INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL, plain_id TEXT NOT NULL, latest INTEGER NOT NULL DEFAULT 1,
            axles INTEGER NOT NULL, length_m REAL NOT NULL, mass_t REAL NOT NULL, handling TEXT NOT NULL, protect INTEGER NOT NULL, block TEXT,
            train INTEGER NOT NULL, place REAL NOT NULL, cut INTEGER NOT NULL, listed_track INTEGER NOT NULL,
            state TEXT NOT NULL, changed_at INTEGER NOT NULL, serial INTEGER, bound_for INTEGER, track INTEGER, track_place REAL,
            concern TEXT, roll INTEGER, pull INTEGER) STRICT;
        CREATE INDEX wagons_by_id ON wagons (plain_id);
        CREATE INDEX wagons_by_train ON wagons (train);
        CREATE INDEX wagons_by_state ON wagons (state, track);
        CREATE INDEX wagons_by_pull ON wagons (pull) WHERE pull IS NOT NULL;
        CREATE INDEX wagons_on_board ON wagons (serial) WHERE serial IS NOT NULL;
        CREATE INDEX wagons_of_concern ON wagons (key) WHERE concern IS NOT NULL;
        CREATE VIRTUAL TABLE wagon_ids USING fts5 (letters, tokenize = 'trigram case_sensitive 1', content = '', contentless_delete = 1);
        CREATE TABLE closures (
            key INTEGER PRIMARY KEY AUTOINCREMENT, track INTEGER NOT NULL, owner TEXT, reason TEXT, closed_at INTEGER NOT NULL, closed_by TEXT,
            protected_at INTEGER, lifted_at INTEGER, lifted_by TEXT) STRICT;
        CREATE TABLE log (
            key INTEGER PRIMARY KEY AUTOINCREMENT, at INTEGER NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL, who TEXT, outcome TEXT,
            code INTEGER, subject INTEGER, boot INTEGER, clock_ms INTEGER, wagon INTEGER, open INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE INDEX log_by_kind ON log (kind, at);
        CREATE INDEX log_of_alarms ON log (boot, code, subject) WHERE code IS NOT NULL;
        CREATE INDEX log_by_wagon ON log (wagon) WHERE wagon IS NOT NULL;
        CREATE INDEX log_open ON log (key) WHERE open = 1;
        CREATE TABLE health (device TEXT NOT NULL, number INTEGER NOT NULL, at INTEGER NOT NULL, value REAL NOT NULL, PRIMARY KEY (device, number, at)) STRICT;
        """,
        "ALTER TABLE board ADD COLUMN renumber_from INTEGER;",
    ];

    /// <summary>Brings a database to the last format in one transaction, so a migration that is cut short leaves it as it was.</summary>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="BadInputException">It is another program's, or a later release's. It has not been changed.</exception>
    public static void Migrate(Database database, string name, IReadOnlyList<string> migrations)
    {
        int format = (int)database.Number($"PRAGMA user_version");
        if (database.Number($"PRAGMA application_id") != ApplicationId && database.Number($"SELECT count(*) FROM sqlite_schema") > 0)
        {
            throw new BadInputException($"{name} is a database of another program. Give --data another folder.");
        }

        if (format > migrations.Count)
        {
            throw new BadInputException($"{name} is a record of format {format}, and this release reads up to {migrations.Count}. Update yard.");
        }

        // FULL has each commit flushed, so that a power cut loses no more than a killed program does.
        database.Script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;");
        if (format < migrations.Count)
        {
            database.Write(() => database.Script(
                $"{string.Join('\n', migrations.Skip(format))}\nPRAGMA application_id = {ApplicationId}; PRAGMA user_version = {migrations.Count};"));
        }
    }
}
