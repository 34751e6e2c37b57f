using Microsoft.Data.Sqlite;

namespace YardController.Simulator.Tower.Records;

/// <summary>The row that a query has reached, by its columns' names. Each value is null where the column is.</summary>
public sealed class Row(SqliteDataReader reader)
{
    private readonly Dictionary<string, int> columns = Enumerable.Range(0, reader.FieldCount).ToDictionary(reader.GetName);

    public long? Key(string column) => Has(column) ? reader.GetInt64(columns[column]) : null;

    public int? Whole(string column) => (int?)Key(column);

    public double? Real(string column) => Has(column) ? reader.GetDouble(columns[column]) : null;

    public string? Text(string column) => Has(column) ? reader.GetString(columns[column]) : null;

    public bool Flag(string column) => Key(column) == 1;

    public DateTimeOffset? Time(string column) => Key(column) is { } ms ? DateTimeOffset.FromUnixTimeMilliseconds(ms).ToLocalTime() : null;

    public T Choice<T>(string column)
        where T : struct, Enum => Enum.Parse<T>(Text(column)!);

    private bool Has(string column) => !reader.IsDBNull(columns[column]);
}
