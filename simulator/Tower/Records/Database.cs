using System.Globalization;
using Microsoft.Data.Sqlite;

namespace YardController.Simulator.Tower.Records;

/// <summary>One SQLite connection that any thread may use. Every hole in a statement becomes a parameter, so no user's text is ever SQL.</summary>
public sealed class Database : IDisposable
{
    private const string InMemory = ":memory:";

    private readonly Lock gate = new();
    private readonly SqliteConnection connection;
    private readonly string? path;

    /// <summary>Preparing a statement costs more than running it, and the program has only some dozens.</summary>
    private readonly Dictionary<string, SqliteCommand> prepared = [];
    private SqliteTransaction? transaction;

    /// <param name="path">Null for a database that ends with the program.</param>
    public Database(string? path)
    {
        this.path = path;
        connection = Connect(path ?? InMemory);
    }

    /// <summary>Grows with each transaction that has ended, either way, so that a reader knows when its copy is old.</summary>
    public long Changes { get; private set; }

    /// <summary>Does all of the work or none. It is on the disk when this returns.</summary>
    /// <exception cref="RefusedException">The file cannot be written.</exception>
    public T Write<T>(Func<T> work) => Guard(() =>
    {
        if (transaction is not null)
        {
            return work();
        }

        using SqliteTransaction begun = connection.BeginTransaction();
        transaction = begun;
        try
        {
            T result = work();
            begun.Commit();
            return result;
        }
        finally
        {
            transaction = null;
            Changes++;
        }
    });

    public void Write(Action work) => Write(() =>
    {
        work();
        return true;
    });

    /// <returns>How many rows it changed.</returns>
    public int Run(FormattableString sql) => Write(() =>
    {
        SqliteCommand command = Prepare(sql);
        return Execute(command);
    });

    /// <returns>The new row's key.</returns>
    public long Insert(FormattableString sql) => Write(() =>
    {
        Run(sql);
        return Number($"SELECT last_insert_rowid()");
    });

    /// <summary>Runs statements that take no values, outside a transaction unless one is open.</summary>
    public void Script(string sql) => Guard(() =>
    {
        using var command = new SqliteCommand(sql, connection, transaction);
        return Execute(command);
    });

    public List<T> Rows<T>(FormattableString sql, Func<Row, T> read) => Rows(sql, read, rows => rows);

    /// <param name="narrow">Is handed the rows as they are read, so it can end the reading early.</param>
    public List<T> Rows<T>(FormattableString sql, Func<Row, T> read, Func<IEnumerable<T>, IEnumerable<T>> narrow) => Guard(() =>
    {
        SqliteCommand command = Prepare(sql);
        using SqliteDataReader reader = command.ExecuteReader();
        var row = new Row(reader);
        IEnumerable<T> All()
        {
            while (reader.Read())
            {
                yield return read(row);
            }
        }

        return narrow(All()).ToList();
    });

    /// <returns>0 for no row, and for a null.</returns>
    public long Number(FormattableString sql) => Guard(() =>
    {
        SqliteCommand command = Prepare(sql);
        return command.ExecuteScalar() is long number ? number : 0;
    });

    /// <summary>Writes one consistent state to a new file. A file is read by a second connection, so the tower writes on meanwhile.</summary>
    public void CopyTo(string target)
    {
        int Copy(SqliteConnection source)
        {
            using var command = new SqliteCommand("VACUUM INTO $target", source);
            command.Parameters.AddWithValue("$target", target);
            return command.ExecuteNonQuery();
        }

        if (path is null)
        {
            Guard(() => Copy(connection));
        }
        else
        {
            using SqliteConnection second = Connect(path);
            Copy(second);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            connection.Dispose();
        }
    }

    private static SqliteConnection Connect(string source)
    {
        // Another program that holds the file must not hold the hump's orders for the usual 30 s.
        var opened = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Pooling = false, DefaultTimeout = 1 }.ToString());
        opened.Open();
        return opened;
    }

    /// <summary>ExecuteNonQuery swallows the error of any statement that follows one with columns, as some pragmas and ALTER TABLE have.</summary>
    private static int Execute(SqliteCommand command)
    {
        using SqliteDataReader reader = command.ExecuteReader();
        while (reader.NextResult())
        {
        }

        return reader.RecordsAffected;
    }

    private static object Stored(object? value) => value switch
    {
        null => DBNull.Value,
        DateTimeOffset time => time.ToUnixTimeMilliseconds(),
        Enum choice => choice.ToString(),
        _ => value,
    };

    private T Guard<T>(Func<T> work)
    {
        lock (gate)
        {
            try
            {
                return work();
            }
            catch (SqliteException error)
            {
                throw new RefusedException($"The yard's record cannot be used. {error.Message}");
            }
        }
    }

    private SqliteCommand Prepare(FormattableString sql)
    {
        if (!prepared.TryGetValue(sql.Format, out SqliteCommand? command))
        {
            string[] names = [.. Enumerable.Range(0, sql.ArgumentCount).Select(index => $"$p{index}")];
            command = prepared[sql.Format] = new SqliteCommand(string.Format(CultureInfo.InvariantCulture, sql.Format, names), connection);
            command.Parameters.AddRange(names.Select(name => new SqliteParameter { ParameterName = name }));
        }

        command.Transaction = transaction;
        for (int index = 0; index < sql.ArgumentCount; index++)
        {
            command.Parameters[index].Value = Stored(sql.GetArgument(index));
        }

        return command;
    }
}
