namespace YardController.Simulator.Tower.Records;

/// <summary>The record's orders, alarms and stops, and what the tower has had to say.</summary>
public sealed class LogBook(Database database, TimeProvider clock)
{
    /// <summary>The board gives an alarm's time as it is raised and as it is sent, and a busy board sends it late.</summary>
    private const int SameAlarmMs = 2000;

    /// <param name="outcome">Why it was refused; null if it was carried out.</param>
    /// <param name="wagon">The key of the one wagon that it is about.</param>
    public void Order(string text, string? who, string? outcome = null, long? wagon = null) =>
        database.Run($"INSERT INTO log (at, kind, text, who, outcome, wagon) VALUES ({clock.GetLocalNow()}, {LogKind.Order}, {text}, {who}, {outcome}, {wagon})");

    /// <summary>Adds an alarm, unless it is there already: the board lists those that are latched again and again.</summary>
    public void Alarm(DateTimeOffset at, int code, int subject, string text, int boot, int clockMs)
    {
        if (database.Number($"SELECT count(*) FROM log WHERE boot = {boot} AND code = {code} AND subject = {subject} AND abs(clock_ms - {clockMs}) < {SameAlarmMs}") == 0)
        {
            database.Run($"INSERT INTO log (at, kind, text, code, subject, boot, clock_ms) VALUES ({at}, {LogKind.Alarm}, {text}, {code}, {subject}, {boot}, {clockMs})");
        }
    }

    public void Stop(DateTimeOffset at, string cause) => database.Run($"INSERT INTO log (at, kind, text) VALUES ({at}, {LogKind.Stop}, {cause})");

    /// <param name="toBeRead">It is shown until somebody says that they have read it.</param>
    public void Notice(string text, bool toBeRead = true) =>
        database.Run($"INSERT INTO log (at, kind, text, open) VALUES ({clock.GetLocalNow()}, {LogKind.Notice}, {text}, {toBeRead})");

    /// <returns>Whether there was such a notice to be read.</returns>
    public bool MarkRead(long key, string? who) => database.Run($"UPDATE log SET open = 0, who = {who} WHERE key = {key} AND open = 1") > 0;

    public IReadOnlyList<LogEntry> Unread() => database.Rows($"SELECT * FROM log WHERE open = 1 ORDER BY key", Read);

    /// <summary>The newest first.</summary>
    public IReadOnlyList<LogEntry> Before(long key, LogKind? kind, int most) =>
        database.Rows($"SELECT * FROM log WHERE key < {key} AND coalesce({kind}, kind) = kind ORDER BY key DESC LIMIT {most}", Read);

    public IReadOnlyList<LogEntry> Between(LogKind kind, DateTimeOffset from, DateTimeOffset to) =>
        database.Rows($"SELECT * FROM log WHERE kind = {kind} AND at BETWEEN {from} AND {to} ORDER BY at", Read);

    public IReadOnlyList<LogEntry> OfWagon(long key) => database.Rows($"SELECT * FROM log WHERE wagon = {key} ORDER BY key", Read);

    private static LogEntry Read(Row row) =>
        new(row.Key("key")!.Value, row.Time("at")!.Value, row.Choice<LogKind>("kind"), row.Text("text")!, row.Text("who"), row.Text("outcome"), row.Whole("code"), row.Whole("subject"));
}

/// <summary>The record stores these names, so none may change.</summary>
public enum LogKind
{
    Order,
    Alarm,
    Stop,
    Notice,
}

/// <param name="Who">Who gave the order or read the notice; null where nobody signs in.</param>
/// <param name="Outcome">Why an order was refused.</param>
public sealed record LogEntry(long Key, DateTimeOffset At, LogKind Kind, string Text, string? Who, string? Outcome, int? Code, int? Subject);
